"""Only a design that needs format version 2 is written as that."""

import json
from dataclasses import replace

from linedesigner.files.design_file import design_text, parse_design

SQUARE = [[0, 0], [9, 0], [9, 9], [0, 9]]


def first_version(line=(), **keys):
    line = {"id": "L", "shape": "straight", "tasks": [{"id": "1", "time": 1}], **dict(line)}
    return {"format": "linedesigner", "version": 1, **keys, "lines": [line]}


def written(design):
    return json.loads(design_text(design))


def test_a_first_version_file_keeps_its_own_use_of_later_words():
    data = first_version({"fixed": "since May"}, hall="Building 4")
    design = parse_design(json.dumps(data))
    assert (design.hall, written(design)) == ((), data)
    later = written(replace(design, clearance=2.0))
    assert (later["version"], later["earlier_hall"], later["lines"][0]["earlier_fixed"]) == (
        2,
        "Building 4",
        "since May",
    )


def test_a_hall_typed_into_a_first_version_file_is_honoured():
    design = parse_design(json.dumps(first_version(hall=SQUARE)))
    assert (len(design.hall), written(design)["version"]) == (4, 2)
    assert written(replace(design, hall=()))["version"] == 1

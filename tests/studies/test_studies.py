"""Studies of staffing and of the line's shape."""

import json
from dataclasses import replace

import pytest

from linedesigner import evaluate, shape_study, staffing
from linedesigner.floor.track import Track
from tests.brute_force import shortest_cycles
from tests.builders import CASES, case


def test_staffing_steps_are_the_shortest_cycle_times():
    design = case("bowman-u")
    for shape, steps in staffing(design).items():
        best = shortest_cycles(replace(design, lines=(replace(design.lines[0], shape=shape),)))
        assert len(steps) >= 3
        assert all(step.proved and step.cycle_time == best[step.stations] for step in steps)


def test_the_shape_study_keeps_the_track_length():
    design = case("walking-02")
    options = shape_study(design)
    assert len({option.width for option in options}) > 10
    assert {round(Track(option.result.design.lines[0]).length, 6) for option in options} == {81}
    assert all(evaluate(option.result.design).legal for option in options)


@pytest.mark.parametrize(("command", "key"), [("staffing", "straight"), ("widths", "options"), ("compare", "methods")])
def test_studies_on_the_command_line(cli, command, key):
    path = CASES / "walking-06.linedesign"
    assert len(json.loads(cli(command, path, "--json", "--time-limit", 1)[1])[key]) > 2
    assert cli(command, path, "--time-limit", 1)[1].count("\n") > 5

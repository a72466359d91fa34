"""Models, their precedences and their sequence."""

from collections import Counter

import pytest

from linedesigner import DesignError, Model, load, save, solve
from linedesigner.editing.edits import unlink
from linedesigner.model.sequences import levelled, parse_sequence
from tests.builders import chain, mixed, with_line, with_tasks


def test_a_sequence_is_levelled_from_demand():
    assert "".join(levelled({"A": 200, "B": 100, "C": 100})) == "ABCA"
    assert Counter(levelled({"A": 37, "B": 41, "C": 22, "D": 0})).keys() == {"A", "B", "C"}
    assert parse_sequence("AB, C  Big one", ["A", "B", "C", "Big"]) == ("A", "B", "C", "Big", "one")


def test_the_models_precedences_are_merged_and_saved(tmp_path):
    design = with_tasks(mixed((1, 1), (1, 1)), b={"predecessors": (), "model_predecessors": {"A": ("a",)}})
    save(design, tmp_path / "a.linedesign")
    assert load(tmp_path / "a.linedesign") == design
    assert design.lines[0].by_id["b"].predecessors == ("a",)
    assert not unlink(design, design.lines[0], {("a", "b")}).lines[0].by_id["b"].predecessors
    with pytest.raises(DesignError, match=r"conflict \(a → b in model A; b → a in model B\)"):
        solve(with_tasks(design, a={"model_predecessors": {"B": ("b",)}}), cycle_time=9)


@pytest.mark.parametrize(
    ("design", "words"),
    [
        (with_line(mixed((1, 1)), models=(Model("A", 0), Model("B", 0))), "total demand of the models is zero"),
        (mixed((1, 1), sequence="AX"), "unknown model X"),
        (chain(1, confidence=1), "at least 0.5 and below 1"),
        (chain(1, confidence=0.4), "at least 0.5 and below 1"),
    ],
)
def test_bad_models_and_confidence_are_named(design, words):
    with pytest.raises(DesignError, match=words):
        solve(design, cycle_time=9)

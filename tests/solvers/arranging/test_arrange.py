"""Placing free lines so that they can share operators."""

from dataclasses import replace
from itertools import combinations

import pytest

from linedesigner import Design, Line, arrange, evaluate, solve
from linedesigner.floor.clashes import clashes
from tests.builders import halves


def test_arranging_brings_distant_lines_together_without_overlap():
    line = halves().lines[0]
    lines = tuple(replace(line, id=name, origin=(0, 40 * k)) for k, name in enumerate("ABCD"))
    design = Design(lines, cycle_time=10.5, walk_time=0.2)
    result = arrange(design)
    assert (solve(design).station_count, result.station_count) == (8, 6)
    assert evaluate(result.design).legal
    assert not clashes(result.design)
    assert all(one.origin != other.origin for one, other in combinations(result.design.lines, 2))


def test_arranging_finds_neighbours_that_the_assumed_distance_rules_out():
    line = halves().lines[0]
    lines = tuple(replace(line, id=name, origin=(0, 40 * k)) for k, name in enumerate("ABC"))
    design = Design(lines, cycle_time=10.5, walk_time=0.3, barred=(("A", "B"), ("B", "C")))
    result = arrange(design, distance=100)
    assert (arrange(design, distance=100, method="sparling-floor").station_count, result.station_count) == (6, 5)
    assert evaluate(result.design).legal
    assert not clashes(result.design)


@pytest.mark.parametrize("time_limit", [0, 10])
def test_arranging_keeps_a_line_without_tasks(time_limit):
    line = halves().lines[0]
    lines = (line, Line("Empty", "u", (), origin=(0, 40)), replace(line, id="Far", origin=(0, 80)))
    result = arrange(Design(lines, cycle_time=10.5, walk_time=0.2), time_limit=time_limit)
    assert [each.id for each in result.design.lines] == [each.id for each in lines]
    assert result.station_count <= (3 if time_limit else 4)
    assert evaluate(result.design).legal

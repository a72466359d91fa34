"""Distances between openings, and lines in each other's way."""

from dataclasses import replace

import pytest

from linedesigner import DesignError, Obstacle, solve
from linedesigner.floor.clashes import opening_distances
from tests.builders import halves


def test_distances_go_round_obstacles():
    post = Obstacle(((-0.6, 0.2), (-0.4, 0.2), (-0.4, 0.8), (-0.6, 0.8)))
    assert opening_distances(halves())[0][1] == pytest.approx(1)
    assert opening_distances(halves(obstacles=(post,)))[0][1] == pytest.approx(1.2)


def test_overlapping_lines_and_a_walled_in_opening_are_named():
    design = halves()
    with pytest.raises(DesignError, match=r"bench of B .* of A"):
        solve(design.with_line(replace(design.lines[1], origin=(1, 1.1))))
    wall = Obstacle(((-0.3, -0.3), (0, -0.3), (0, 1.3), (-0.3, 1.3)))
    result = solve(replace(design, obstacles=(wall,)))
    assert result.station_count == 4
    assert "opening of A is walled in" in result.evaluation.warnings[0].message

"""Sparling's branch and bound with travel."""

from dataclasses import replace

import pytest

from linedesigner import solve
from tests import brute_force
from tests.builders import case, random_design, ruled_design


def assert_exact(design):
    result, best = solve(design, method="sparling-travel", time_limit=100), brute_force.fewest(design)
    assert (result.status, result.station_count) == ("optimal" if best else "infeasible", best)


@pytest.mark.parametrize("seed", range(30))
def test_a_u_with_walking_matches_brute_force(seed):
    assert_exact(replace(random_design(seed, "u", walking=True, count=6), midpoint_rule=seed % 3 == 0))


@pytest.mark.parametrize("seed", range(12))
def test_variation_and_tasks_apart_match_brute_force(seed):
    assert_exact(ruled_design(seed, ["variation", "apart"]))


def test_the_second_line_of_the_thesis_needs_three_stations():
    """The thesis says four, but by its own formulas three do."""
    design = case("sparling-two-lines")
    result = solve(replace(design, lines=design.lines[1:], balance=None), method="sparling-travel", time_limit=100)
    assert (result.status, result.station_count) == ("optimal", 3)

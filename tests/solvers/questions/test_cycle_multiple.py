"""One line that makes a unit in several cycles, against brute force."""

import random
from dataclasses import replace

import pytest

from linedesigner import solve
from tests import brute_force_floor
from tests.builders import FEATURES, KINDS, random_design, with_line


def slower_line(seed):
    """Its cycle time is so short that most tasks fit only because of the multiple."""
    rng = random.Random(seed)
    design = random_design(seed, *KINDS[seed % 4], count=5)
    design = FEATURES[rng.choice(["apart", "machine", "variation", "load limit", "allowance", "models"])](design, rng)
    multiple = rng.choice([2, 3, 5])
    return replace(with_line(design, cycle_multiple=multiple), cycle_time=design.cycle_time / multiple)


@pytest.mark.parametrize("seed", range(32))
def test_the_fewest_operators_match_brute_force(seed):
    design = slower_line(seed)
    result, best = solve(design), brute_force_floor.fewest(design)
    assert (result.status, result.station_count) == ("optimal" if best else "infeasible", best)


@pytest.mark.parametrize("seed", range(16))
def test_the_shortest_cycle_time_matches_brute_force(seed):
    design = slower_line(seed)
    best = min(time for count, time in brute_force_floor.shortest_cycles(design).items() if count <= 3)
    result = solve(design, stations=3)
    assert result.status == "optimal"
    assert (result.balance.cycle_time, result.lower_bound) == pytest.approx((best, best), rel=1e-6)

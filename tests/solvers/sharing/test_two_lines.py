"""Floors of two lines, against a brute force that shares no code with the product."""

from itertools import islice

import pytest

from linedesigner import solve
from tests import brute_force_floor
from tests.builders import FLOOR_FEATURES, facing, ruled_floor


def assert_fewest(design):
    """Returns the count, or None if the floor has no balance."""
    result, best = solve(design, threads=1), brute_force_floor.fewest(design)
    if best is None:
        assert result.status == "infeasible"
    else:
        assert result.balance, result.message
        assert result.lower_bound <= best == result.operator_count
    return best


@pytest.mark.parametrize("seed", range(24))
def test_two_lines_match_brute_force(seed):
    result = solve(facing(seed))
    assert result.lower_bound <= result.station_count <= result.separate_count
    assert result.station_count == brute_force_floor.fewest(facing(seed))


@pytest.mark.parametrize("feature", FLOOR_FEATURES)
def test_each_feature_alone_gives_the_fewest_operators(feature):
    """Goes on until four floors have had a balance, because some rules leave most with none."""
    counts = (assert_fewest(ruled_floor(seed, [feature])) for seed in range(30))
    assert len(list(islice(filter(None, counts), 4))) == 4


@pytest.mark.parametrize("seed", range(40))
def test_features_in_combination_give_the_fewest_operators(seed):
    assert_fewest(ruled_floor(seed))


@pytest.mark.parametrize("seed", [131, 146, 222])
def test_pins_that_hold_only_with_a_neighbours_help_are_not_called_infeasible(seed):
    design = ruled_floor(seed, ["range"])
    assert assert_fewest(design)


@pytest.mark.parametrize("seed", range(4, 34))
def test_lines_with_cycle_multiples_get_the_fewest_operators(seed):
    assert_fewest(ruled_floor(seed, ["multiples"]))


@pytest.mark.parametrize("feature", ["askew", "multiples"])
@pytest.mark.parametrize("seed", range(6))
def test_the_shortest_cycle_time_matches_brute_force(seed, feature):
    design = ruled_floor(seed, [feature])
    best = min(time for count, time in brute_force_floor.shortest_cycles(design).items() if count <= 3)
    result = solve(design, stations=3, threads=1)
    assert result.lower_bound <= best * (1 + 1e-6)
    assert result.balance.cycle_time == pytest.approx(best, rel=1e-6)

"""The papers' methods for mixed models and variable times."""

from dataclasses import replace

import pytest

from linedesigner import solve
from tests import brute_force
from tests.builders import case, cases, ruled_design


@pytest.mark.parametrize("name", cases("thomopoulos"))
def test_the_thesis_exchanges_smooth_a_rough_balance(name):
    design = replace(case(name), balance=None, cycle_time=1.9)
    rough, smooth = solve(design, threads=1), solve(design, method="sparling-smoothing", threads=1)
    best = solve(design, then="deviation", threads=1)
    assert (
        best.evaluation.imbalance.deviation
        <= smooth.evaluation.imbalance.deviation
        < rough.evaluation.imbalance.deviation
    )


def test_trial_cycle_times_match_roy_and_khans_example():
    result = solve(replace(case("wild-stochastic"), balance=None), method="roy-khan", time_limit=100)
    assert result.station_count == 5
    assert result.evaluation.idle_variance <= 6.7076


@pytest.mark.parametrize("seed", range(40))
def test_the_preference_order_programme_is_exact(seed):
    design = replace(ruled_design(seed, ["variation"]), walk_time=0)
    result = solve(design, method="preference-order")
    assert result.station_count == brute_force.fewest(design)
    assert result.status in ("optimal", "infeasible")

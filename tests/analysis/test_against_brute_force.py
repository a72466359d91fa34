"""The evaluator and the brute force of a floor judge the same balances alike."""

import random

import pytest

from linedesigner import Balance, Station, Stretch, evaluate
from tests import brute_force, brute_force_floor
from tests.builders import FLOOR_FEATURES, ruled_design, ruled_floor

LONG_CYCLE = 1000


def as_balance(order, stations):
    own = (Station(tuple(Stretch(run.line, run.tasks) for run in runs)) for runs in stations)
    return Balance(LONG_CYCLE, order, tuple(own))


@pytest.mark.parametrize(("seed", "feature"), list(enumerate(FLOOR_FEATURES)))
def test_both_find_the_same_balances_legal_and_give_them_the_same_times(seed, feature):
    design = ruled_floor(seed, list(dict.fromkeys([feature, "askew", "obstacle"][: 2 + seed % 2])))
    judge, every = brute_force_floor.Judge(design), list(brute_force_floor.candidates(design))
    for order, stations in random.Random(seed).sample(every, 80):
        plan, evaluation = judge.plan(order, stations), evaluate(design, as_balance(order, stations))
        assert evaluation.legal == bool(plan), (stations, evaluation.violations)
        if plan:
            assert [each.load for each in evaluation.stations] == pytest.approx([each.load for each in plan.stations])
            assert evaluation.shortest_cycle_time == pytest.approx(plan.cycle_time)


@pytest.mark.parametrize("seed", range(12))
def test_the_two_brute_forces_agree_on_one_line(seed):
    design = ruled_design(seed, random.Random(seed).sample(["apart", "together", "range", "zone", "side"], 2))
    assert brute_force_floor.shortest_cycles(design) == pytest.approx(brute_force.shortest_cycles(design))

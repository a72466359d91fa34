"""Second goals: the best among the balances with the fewest operators."""

import json
import math
from dataclasses import replace

import pytest

from linedesigner import evaluate, solve
from linedesigner.solvers.questions.second_goals import MEASURES
from tests import brute_force
from tests.builders import (
    CASES,
    KINDS,
    case,
    cases,
    expected,
    mixed,
    random_design,
    ruled_design,
)

GOALS = {
    "comfort": lambda loads, walks: math.hypot(*(max(loads) - load for load in loads)) + sum(walks),
    "smoothness": lambda loads, walks: math.hypot(*(max(loads) - load for load in loads)),
    "walking": lambda loads, walks: sum(walks),
    "concentrate-idle": lambda loads, walks: min(loads),
}


@pytest.mark.parametrize("goal", GOALS)
@pytest.mark.parametrize(("shape", "walking"), KINDS)
@pytest.mark.parametrize("seed", range(8))
def test_second_goals_reach_the_best_of_brute_force_on_small_lines(seed, shape, walking, goal):
    design = random_design(seed, shape, walking, count=6)
    result = solve(design, then=goal)
    rivals = [each for each in brute_force.balances(design, design.cycle_time) if len(each) == result.station_count]
    best = min(GOALS[goal]([s[1] + s[2] for s in each], [s[2] for s in each]) for each in rivals)
    stations = result.evaluation.stations
    assert (result.status, result.station_count) == ("optimal", brute_force.fewest(design))
    assert GOALS[goal]([each.load for each in stations], [each.walk for each in stations]) == pytest.approx(
        best, abs=1e-7
    )


@pytest.mark.parametrize("name", cases("thomopoulos"))
def test_the_annealer_beats_the_thesis_on_its_example(cli, name):
    path, own = CASES / f"{name}.linedesign", expected(name)
    assert json.loads(cli("check", path, "--json")[1])["imbalance"]["deviation"] == pytest.approx(
        own["stored_balance_deviation"]
    )
    result = json.loads(cli("solve", path, "--then", "deviation", "--json")[1])
    assert result["station_count"] == 4
    assert result["imbalance"]["deviation"] <= own["deviation_at_most"] + 1e-9


def test_the_sequence_improves_together_with_the_balance():
    design = mixed((5, 1), (6, 6), (5, 1), sequence="ABAB", cycle_time=6)
    assert solve(design, then="deviation").evaluation.imbalance.deviation == 16
    result = solve(design, then="deviation", improve_sequence=True)
    assert evaluate(result.design).imbalance.deviation == 0
    assert sorted(result.design.lines[0].sequence) == list("AABB")


@pytest.mark.parametrize("goal", ["overload-count", "overload-time", "deviation", "stop-probability", "idle-variance"])
def test_second_goals_never_make_their_measure_worse(goal):
    for seed in range(6):
        design = ruled_design(seed, ["models", "variation"])
        plain, better = solve(design, threads=1), solve(design, then=goal, threads=1)
        assert better.station_count == plain.station_count
        assert plain.balance is None or MEASURES[goal](better.evaluation) <= MEASURES[goal](plain.evaluation)


def test_roy_and_khans_example():
    assert evaluate(case("wild-stochastic")).idle_variance == pytest.approx(6.7076, abs=1e-4)
    result = solve(replace(case("wild-stochastic"), balance=None), then="idle-variance")
    assert result.station_count == 5
    assert result.evaluation.idle_variance <= 6.70765

"""Second goals: the best among the balances with the fewest operators."""

import json
import math
import random
from dataclasses import replace
from functools import cache
from statistics import NormalDist, fmean, pvariance

import pytest

from linedesigner import evaluate, solve
from linedesigner.solvers.questions.second_goals import MEASURES
from tests import brute_force, brute_force_floor
from tests.builders import (
    CASES,
    FEATURES,
    KINDS,
    case,
    cases,
    expected,
    mixed,
    random_design,
)

SEEDS = range(16)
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


def cycle_loads(design, plan):
    """Every station's load in every cycle of one turn of the sequence."""
    (line,) = design.lines
    along = sorted((run for station in plan.stations for run in station.runs), key=lambda run: len(run.before))

    def work(run, cycle):
        model = line.sequence[(cycle - along.index(run)) % len(line.sequence)]
        return sum(brute_force.model_time(design, line.by_id[task], model) for task in run.tasks)

    cycles = range(len(line.sequence))
    return [each.walk + sum(work(run, cycle) for run in each.runs) for each in plan.stations for cycle in cycles]


def measures(design, plan):
    """What each second goal minimises, from its definition."""
    stations, limit, turn = plan.stations, design.cycle_time, cycle_loads(design, plan)
    loads, walks, count = [each.load for each in stations], [each.walk for each in stations], len(stations)
    fitting = [NormalDist(each.load, each.sd).cdf(limit) for each in stations if each.sd]
    return {
        **{goal: measure(loads, walks) for goal, measure in GOALS.items()},
        "overload-count": sum(load > limit * (1 + 1e-9) for load in turn),
        "overload-time": sum(max(0, load - limit) for load in turn),
        "deviation": sum(abs(load - fmean(turn)) for load in turn),
        "stop-probability": 1 - math.prod(fitting),
        "idle-variance": pvariance(loads) + sum(each.sd**2 for each in stations) * (count - 1) / count**2,
    }


@cache
def varied_line(seed):
    """A line with models and variable times, its fewest operators, and the measures of each balance with so many."""
    rng = random.Random(seed)
    design = FEATURES["models"](random_design(seed, *KINDS[seed % 4], count=5), rng)
    design = replace(design, variation=0.15, cycle_time=design.cycle_time * 1.1)
    plans = list(brute_force_floor.balances(design, design.cycle_time))
    count = min(plan.operators for plan in plans)
    return design, count, [measures(design, plan) for plan in plans if plan.operators == count]


@pytest.mark.parametrize("goal", MEASURES)
def test_every_second_goal_reaches_the_best_of_brute_force_with_models_and_variation(goal):
    gains = []
    for seed in SEEDS:
        design, count, rivals = varied_line(seed)
        best = min(each[goal] for each in rivals)
        plain, result = solve(design, then="none", threads=1), solve(design, then=goal, threads=1)
        assert result.station_count == count, seed
        assert MEASURES[goal](result.evaluation) == pytest.approx(best, abs=1e-7), seed
        gains.append(MEASURES[goal](plain.evaluation) - best)
    assert sum(gain > 1e-4 for gain in gains) >= 2, "an annealer that did nothing would pass on these seeds"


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


def test_roy_and_khans_example():
    assert evaluate(case("wild-stochastic")).idle_variance == pytest.approx(6.7076, abs=1e-4)
    result = solve(replace(case("wild-stochastic"), balance=None), then="idle-variance")
    assert result.station_count == 5
    assert result.evaluation.idle_variance <= 6.70765

"""The search and the evaluator route alike, also round obstacles that touch the track."""

import math
from itertools import combinations

import pytest

from linedesigner import Obstacle, solve
from linedesigner.solvers.problem.line import Problem
from linedesigner.solvers.problem.plan import Load
from tests import brute_force_floor
from tests.builders import case, chain
from tests.touching import touching_design, touching_floor


def test_a_pillar_that_touches_the_track_leaves_two_stations():
    result = solve(case("edge-pillar-touches-track"), threads=1)
    assert (result.status, result.evaluation.operator_count) == ("optimal", 2)


def test_one_of_two_equally_short_ways_round_the_pillar_is_enough_to_interfere():
    design = case("edge-pillar-touches-track")
    problem = Problem.of(design, design.lines[0])
    plan = Load((0, 1), (3,)), Load((2,))
    assert [each.kind for each in problem.evaluate_plan(plan, 99).violations] == ["interference"]
    assert problem.cycle_time(plan) == math.inf


def test_a_rack_that_hides_too_much_work_leaves_no_balance():
    assert solve(case("edge-rack-along-track"), threads=1).status == "infeasible"


def test_the_walk_back_along_a_straight_line_goes_round_a_rack():
    rack = Obstacle(((1, 0), (2, 0), (2, -1), (1, -1)))
    result = solve(chain(1, 1, 1, shape="straight", walk_time=1, obstacles=(rack,)), stations=1, threads=1)
    assert result.status == "optimal"
    assert result.evaluation.cycle_time == pytest.approx(3 + 3 + 1 + 2 * math.sqrt(2))


def plans(count, is_u):
    """Each plan with one station of any extent, and the others regular ones around and inside it."""
    tasks = tuple(range(count))
    for start, end in combinations(range(count + 1), 2):
        before, after = [Load(tasks[:start])] * (start > 0), [Load((), tasks[end:])] * (end < count)
        yield (*before, *after, Load(tasks[start:end]))
        for one, other in combinations(range(start + 1, end), 2) if is_u else ():
            yield (*before, *after, Load(tasks[start:one], tasks[other:end]), Load(tasks[one:other]))


@pytest.mark.parametrize("seed", range(30))
def test_the_search_needs_the_cycle_time_that_the_evaluator_does(seed):
    design = touching_design(seed)
    problem = Problem.of(design, design.lines[0])
    for plan in plans(len(problem), design.lines[0].shape == "u"):
        evaluation = problem.evaluate_plan(plan, 1000)
        needed = evaluation.shortest_cycle_time if evaluation.legal else math.inf
        assert problem.cycle_time(plan) == pytest.approx(needed, rel=1e-9)


@pytest.mark.parametrize("build, seed", [*((touching_design, k) for k in range(25)), (touching_floor, 0)])
def test_both_questions_agree_with_brute_force(build, seed):
    design, stations = build(seed), 2 + seed % 3
    found = [(plan.operators, plan.cycle_time) for plan in brute_force_floor.balances(design)]
    fewest = min((count for count, time in found if time <= design.cycle_time * (1 + 1e-9)), default=None)
    shortest = min((time for count, time in found if count <= stations), default=None)
    for result, figure, best in (
        (solve(design, threads=1), "operator_count", fewest),
        (solve(design, stations=stations, threads=1), "cycle_time", shortest),
    ):
        assert result.status == ("infeasible" if best is None else "optimal")
        assert best is None or getattr(result.evaluation, figure) == pytest.approx(best)

import random
from dataclasses import replace

import numpy as np
import pytest

from linedesigner import Balance, Obstacle, Station, Stretch, evaluate, load, solve
from linedesigner.analysis.evaluate import evaluate_valid
from linedesigner.floor.track import Track
from linedesigner.solvers.kernels.branching.beam import Beam
from linedesigner.solvers.kernels.branching.best_first import BestFirst
from linedesigner.solvers.kernels.branching.instance import Packer
from linedesigner.solvers.kernels.branching.status import EXHAUSTED, FOUND
from linedesigner.solvers.problem.bounds import station_bound
from linedesigner.solvers.problem.line import Problem
from linedesigner.solvers.problem.network import BACK, FRONT
from tests import brute_force
from tests.builders import FIRST_SAMPLE, KINDS, case, cases, chain, expected, random_design, with_line


def searched_alone(design, sides, quota, seed):
    """The exact kernel's own count, with no heuristic to help it."""
    problem = Problem.of(design, design.lines[0])
    packer, rng = Packer(problem, design.cycle_time), np.random.default_rng(seed)
    instance = packer.pack(sides, rng.random((2, len(problem))), rng.random(len(problem)))
    search, best = BestFirst(instance, 2**28, quota), len(problem) + 1
    while (status := search.advance(best - 1, 10_000)) != EXHAUSTED:
        if status == FOUND:
            order, stations = problem.stations(packer.plan(instance, search.path()))
            assert evaluate_valid(design, Balance(design.cycle_time, {"L": order}, tuple(stations))).legal
            best = len(stations)
    return best if best <= len(problem) else None


@pytest.mark.parametrize("shape", ["straight", "u"])
@pytest.mark.parametrize("seed", range(30))
def test_a_narrow_beam_finds_the_same_best_load_as_one_that_cuts_nothing(seed, shape):
    design = random_design(seed, shape, count=12)
    problem, rng = Problem.of(design, design.lines[0]), np.random.default_rng(seed)
    packer = Packer(problem, design.cycle_time)
    share = packer.sizes.size / packer.sizes.capacity
    instance = packer.pack(problem.sides, rng.random((2, 12)), share * rng.uniform(-0.5, 1.5, 12))

    def best_first_load(width):
        beam = Beam(instance, 12, width, effort=10**6)
        status = beam.advance(12, 1)
        return status, min(beam.layers.keys[: beam.layers.now[0]["children"]], default=None)

    assert best_first_load(1) == pytest.approx(best_first_load(5000))


@pytest.mark.parametrize("name", cases("bowman", "walking", "stochastic", "wild"))
def test_known_cases_are_solved_and_proved(name):
    result = solve(case(name))
    assert (result.status, result.station_count) == ("optimal", expected(name)["station_count"])
    assert result.lower_bound == result.station_count
    assert evaluate(result.design).legal


@pytest.mark.parametrize(("shape", "walking"), KINDS)
@pytest.mark.parametrize("seed", range(60))
def test_the_count_is_that_of_brute_force(seed, shape, walking):
    design = random_design(seed, shape, walking)
    best, result = brute_force.fewest(design), solve(design)
    assert (result.status, result.station_count) == ("optimal" if best else "infeasible", best)
    if best:
        assert station_bound(Problem.of(design, design.lines[0]), design.cycle_time) <= best
        for sides in [(FRONT, BACK)] if shape == "u" else [(FRONT,), (BACK,)]:
            assert searched_alone(design, sides, quota=1 + seed % 3, seed=seed) == best


@pytest.mark.parametrize("shape", ["straight", "u"])
@pytest.mark.parametrize("seed", range(25))
def test_dominance_rules_lose_nothing_on_larger_graphs(seed, shape):
    design = random_design(seed, shape, count=14)
    # A variation too small to matter sends the same problem to the general search, which has no such rules.
    tasks = tuple(replace(task, sd=1e-13) for task in design.lines[0].tasks)
    plain = replace(with_line(design, tasks=tasks), confidence=0.9)
    sides = (FRONT, BACK) if shape == "u" else (FRONT,)
    assert searched_alone(design, sides, 2, seed) == searched_alone(plain, sides, 200, seed)


@pytest.mark.parametrize(("shape", "walking"), KINDS)
@pytest.mark.parametrize("seed", range(20))
def test_variation_and_rules_match_brute_force(seed, shape, walking):
    rng, design = random.Random(seed), random_design(seed, shape, walking, count=6)
    tasks = tuple(replace(task, sd=task.time * rng.choice([0, 0.05, 0.2])) for task in design.lines[0].tasks)
    pairs = [tuple(rng.sample(list(design.lines[0].by_id), 2)) for _ in range(3)]
    design = with_line(design, tasks=tasks, apart=tuple(pairs[: seed % 3]), together=tuple(pairs[2:] * (seed % 2)))
    design = replace(design, confidence=0.9, cycle_time=design.cycle_time * 1.4)
    best, result = brute_force.fewest(design), solve(design)
    assert (result.status, result.station_count) == ("optimal" if best else "infeasible", best)


@pytest.mark.parametrize("seed", range(12))
def test_an_obstacle_inside_the_u_is_walked_round(seed):
    design = random_design(seed, "u", walking=True, count=4)
    track = Track(design.lines[0])
    _, width, back = track.arms
    box = [(0.3 * back, 0.2 * width), (0.9 * back, 0.2 * width), (0.9 * back, 0.8 * width), (0.3 * back, 0.8 * width)]
    design = replace(design, obstacles=(Obstacle(tuple(map(track.to_floor, box))),))
    counts = [
        len(cutting)
        for order in brute_force.orders(design.lines[0].tasks)
        for cutting in brute_force.cuttings(0, 4, "u")
        for stations in [tuple(Station(tuple(Stretch("L", order[a:b]) for a, b in own)) for own in cutting)]
        if evaluate_valid(design, Balance(design.cycle_time, {"L": order}, stations)).legal
    ]
    assert solve(design).station_count == min(counts, default=None)


def test_rounding_does_not_cost_a_station():
    assert solve(chain(0.1, 0.2, cycle_time=0.3)).station_count == 1
    assert solve(chain(0.1, 0.2, cycle_time=0.2999999)).station_count == 2


def test_the_first_sample_saves_an_operator_as_a_u():
    design = load(FIRST_SAMPLE)
    as_u, straight = solve(replace(design, balance=None)), solve(design, shape="straight")
    assert (as_u.status, straight.status) == ("optimal", "optimal")
    assert as_u.station_count == straight.station_count - 1


def test_a_task_that_cannot_fit_is_named_with_the_cycle_time_that_would_do():
    result = solve(chain(4, 12.5, 3, cycle_time=10))
    assert (result.status, result.balance) == ("infeasible", None)
    assert "Task b " in result.message
    assert "shortest cycle time that would do is 12.5 s" in result.message


@pytest.mark.parametrize("seed", range(15))
def test_with_walking_the_cycle_time_that_would_do_is_the_shortest(seed):
    design = random_design(seed, "u", walking=True, count=5)
    shortest = min(max(station[3] for station in each) for each in brute_force.balances(design))
    offered = solve(design, cycle_time=shortest * 0.98).obstruction.cycle_time
    assert offered == pytest.approx(shortest, rel=2e-5)
    assert solve(design, cycle_time=offered).balance

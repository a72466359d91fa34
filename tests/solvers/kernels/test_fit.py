"""The kernels' test of a station, as the search and the annealer use it, against plain Python's."""

import random
from dataclasses import replace
from itertools import product

import numpy as np
import pytest

from linedesigner.rules import catalogue
from linedesigner.rules.base.demands import Capacity
from linedesigner.rules.base.rule import Rule
from linedesigner.solvers.control.budget import budget_for
from linedesigner.solvers.kernels.annealing.arrangement import arrangement_for, plan_of, setting_for
from linedesigner.solvers.kernels.annealing.moves import anneal
from linedesigner.solvers.kernels.annealing.rounds import improve
from linedesigner.solvers.kernels.branching.best_first import ROOT, BestFirst
from linedesigner.solvers.kernels.branching.instance import Packer, row_words
from linedesigner.solvers.kernels.branching.status import EXHAUSTED, FOUND
from linedesigner.solvers.kernels.repairing import draft
from linedesigner.solvers.kernels.repairing.descent import descend
from linedesigner.solvers.problem.line import Problem
from linedesigner.solvers.problem.network import BACK, FRONT
from linedesigner.solvers.problem.plan import Load
from tests.builders import FEATURES, KINDS, chain, random_design

PLENTY = 50  # stations, so that no bound cuts a load


class Limits(Rule):
    """A toy rule that demands the capacities which it is given."""

    title, fields = "toy limits", ()

    def __init__(self, capacities):
        self.capacities = capacities

    def is_used(self, design):
        return True

    def demands(self, design, line):
        return self.capacities


@pytest.fixture
def limited(monkeypatch):
    """Gives a design's problem with further capacities."""
    rule = Limits(())
    monkeypatch.setattr(catalogue, "RULES", [*catalogue.RULES, rule])

    def problem(design, *capacities):
        rule.capacities = capacities
        return Problem.of(design, design.lines[0])

    return problem


def random_problem(limited, rng, shape, walking):
    design = random_design(rng.randrange(10**6), shape, walking, count=rng.randint(3, 5))
    for name in ("apart", "together", "locked", "variation", "walk limit"):
        if rng.random() < (0.5 if name == "variation" else 0.2):
            design = FEATURES[name](design, rng)
    capacities = [
        Capacity(
            f"toy {k}",
            rng.choice([3, 5, 8]),
            {task: rng.choice([0, 0.5, 1, 2, 3]) for task in design.lines[0].by_id},
            per_leg=rng.choice([0, 0, 0.3]),
        )
        for k in range(rng.choice([0, 1, 2, 2, 3]))
    ]
    return limited(design, *capacities), design.cycle_time * rng.choice([1, 1.5, 2.5])


def next_loads(problem, done):
    """Every load that precedence allows after the tasks that are done."""
    left = [task for task in range(len(problem)) if task not in done.tasks]
    for sides in product((None, *problem.sides), repeat=len(left)):
        load = Load(*(tuple(t for t, own in zip(left, sides, strict=True) if own == side) for side in (FRONT, BACK)))
        needed = (
            (problem.network.needs[side][t], done[side] + load[side]) for side in (FRONT, BACK) for t in load[side]
        )
        if load.tasks and all(set(before) <= set(there) for before, there in needed):
            yield load


def random_plan(problem, rng):
    plan, done = [], Load(())
    while len(done.tasks) < len(problem):
        plan.append(min(rng.choices(list(next_loads(problem, done)), k=2), key=lambda load: len(load.tasks)))
        done = Load(done.front + plan[-1].front, done.back + plan[-1].back)
    return tuple(plan)


def instance_of(problem, cycle_time):
    """Made general, so that it lists every load and not only the maximal ones."""
    packer = Packer(problem, cycle_time)
    instance = packer.pack(problem.sides, np.ones((2, len(problem))), np.ones(len(problem)))
    return packer, instance._replace(general=True)


def state_key(instance, load):
    """What identifies the state with these tasks placed: their set and, where sides matter, the front's length."""
    return (
        sum(1 << task for task in load.tasks),
        *[int(instance.line.length[list(load.front)].sum())] * instance.sided,
    )


def listed_after(instance, done):
    """The keys of the states that the search reaches from one state; None if one station finishes the line."""
    search, row = BestFirst(instance, 2**24), np.zeros(row_words(instance), np.uint64)
    row[: 1 + instance.sided] = state_key(instance, done)
    search.restart(row)
    if search.advance(PLENTY, 1) == FOUND:
        return None
    rows = search.tree.rows[ROOT + 1 : search.tree.now[0]["count"], : 1 + instance.sided]
    return set(map(tuple, rows.tolist()))


@pytest.mark.parametrize(("shape", "walking"), KINDS)
def test_the_search_lists_exactly_the_loads_that_fit_in_plain_python(limited, shape, walking):
    rng, verdicts = random.Random(f"search {shape} {walking}"), []
    for _ in range(120):
        problem, cycle_time = random_problem(limited, rng, shape, walking)
        instance, done = instance_of(problem, cycle_time)[1], Load(())
        while True:
            start, end = problem.span(done.front), problem.end - problem.span(done.back)
            loads = [
                (load, after)
                for load in next_loads(problem, done)
                for after in [Load(done.front + load.front, done.back + load.back)]
                if len(after.tasks) < len(problem) or not (load.front and load.back)  # the last is one stretch
            ]
            fitting = [after for load, after in loads if problem.fits(load, start, end, cycle_time)]
            verdicts += [True] * len(fitting) + [False] * (len(loads) - len(fitting))
            finishes = any(len(after.tasks) == len(problem) for after in fitting)
            expected = None if finishes else {state_key(instance, after) for after in fitting}
            assert listed_after(instance, done) == expected, (problem.design, cycle_time, done)
            if not expected:
                break
            done = rng.choice(fitting)
    assert 0.15 < np.mean(verdicts) < 0.85


@pytest.mark.parametrize(("shape", "walking"), KINDS)
def test_the_local_searches_call_a_plan_legal_exactly_if_every_station_fits_in_plain_python(limited, shape, walking):
    rng, verdicts = random.Random(f"annealer {shape} {walking}"), []
    for _ in range(100):
        problem, roomy = random_problem(limited, rng, shape, walking)
        for plan in (random_plan(problem, rng) for _ in range(3)):
            plan = (*plan[:-1], Load(plan[-1].tasks))
            tight = problem.cycle_time(plan)
            for cycle_time in (roomy, tight, tight * 0.999) if 0 < tight < np.inf else (roomy,):
                state = arrangement_for(problem, plan, 0)
                anneal(setting_for(problem, cycle_time, "smoothness", len(plan)), state, 0)
                setting = draft.setting_for(problem, cycle_time)
                descend(setting, repaired := draft.draft_of(setting, plan, 0), 0, 0.0)
                verdicts.append(all(problem.fits(*placed, cycle_time) for placed in problem.placed(plan)))
                assert (repaired.now[0]["faulty"] == 0) == verdicts[-1], (problem.design, cycle_time, plan)
                if all(problem.groups.allow(load.tasks) for load in plan):  # the annealer's moves keep groups
                    assert (state.now[0]["excess"] == 0) == verdicts[-1], (problem.design, cycle_time, plan)
    assert 0.1 < np.mean(verdicts) < 0.9


def unlinked(*times, **settings):
    design = chain(*times, **settings)
    line = design.lines[0]
    return design.with_line(replace(line, tasks=tuple(replace(task, predecessors=()) for task in line.tasks)))


def fewest_stations(problem, cycle_time):
    """The search's own count, with no heuristic to help it."""
    packer, instance = instance_of(problem, cycle_time)
    search, best = BestFirst(instance, 2**24), len(problem) + 1
    while (status := search.advance(best - 1, 10_000)) != EXHAUSTED:
        if status == FOUND:
            plan = packer.plan(instance, search.path())
            assert all(problem.fits(*placed, cycle_time) for placed in problem.placed(plan))
            best = len(plan)
    return best


@pytest.mark.parametrize("shape", ["straight", "u"])
def test_the_search_honours_two_capacities_at_once(limited, shape):
    design = unlinked(1, 1, 1, shape=shape)
    weight = Capacity("weight", 10, {"a": 6, "b": 6, "c": 3})  # a and b cannot share a station
    space = Capacity("space", 1, {"a": 0.4, "b": 0.4, "c": 0.8})  # c can share with neither
    counts = [fewest_stations(limited(design, *own), 10) for own in ((), (weight,), (space,), (weight, space))]
    assert counts == [1, 2, 2, 3]


@pytest.mark.parametrize("shape", ["straight", "u"])
def test_one_capacity_does_not_use_up_another(limited, shape):
    weight, space = Capacity("weight", 10, {"a": 5, "b": 5}), Capacity("space", 1, {"b": 0.5, "c": 0.5})
    assert fewest_stations(limited(unlinked(1, 1, 1, shape=shape), weight, space), 10) == 1


@pytest.mark.parametrize("shape", ["straight", "u"])
def test_the_annealer_finds_the_smoothest_balance_that_keeps_two_capacities(limited, shape):
    design, start = unlinked(2, 3, 5, 6, shape=shape), (Load((0, 1)), Load((2, 3)))
    weight = Capacity("weight", 10, {"a": 6, "d": 6})  # rules out a d | b c, with 8 and 8
    space = Capacity("space", 1, {"b": 0.6, "d": 0.6})  # rules out a c | b d, with 7 and 9

    def smoothest(*capacities):
        problem = limited(design, *capacities)
        number = [problem.index[name] for name in "abcd"]
        state = arrangement_for(problem, tuple(Load(tuple(number[k] for k in load.front)) for load in start), 1)
        improve(setting_for(problem, 12, "smoothness", 2), state, budget_for(60), patience=3)
        return sorted("".join(sorted(problem.names(load.tasks))) for load in plan_of(state.best, 2))

    assert smoothest() == smoothest(space) == ["ad", "bc"]
    assert smoothest(weight) == ["ac", "bd"]
    assert smoothest(weight, space) == ["abc", "d"]

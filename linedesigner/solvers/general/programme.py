"""A line as an integer programme for CP-SAT, with its stations numbered as the product meets them.

It is exact without walking on a U, limits on places, the peak policy and unknown rules. With them it is a
relaxation: its bounds hold, and each of its solutions must be checked.
"""

import math
from collections import defaultdict
from collections.abc import Generator, Sequence
from itertools import groupby, pairwise, product

import numpy as np
from ortools.sat.python import cp_model

from linedesigner.model.balance import Station, Stretch
from linedesigner.model.checks import SMALLEST
from linedesigner.solvers.control.budget import Budget
from linedesigner.solvers.control.incumbent import Incumbent
from linedesigner.solvers.control.strategy import Strategy
from linedesigner.solvers.general.cpsat import Value, minimise
from linedesigner.solvers.problem.demands import Floats
from linedesigner.solvers.problem.line import Problem
from linedesigner.solvers.problem.network import BACK, FRONT
from linedesigner.solvers.problem.plan import Plan, limit_of, numbering
from linedesigner.solvers.problem.scaling import sure_sizes

FINEST_SIZE = 10**6
MOST_VARIABLES = 60_000


class Programme:
    """`x[task][k]` says that a task is in station k, and `station[task]` is that k. The first `least` of the `most`
    stations are open, and no open one is empty."""

    def __init__(self, problem: Problem, cycle_time: float, least: int, most: int) -> None:
        self.problem, self.cycle_time, self.least, self.most = problem, cycle_time, least, most
        self.model, (size, capacity) = cp_model.CpModel(), sure_sizes(problem, cycle_time)
        self.capacity = min(capacity, FINEST_SIZE)
        self.size = [each * self.capacity // capacity for each in size.tolist()]
        self.is_u = len(problem.sides) == 2
        self.windows = self._windows(size / capacity)
        self.x: list[dict[int, cp_model.IntVar]] = []
        self.station: list[cp_model.IntVar] = []
        self.place: list[cp_model.IntVar] = []
        self.open = [self.model.new_constant(1) if k < least else self.model.new_bool_var("") for k in range(most)]

    def _windows(self, shares: Floats) -> list[range]:
        first, last = np.maximum(1, self.problem.demands.first), np.minimum(self.most, self.problem.demands.last)
        if not self.is_u:
            heads, tails = (
                np.ceil(self.problem.network.with_followers(side, shares) - 1e-9).astype(int) for side in (BACK, FRONT)
            )
            first, last = np.maximum(first, heads), np.minimum(last, self.most + 1 - tails)
        return [range(low - 1, high) for low, high in zip(first.tolist(), last.tolist(), strict=True)]

    @property
    def is_too_large(self) -> bool:
        return sum(map(len, self.windows)) > MOST_VARIABLES

    def build(self) -> Strategy:
        model = self.model
        for window in self.windows:
            self.x.append({k: model.new_bool_var("") for k in window})
            self.station.append(model.new_int_var(0, self.most - 1, ""))
            model.add_exactly_one(self.x[-1].values())
            model.add(self.station[-1] == cp_model.LinearExpr.weighted_sum(list(self.x[-1].values()), list(window)))
            yield
        for k in range(self.most):
            self._load(k)
            yield
        self.place = self._places_on_a_u() if self.is_u else self.station
        ladders = [] if self.is_u else list(map(self._ladder, range(len(self.x))))
        for task, others in enumerate(self.problem.network.needs[FRONT]):
            for other in others:
                if self.is_u:
                    model.add(self.place[other] <= self.place[task])
                for k in self.windows[task] if ladders else ():
                    model.add_implication(ladders[task][k], ladders[other][k])
            yield
        self._rules()

    def _ladder(self, task: int) -> list[cp_model.IntVar]:
        """For each station, whether the task is done by its end. Precedence propagates best on these."""
        model, window = self.model, self.windows[task]
        done = [
            model.new_bool_var("") if k in window[:-1] else model.new_constant(k >= window.start)
            for k in range(self.most)
        ]
        for k in window:
            before, x = done[k - 1] if k else model.new_constant(0), self.x[task][k]
            model.add_implication(before, done[k])
            model.add_bool_and([done[k], ~before]).only_enforce_if(x)
            model.add_bool_or([x, before, ~done[k]])
        return done

    def _load(self, k: int) -> None:
        model, problem = self.model, self.problem
        own = {task: x[k] for task, x in enumerate(self.x) if k in x}

        def total(values: Sequence[int]) -> cp_model.LinearExpr:
            return cp_model.LinearExpr.weighted_sum(list(own.values()), [values[task] for task in own])

        model.add(total(self.size) <= self.capacity)
        if (spare := sum(self.size) - (self.most - 1) * self.capacity) > 0:
            model.add(total(self.size) >= spare)
        model.add_bool_or(own.values()).only_enforce_if(self.open[k])
        if k >= self.least:
            model.add_bool_and([~x for x in own.values()]).only_enforce_if(~self.open[k])
            model.add_implication(self.open[k], self.open[max(0, k - 1)])
        for amounts, most in zip(problem.demands.amounts.T, problem.capacities.limit, strict=True):
            model.add(total(_rounded(amounts, most or SMALLEST, FINEST_SIZE)) <= FINEST_SIZE)
        if problem.z and problem.cost.min() >= 0:  # z²V ≤ idle², with everything rounded in the station's favour
            limit, grid = limit_of(self.cycle_time), 20_000
            idle, squared = model.new_int_var(0, grid, ""), model.new_int_var(0, grid**2, "")
            model.add(idle + total(_rounded(problem.cost, limit, grid)) == grid)
            model.add_multiplication_equality(squared, [idle, idle])
            model.add(total(_rounded(problem.variance * problem.z**2, limit**2, grid**2)) <= squared)

    def _places_on_a_u(self) -> list[cp_model.IntVar]:
        """First stretches stand in the order of the stations. Station k's second stands after the first stretch of
        station `turn[k]`, which does not grow with k, so that crossovers nest."""
        model, step = self.model, self.most + 1
        turn = [model.new_int_var(0, self.most - 1, "") for _ in range(self.most)]
        for outer, inner in pairwise(turn):
            model.add(inner <= outer)
        places, firsts = [], list[list[cp_model.IntVar]]([] for _ in turn)
        for x, station in zip(self.x, self.station, strict=True):
            place, is_second = model.new_int_var(0, step * self.most, ""), model.new_bool_var("")
            model.add(place == step * station).only_enforce_if(~is_second)
            model.add(place >= step * station + is_second)
            for k, is_there in x.items():
                model.add(place == step * turn[k] + self.most - k).only_enforce_if([is_there, is_second])
                firsts[k].append(model.new_bool_var(""))
                model.add_bool_and([is_there, ~is_second]).only_enforce_if(firsts[k][-1])
            places.append(place)
        for own, is_open in zip(firsts, self.open, strict=True):
            model.add_bool_or(own).only_enforce_if(is_open)
        return places

    def _rules(self) -> None:
        model, problem = self.model, self.problem
        for group, k in product(problem.groups.separate, range(self.most)):
            model.add_at_most_one(self.x[task][k] for task in group if k in self.x[task])
        for one, other in (pair for group in problem.groups.joined for pair in pairwise(group)):
            model.add(self.station[one] == self.station[other])
        for group in problem.groups.sealed:
            for k, x in self.x[group[0]].items():
                model.add_bool_and(
                    [~own[k] for task, own in enumerate(self.x) if k in own and task not in group]
                ).only_enforce_if(x)

    def plan(self, value: Value) -> Plan:
        problem = self.problem
        order = sorted(range(len(problem)), key=lambda task: value(self.place[task]))
        runs: dict[int, list[Stretch]] = defaultdict(list)
        for k, run in groupby(order, key=lambda task: value(self.station[task])):
            runs[k].append(Stretch(problem.line.id, problem.names(list(run))))
        return problem.plan(problem.names(order), [Station(tuple(own)) for own in runs.values()])

    def forbid(self, plan: Plan) -> None:
        """Rule out a plan that has been found illegal."""

        alike = [self.x[task][k] for k, level in enumerate(numbering(plan)) for task in plan[level].tasks]
        if not self.is_u:
            self.model.add_bool_or([~x for x in alike])
            return
        stretches = [load.front for load in plan[:-1]] + [plan[-1].tasks] + [load.back for load in plan[-2::-1]]
        for before, after in pairwise(filter(None, stretches)):
            for one, other in product(before, after):
                alike.append(self.model.new_bool_var(""))
                self.model.add(self.place[one] >= self.place[other]).only_enforce_if(~alike[-1])
        self.model.add_bool_or([~x for x in alike])


def _rounded(values: Floats, limit: float, grid: int) -> list[int]:
    return np.floor(np.minimum(values / limit, 2) * grid).astype(np.int64).tolist()


def plan_within(
    problem: Problem, cycle_time: float, counts: range, budget: Budget
) -> Generator[None, None, tuple[Plan | None, bool]]:
    """Returns a legal plan with one of these numbers of stations, or else whether it is proved that there is none.
    Illegal plans are ruled out one by one, and nothing is claimed after that."""
    programme = Programme(problem, cycle_time, counts.start, counts[-1])
    if programme.is_too_large:
        return None, False
    yield from programme.build()
    plans: list[Plan] = []
    is_whole = True
    while True:
        is_impossible = yield from minimise(
            programme.model, budget, lambda value: plans.append(programme.plan(value)), lambda _: None
        )
        if not plans:
            return None, is_impossible and is_whole
        if problem.admits(plan := plans.pop(), cycle_time):
            return plan, False
        programme.forbid(plan)
        is_whole = False
        yield


def fewest_by_programme(incumbent: Incumbent, budget: Budget) -> Strategy:
    """Under an unknown rule, each plan that the evaluator rejects is ruled out and the programme is solved again.
    That proves nothing, because the rule might accept the same stations in another order."""
    problem, most = incumbent.problem, incumbent.target
    programme = Programme(problem, incumbent.cycle_time, min(most, incumbent.lower), most)
    if incumbent.settled or programme.is_too_large:
        return
    yield from programme.build()
    programme.model.minimize(sum(programme.open))
    rejected: list[Plan] = []

    def offer(value: Value) -> None:
        plan = programme.plan(value)
        incumbent.offer(plan) if problem.admits(plan, incumbent.cycle_time) else rejected.append(plan)

    def prove(bound: float) -> None:
        incumbent.prove(math.ceil(min(most + 1, bound - 1e-6)))

    if (yield from minimise(programme.model, budget, offer, prove)):
        prove(most + 1)
    while rejected and problem.unknown_rules:
        while rejected:
            programme.forbid(rejected.pop())
        programme.model.add(sum(programme.open) <= incumbent.target)
        yield from minimise(programme.model, budget, offer, lambda _: None)

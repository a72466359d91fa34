"""Search several lines that draw on one pool of people and equipment with CP-SAT, in one model."""

import math
from collections.abc import Sequence
from itertools import chain
from typing import Protocol

from ortools.sat.python import cp_model

from linedesigner.solvers.control.budget import Budget
from linedesigner.solvers.control.incumbent import Incumbent
from linedesigner.solvers.control.strategy import Strategy
from linedesigner.solvers.general.cpsat import Value, minimise
from linedesigner.solvers.general.programme import in_slices, is_too_large
from linedesigner.solvers.general.resource_model import add_resources
from linedesigner.solvers.general.station_model import StationModel
from linedesigner.solvers.problem.plan import Plan


class PoolIncumbent(Protocol):
    """What `search.pool.Pool` knows, and how it is told more."""

    lines: Sequence[Incumbent]

    @property
    def target(self) -> int: ...

    @property
    def settled(self) -> bool: ...

    def offer(self, plans: Sequence[Plan | None]) -> bool: ...

    def prove(self, lower: int) -> None: ...


def fewest_together(pool: PoolIncumbent, budget: Budget) -> Strategy:
    """Plans that the evaluator rejects are ruled out, and the model is solved again."""
    model, most, lowers = cp_model.CpModel(), pool.target, [each.lower for each in pool.lines]
    if pool.settled or any(low > len(each.problem) for low, each in zip(lowers, pool.lines, strict=True)):
        return
    lines = [
        StationModel(each.problem, each.cycle_time, low, min(len(each.problem), low + most - sum(lowers)), model)
        for each, low in zip(pool.lines, lowers, strict=True)
    ]
    if is_too_large(variables := sum(line.variables for line in lines), lines[0].problem):
        return
    yield from in_slices(chain(*(line.build() for line in lines), add_resources(lines)), variables)
    stations = cp_model.LinearExpr.sum([is_open for line in lines for is_open in line.open])
    model.minimize(stations)
    rejected, is_whole = list[list[Plan]](), True

    def offer(value: Value) -> None:
        if not pool.offer(plans := [line.plan(value) for line in lines]):
            rejected.append(plans)

    def prove(bound: float) -> None:
        if is_whole:
            pool.prove(math.ceil(min(most + 1, bound - 1e-6)))

    while not pool.settled:
        model.add(stations <= (most := pool.target))
        if (yield from minimise(model, budget, offer, prove)):
            prove(most + 1)
        if not rejected:
            return
        while rejected:
            _forbid(lines, rejected.pop())
        is_whole = all(line.problem.is_judged_exactly for line in lines)
        yield


def _forbid(lines: Sequence[StationModel], plans: Sequence[Plan]) -> None:
    """Rule out the plans that are illegal even alone; or if none is, all of them together."""
    pairs = list(zip(lines, plans, strict=True))
    illegal = [(line, plan) for line, plan in pairs if not line.problem.admits(plan, line.cycle_time)]
    for line, plan in illegal:
        line.forbid(plan)
    if not illegal:
        lines[0].model.add_bool_or([each for line, plan in pairs for each in line.differences(plan)])

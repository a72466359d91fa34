"""Search one line with CP-SAT. Its programme may be a relaxation, so each solution is checked."""

import math
from collections.abc import Generator, Iterable
from itertools import chain, islice

from linedesigner.solvers.control.budget import Budget
from linedesigner.solvers.control.incumbent import Incumbent
from linedesigner.solvers.control.strategy import Strategy
from linedesigner.solvers.general.cpsat import Value, minimise
from linedesigner.solvers.general.resource_model import add_resources
from linedesigner.solvers.general.station_model import StationModel
from linedesigner.solvers.problem.line import Problem
from linedesigner.solvers.problem.plan import Plan

MOST_VARIABLES = 60_000
PEOPLE_PER_VARIABLE = 5  # so many people's times for a task at a station cost as much to build as its variable


class Programme(StationModel):
    """A line's stations; and for a whole line, the people and the equipment, which it has to itself."""

    @property
    def is_too_large(self) -> bool:
        return is_too_large(self.variables, self.problem)

    def build(self) -> Strategy:
        if self.problem.has_resources:
            yield from in_slices(chain(super().build(), add_resources([self])), self.variables)
        else:
            yield from super().build()


def in_slices(steps: Iterable[None], variables: int) -> Strategy:
    """The steps that build a model. Those of a small one are so short that many make one slice."""
    yield from islice(steps, 0, None, max(1, MOST_VARIABLES // (10 * variables + 1)))


def is_too_large(variables: int, problem: Problem) -> bool:
    return variables * max(1, len(problem.design.present) / PEOPLE_PER_VARIABLE) > MOST_VARIABLES


def plan_within(
    problem: Problem, cycle_time: float, counts: range, budget: Budget
) -> Generator[None, None, tuple[Plan | None, bool]]:
    """Returns a legal plan with one of these numbers of stations, or else whether it is proved that there is none.
    Illegal plans are ruled out one by one."""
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
        is_whole = problem.is_judged_exactly
        yield


def fewest_by_programme(incumbent: Incumbent, budget: Budget) -> Strategy:
    """Under an unknown rule, each plan that the evaluator rejects is ruled out and the programme is solved again.
    That proves something only if the same stations could not be accepted in another order."""
    problem, most = incumbent.problem, incumbent.target
    if incumbent.settled:
        return
    programme = Programme(problem, incumbent.cycle_time, min(most, incumbent.lower), most)
    if programme.is_too_large:
        return
    yield from programme.build()
    programme.model.minimize(sum(programme.open))
    rejected: list[Plan] = []

    def offer(value: Value) -> None:
        plan = programme.plan(value)
        incumbent.offer(plan) if problem.admits(plan, incumbent.cycle_time) else rejected.append(plan)

    def prove(bound: float) -> None:
        incumbent.prove(math.ceil(min(most + 1, bound - 1e-6)), is_sure=problem.is_judged_exactly)

    is_whole = True
    while not incumbent.settled:
        if (yield from minimise(programme.model, budget, offer, prove if is_whole else lambda _: None)) and is_whole:
            prove(most + 1)
        if not (rejected and problem.unknown_rules):
            return
        while rejected:
            programme.forbid(rejected.pop())
        is_whole, most = problem.is_judged_exactly, incumbent.target
        programme.model.add(sum(programme.open) <= most)
        yield

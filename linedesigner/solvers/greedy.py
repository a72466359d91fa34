"""Fill one station after another by a priority rule. Plain Python, so that it answers before anything is compiled."""

import math
from bisect import insort
from collections.abc import Sequence

from linedesigner.solvers.network import BACK, FRONT
from linedesigner.solvers.problem import Load, Plan, Problem, limit_of

Priorities = dict[int, Sequence[float]]  # per side that may be used, each task's priority


class Filling:
    """A balance under construction. `ready` holds (−priority, side, task) for each task that can be taken next."""

    def __init__(self, problem: Problem, cycle_time: float, priorities: Priorities) -> None:
        self.problem, self.limit, self.priorities = problem, limit_of(cycle_time), priorities
        self.cost = problem.cost.tolist()
        self.waiting = [[len(needs) for needs in side] for side in problem.network.needs]
        self.done = [False] * len(problem)
        self.left = len(problem)
        self.start, self.end = problem.start, problem.end
        self.load, self.time = Load(()), 0.0
        self.plan: list[Load] = []
        self.is_general = bool(problem.features)
        self.ready = sorted(
            (-values[task], side, task)
            for side, values in priorities.items()
            for task in range(len(problem))
            if not self.waiting[side][task]
        )

    def fits(self, side: int, task: int) -> bool:
        if self.done[task] or self.time + self.cost[task] > self.limit:
            return False
        if not self.is_general:
            return True
        load = self._with(side, task)
        clash = any(task in group and set(group).intersection(self.load.tasks) for group in self.problem.apart)
        return not clash and self.problem.needed(load, self.start, self.end) <= self.limit

    def _with(self, side: int, task: int) -> Load:
        front, back = self.load
        if self.left == 1:  # the last task joins the two stretches
            return Load((*front, task, *back))
        return Load((*front, task), back) if side == FRONT else Load(front, (task, *back))

    def take(self, side: int, task: int) -> None:
        self.load, self.time = self._with(side, task), self.time + self.cost[task]
        self.done[task] = True
        self.left -= 1
        for other in self.problem.network.opens[side][task]:
            self.waiting[side][other] -= 1
            if not self.waiting[side][other]:
                insort(self.ready, (-self.priorities[side][other], side, other))

    def close(self) -> bool:
        """End the station; False if it is not a legal one."""
        if not self.load.tasks or not self.problem.keeps_rules(self.load.tasks):
            return False
        self.plan.append(self.load)
        self.start += self.problem.span(self.load.front)
        self.end -= self.problem.span(self.load.back)
        self.load, self.time = Load(()), 0.0
        self.ready = [entry for entry in self.ready if not self.done[entry[2]]]
        return True

    def choose(self) -> tuple[int, int] | None:
        return next(((side, task) for _, side, task in self.ready if self.fits(side, task)), None)

    def run(self) -> Plan | None:
        while self.left:
            while choice := self.choose():
                self.take(*choice)
            if not self.close():
                return None
        return tuple(self.plan)


def as_straight(plan: Plan) -> Plan:
    """A plan built from the back alone, as one built from the front."""
    return tuple(Load(load.tasks) for load in reversed(plan))


def first_plan(problem: Problem, cycle_time: float, enough: int = 0) -> Plan | None:
    """The best of a few quick fillings, or the first with `enough` stations. None proves nothing."""
    best, fewest = None, math.inf
    for weights in (problem.positional_weights, (problem.cost, problem.cost)):
        for sides in dict.fromkeys([problem.sides, (FRONT,), (BACK,)]):
            plan = Filling(problem, cycle_time, {side: weights[side].tolist() for side in sides}).run()
            plan = as_straight(plan) if plan and sides == (BACK,) else plan
            if plan and len(plan) < fewest and (not problem.placement_rules or problem.admits(plan, cycle_time)):
                best, fewest = plan, len(plan)
            if fewest <= enough:
                return best
    return best

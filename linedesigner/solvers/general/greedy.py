"""Fill one station after another by a priority rule. Plain Python, so that it answers before anything is compiled."""

import math
from bisect import bisect_left, insort
from collections.abc import Callable, Sequence
from itertools import islice

from linedesigner.solvers.general.supplies import Supplies
from linedesigner.solvers.problem.line import Problem
from linedesigner.solvers.problem.network import BACK, FRONT
from linedesigner.solvers.problem.plan import Load, Plan, as_straight, limit_of

Priorities = dict[int, Sequence[float]]  # per side that may be used, each task's priority
MOST_LOOKED_AT = 1000  # of the ready tasks, so that a huge graph with few links does not take quadratic time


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
        self.needed, self.spared = (
            0.0,
            (problem.pace * problem.length).tolist(),
        )  # a task shortens legs by at most its length
        self._tried = -1, -1, 0.0
        self.is_general = problem.is_general
        design = problem.design
        self.supplies = Supplies(problem) if design.people or design.equipment or design.limits else None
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
        if self.needed + self.cost[task] - self.spared[task] > self.limit and self.left > 1:
            return False
        load = self._with(side, task)
        clash = any(
            task in group and set(group).intersection(self.load.tasks) for group in self.problem.groups.separate
        )
        self._tried = side, task, self.problem.needed(load, self.start, self.end)
        if clash or self._tried[2] > self.limit:
            return False
        return not self.supplies or self.supplies.allow(side, task, self.limit - self._tried[2])

    def _with(self, side: int, task: int) -> Load:
        front, back = self.load
        if self.left == 1:  # the last task joins the two stretches
            return Load((*front, task, *back))
        return Load((*front, task), back) if side == FRONT else Load(front, (task, *back))

    def take(self, side: int, task: int) -> None:
        self.load, self.time = self._with(side, task), self.time + self.cost[task]
        self.needed = self._tried[2] if self._tried[:2] == (side, task) else 0.0
        if self.supplies:
            self.supplies.take(side, task)
        self.done[task] = True
        self.left -= 1
        for own, values in self.priorities.items():
            if not self.waiting[own][task]:
                del self.ready[bisect_left(self.ready, (-values[task], own, task))]
        for other in self.problem.network.opens[side][task]:
            self.waiting[side][other] -= 1
            if not (self.waiting[side][other] or self.done[other]):
                insort(self.ready, (-self.priorities[side][other], side, other))

    def close(self) -> bool:
        """End the station; False if it is not a legal one."""
        if not self.load.tasks or not self.problem.groups.allow(self.load.tasks):
            return False
        self.plan.append(self.load)
        if self.supplies:
            self.supplies.close(self.limit - self.needed)
        self.start += self.problem.span(self.load.front)
        self.end -= self.problem.span(self.load.back)
        self.load, self.time, self.needed = Load(()), 0.0, 0.0
        return True

    def choose(self) -> tuple[int, int] | None:
        room, cost = self.limit - self.time, self.cost
        looked_at = islice(self.ready, MOST_LOOKED_AT if self.load.tasks else None)
        return next(((side, task) for _, side, task in looked_at if cost[task] <= room and self.fits(side, task)), None)

    def run(self) -> Plan | None:
        while self.left:
            while choice := self.choose():
                self.take(*choice)
            if not self.close():
                return None
        return tuple(self.plan)


def first_plan(problem: Problem, cycle_time: float, enough: int = 0, hurry: Callable[[], bool] = bool) -> Plan | None:
    """The best of a few quick fillings, or the first with `enough` stations or in a `hurry`. None proves nothing."""
    best, fewest = None, math.inf
    for weights in (problem.positional_weights, (problem.cost, problem.cost)):
        for sides in dict.fromkeys([problem.sides, (FRONT,), (BACK,)]):
            plan = Filling(problem, cycle_time, {side: weights[side].tolist() for side in sides}).run()
            plan = as_straight(plan) if plan and sides == (BACK,) else plan
            if plan and len(plan) < fewest and (not problem.has_placement_rules or problem.admits(plan, cycle_time)):
                best, fewest = plan, len(plan)
            if fewest <= enough or (best and hurry()):
                return best
    return best

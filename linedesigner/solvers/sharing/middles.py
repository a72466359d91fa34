"""The plans for the middle of a line, whose ends shared stations have taken."""

from collections.abc import Iterator
from functools import cached_property
from itertools import islice, product

from linedesigner.solvers.control.budget import Budget
from linedesigner.solvers.problem.line import Problem
from linedesigner.solvers.problem.network import BACK, FRONT, members
from linedesigner.solvers.problem.plan import Load, Plan
from linedesigner.solvers.search.job import Job
from linedesigner.solvers.search.separate_lines import IMPOSSIBLE, line_search
from linedesigner.solvers.sharing.end_subsets import end_sets

LISTED_AT_ONCE, MOST_LISTED = 3, 6  # tasks; listing a few is quicker than setting up a search
MOST_PLANS = 400
SLICES = 6


class Middle:
    """`best` is the shortest plan found, and none has fewer than `lower` stations. Plans number their tasks as the
    whole line does. The middle follows `ahead` shared stations."""

    def __init__(
        self, job: Job, whole: Problem, cycle_time: float, front: int, back: int, ahead: int, budget: Budget
    ) -> None:
        self.whole, self.cycle_time = whole, cycle_time
        self.problem = whole.without(set(members(front)), set(members(back))).after(ahead)
        self.best: Plan | None
        if len(self.problem) <= LISTED_AT_ONCE and self.plans is not None:
            self.best = self.plans[0] if self.plans else None
            self.lower = IMPOSSIBLE if self.best is None else len(self.best)
            return
        search = line_search(job, self.problem, cycle_time, None, None)
        search.run(budget, SLICES)
        search.close()
        plan, lower = search.incumbent.plan, search.incumbent.lower
        self.best = plan and self._renumbered(plan)
        self.lower = IMPOSSIBLE if lower > len(self.problem) else lower

    @cached_property
    def plans(self) -> list[Plan] | None:
        """Every plan, shortest first; or None if there are too many to list."""
        problem = self.problem
        if not len(problem):
            return [()]
        if len(problem) > MOST_LISTED:
            return None
        found = list(islice(self._fillings(0, 0), MOST_PLANS))
        if len(found) == MOST_PLANS:
            return None
        return [self._renumbered(plan) for plan in sorted(found, key=len) if problem.admits(plan, self.cycle_time)]

    @cached_property
    def _ends(self) -> list[tuple[int, int]]:
        """The sets of tasks that the two ends may have taken while some are left between them."""
        problem, everything = self.problem, (1 << len(self.problem)) - 1
        fronts, backs = (
            [each.bits for each in end_sets(problem, side, float("inf"))[0]] if side in problem.sides else [0]
            for side in (FRONT, BACK)
        )
        return [(a, b) for a, b in product(fronts, backs) if not a & b and a | b != everything]

    def _fillings(self, front: int, back: int) -> Iterator[Plan]:
        problem = self.problem
        start = problem.start + problem.span(list(members(front)))
        end = problem.end - problem.span(list(members(back)))
        last = Load(tuple(members((1 << len(problem)) - 1 ^ (front | back))))
        if problem.fits(last, start, end, self.cycle_time):
            yield (last,)
        for a, b in self._ends:
            if (a, b) != (front, back) and not (front & ~a or back & ~b):
                load = Load(tuple(members(a ^ front)), tuple(members(b ^ back)))
                if problem.fits(load, start, end, self.cycle_time) and self._can_finish(a, b):
                    yield from ((load, *rest) for rest in self._fillings(a, b))

    def _can_finish(self, front: int, back: int) -> bool:
        if (front, back) not in self._finishes:
            self._finishes[front, back] = any(self._fillings(front, back))
        return self._finishes[front, back]

    @cached_property
    def _finishes(self) -> dict[tuple[int, int], bool]:
        return {}

    def _renumbered(self, plan: Plan) -> Plan:
        number = [self.whole.index[name] for name in self.problem.network.ids]
        return tuple(Load(*(tuple(number[task] for task in side) for side in load)) for load in plan)

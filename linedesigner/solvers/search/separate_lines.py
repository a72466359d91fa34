"""The search of each line by itself."""

import math
from collections.abc import Callable
from dataclasses import replace

from linedesigner.analysis.figures import Evaluation
from linedesigner.rules.catalogue import terms_of
from linedesigner.solvers.control.budget import Budget
from linedesigner.solvers.control.incumbent import Incumbent
from linedesigner.solvers.general.greedy import first_plan
from linedesigner.solvers.problem.bounds import floor_bound, plain_bound
from linedesigner.solvers.problem.conflicts import is_hopeless
from linedesigner.solvers.problem.line import Problem
from linedesigner.solvers.problem.neighbours import is_beyond_help
from linedesigner.solvers.search.job import Job
from linedesigner.solvers.search.portfolio import Search

IMPOSSIBLE = 10**9  # the bound of a trial that has no balance


def line_search(job: Job, problem: Problem, cycle_time: float, goal: int | None, start: Evaluation | None) -> Search:
    """The search of one line, begun with a quick balance. With a `goal`, it only asks if so many stations do.
    A `start` is a legal balance at this cycle time, or one at a longer cycle time to be repaired."""
    incumbent = Incumbent(problem, cycle_time, goal, goal or 0)
    if is_hopeless(problem, cycle_time):
        incumbent.prove(IMPOSSIBLE)
    elif job.method.code:
        incumbent.lower = plain_bound(problem, cycle_time)  # a paper's method gets no help from ours
        return Search(incumbent, [job.method.strategy(incumbent, job.budget)])
    elif start and all(len(each.lines) == 1 for each in start.balance.stations if problem.line.id in each.lines):
        plan = problem.plan(start.balance.order[problem.line.id], start.balance.stations)
        if start.cycle_time == cycle_time:
            incumbent.offer(plan)
        else:
            incumbent.hint = plan
    if not incumbent.settled:
        incumbent.offer(first_plan(problem, cycle_time, max(incumbent.lower, incumbent.enough), job.budget.cancelled))
    return Search(incumbent)


class SeparateLines:
    """Each line by itself. Its counts are of operators."""

    def __init__(self, job: Job, cycle_time: float, goal: int | None = None, start: Evaluation | None = None) -> None:
        self.job, self.cycle_time, self.goal = job, cycle_time, goal
        self.is_one = len(job.problems) == 1
        self.problems = [each.at(cycle_time) for each in job.problems]
        self.extra = sum(each.extra for each in self.problems)
        own = max(1, goal - self.extra) if goal is not None and self.is_one else None
        self.searches = [line_search(job, each, cycle_time, own, start) for each in self.problems]
        self.incumbents = [search.incumbent for search in self.searches]
        self.changed: Callable[[], None] = lambda: None
        self._bound = 0 if self.is_one else floor_bound(job.design, cycle_time)
        self._beyond_help: dict[int, bool] = {}
        for incumbent in self.incumbents:
            incumbent.changed = lambda: self.changed()

    @property
    def count(self) -> int | None:
        plans = [incumbent.plan for incumbent in self.incumbents if incumbent.plan]
        return self.extra + sum(map(len, plans)) if len(plans) == len(self.incumbents) else None

    @property
    def separate_count(self) -> int | None:
        return None if self.is_one else self.count

    @property
    def lower(self) -> int:
        """A bound for the whole floor, whose lines may share operators even though this search shares none."""
        if self.is_one or terms_of(self.job.design).most_lines == 1:
            return self.separate_lower
        return IMPOSSIBLE if any(map(self._is_beyond_help, self.impossible_lines)) else self._bound

    @property
    def separate_lower(self) -> int:
        """A bound for balances that share no operator."""
        return IMPOSSIBLE if self.impossible_lines else self.extra + sum(each.lower for each in self.incumbents)

    @property
    def impossible_lines(self) -> list[int]:
        """The lines that are proved to have no balance alone."""
        return [index for index, each in enumerate(self.incumbents) if each.lower > len(each.problem)]

    def _is_beyond_help(self, line: int) -> bool:
        if line not in self._beyond_help:
            self._beyond_help[line] = is_beyond_help(self.problems[line], self.problems, self.cycle_time)
        return self._beyond_help[line]

    @property
    def finished(self) -> bool:
        is_decided = self.goal is not None and (self.lower > self.goal or (self.count or IMPOSSIBLE) <= self.goal)
        return is_decided or self.lower == IMPOSSIBLE or all(search.finished for search in self.searches)

    def evaluation(self) -> Evaluation:
        return self.job.evaluate_plans([incumbent.plan or () for incumbent in self.incumbents], self.cycle_time)

    def run(self, budget: Budget, slices: float = math.inf) -> None:
        due = [search for search in self.searches if not search.finished]
        for index, search in enumerate(due):
            if not self.finished:
                search.run(replace(budget, memory=budget.memory // len(due)).part(1 / (len(due) - index)), slices)

    def close(self) -> None:
        for incumbent, search in zip(self.incumbents, self.searches, strict=True):
            incumbent.changed = lambda: None
            search.close()

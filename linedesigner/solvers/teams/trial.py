"""The search for few operators at one cycle time, for a design whose only line has workplaces."""

import math
from collections.abc import Callable
from dataclasses import replace

from linedesigner.analysis.figures import Evaluation
from linedesigner.model.balance import Balance
from linedesigner.solvers.control.budget import Budget
from linedesigner.solvers.problem.line import Problem
from linedesigner.solvers.search.job import Job
from linedesigner.solvers.teams.greedy import first_balance
from linedesigner.solvers.teams.incumbent import TeamIncumbent
from linedesigner.solvers.teams.line import TeamLine
from linedesigner.solvers.teams.search import TeamSearch


def team_search(
    problem: Problem, cycle_time: float, goal: int | None, start: Evaluation | None, least: int = 1
) -> TeamSearch:
    """The search of one line, begun with a quick balance, and with its part of `start` if that fits."""
    incumbent, name = TeamIncumbent(TeamLine.of(problem), cycle_time, goal, least), problem.line.id
    if start and not incumbent.settled:
        stations = tuple(each for each in start.balance.stations if name in each.lines)
        incumbent.offer_balance(Balance(cycle_time, {name: start.balance.order[name]}, stations))
    first_balance(incumbent)
    return TeamSearch(incumbent)


class TeamTrial:
    """A `Trial`. Balances with fewer than `least` operators do not count."""

    separate_count = None

    def __init__(
        self, job: Job, cycle_time: float, goal: int | None = None, start: Evaluation | None = None, least: int = 1
    ) -> None:
        (problem,) = job.problems
        self.job, self.search = job, team_search(problem, cycle_time, goal, start, least)
        self.incumbent = self.search.incumbent
        self.changed: Callable[[], None] = lambda: None
        self.incumbent.changed = lambda: self.changed()

    @property
    def count(self) -> int | None:
        return self.incumbent.count

    @property
    def lower(self) -> int:
        return self.incumbent.lower

    @property
    def finished(self) -> bool:
        return self.search.finished

    def evaluation(self) -> Evaluation:
        assert self.incumbent.best is not None
        balance, empty = self.incumbent.best.balance, {line.id: () for line in self.job.design.lines}
        return self.job.judged(replace(balance, order={**empty, **balance.order}))

    def run(self, budget: Budget, slices: float = math.inf) -> None:
        self.search.run(budget, slices)

    def close(self) -> None:
        self.incumbent.changed = lambda: None
        self.search.close()

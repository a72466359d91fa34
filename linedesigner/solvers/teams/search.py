"""The strategies that search one line with workplaces."""

from dataclasses import replace

from linedesigner.solvers.control.budget import Budget
from linedesigner.solvers.control.strategy import Strategy
from linedesigner.solvers.search.portfolio import FEW_TASKS, Turns
from linedesigner.solvers.teams.beams import by_beams
from linedesigner.solvers.teams.greedy import by_list_scheduling
from linedesigner.solvers.teams.incumbent import TeamIncumbent


def strategies(incumbent: TeamIncumbent, budget: Budget) -> list[Strategy]:
    compiled = [by_beams(incumbent, budget)] if budget.compiled else []
    return [*compiled, by_list_scheduling(incumbent, budget.seed), _programme(incumbent, budget)]


def _programme(incumbent: TeamIncumbent, budget: Budget) -> Strategy:
    """CP-SAT joins at once on a small line, and on a long one when the others seem stuck."""
    yield from [None] * (1 + max(0, len(incumbent.line) - FEW_TASKS))
    from linedesigner.solvers.teams.programme import by_programme

    yield from by_programme(incumbent, replace(budget, threads=1))


class TeamSearch(Turns):
    def __init__(self, incumbent: TeamIncumbent) -> None:
        super().__init__()
        self.incumbent = incumbent

    @property
    def settled(self) -> bool:
        return self.incumbent.settled

    def _strategies(self, budget: Budget) -> list[Strategy]:
        return strategies(self.incumbent, budget)

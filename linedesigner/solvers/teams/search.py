"""The strategies that search one line with workplaces."""

from linedesigner.solvers.control.budget import Budget
from linedesigner.solvers.control.strategy import Strategy
from linedesigner.solvers.search.portfolio import Turns
from linedesigner.solvers.teams.beams import by_beams
from linedesigner.solvers.teams.greedy import by_list_scheduling
from linedesigner.solvers.teams.incumbent import TeamIncumbent


def strategies(incumbent: TeamIncumbent, budget: Budget) -> list[Strategy]:
    compiled = [by_beams(incumbent, budget)] if budget.compiled else []
    return [*compiled, by_list_scheduling(incumbent, budget.seed)]


class TeamSearch(Turns):
    def __init__(self, incumbent: TeamIncumbent) -> None:
        super().__init__()
        self.incumbent = incumbent

    @property
    def settled(self) -> bool:
        return self.incumbent.settled

    def _strategies(self, budget: Budget) -> list[Strategy]:
        return strategies(self.incumbent, budget)

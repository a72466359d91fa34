"""Search a line with workplaces with CP-SAT: for the fewest operators, and then for the fewest positions.

The model rules out no legal balance, so its bounds hold even where the evaluator rejects its solutions.
"""

import math
from collections.abc import Callable, Generator
from contextlib import closing
from itertools import chain

from linedesigner.solvers.control.budget import Budget
from linedesigner.solvers.control.strategy import Strategy
from linedesigner.solvers.general.cpsat import minimise
from linedesigner.solvers.general.programme import in_slices
from linedesigner.solvers.teams.incumbent import TeamIncumbent
from linedesigner.solvers.teams.model import TeamModel
from linedesigner.solvers.teams.model_rules import add_rules

MOST_VARIABLES = 40_000


def by_programme(incumbent: TeamIncumbent, budget: Budget) -> Strategy:
    """It ends early if its model is too large, or the evaluator rejects what it finds."""
    while not incumbent.settled:
        before = incumbent.count, incumbent.positions, incumbent.lower > incumbent.target
        yield from (_fewest_positions if before[2] else _fewest_operators)(incumbent, budget)
        if before == (incumbent.count, incumbent.positions, incumbent.lower > incumbent.target):
            return


def _fewest_operators(incumbent: TeamIncumbent, budget: Budget) -> Strategy:
    line, most = incumbent.line, incumbent.target
    positions = min(line.most_positions, most + int(line.problem.demands.first.max()) - 1)
    if team := (yield from _built(incumbent, positions, most)):
        if incumbent.goal is None:
            team.model.minimize(team.operators)

        def prove(bound: float) -> None:
            incumbent.prove(math.ceil(min(most + 1, bound - 1e-6)))

        yield from _solve(team, incumbent, budget, prove, lambda: incumbent.lower > incumbent.target)


def _fewest_positions(incumbent: TeamIncumbent, budget: Budget) -> Strategy:
    most = (incumbent.positions or 1) - 1
    if team := (yield from _built(incumbent, most, incumbent.target + 1)):
        team.model.minimize(team.positions)

        def prove(bound: float) -> None:
            incumbent.prove_positions(math.ceil(min(most + 1, bound - 1e-6)))

        yield from _solve(team, incumbent, budget, prove, lambda: incumbent.settled)


def _built(incumbent: TeamIncumbent, positions: int, operators: int) -> Generator[None, None, TeamModel | None]:
    if incumbent.settled:
        return None
    team = TeamModel(incumbent.line, incumbent.cycle_time, max(1, positions))
    if team.variables > MOST_VARIABLES:
        return None
    yield from in_slices(chain(team.build(), add_rules(team)), team.variables)
    team.model.add(team.operators >= min(incumbent.lower, operators + 1))
    team.model.add(team.operators <= operators)
    team.model.add(team.positions >= incumbent.lower_positions)
    return team


def _solve(
    team: TeamModel, incumbent: TeamIncumbent, budget: Budget, prove: Callable[[float], None], done: Callable[[], bool]
) -> Strategy:
    def solving() -> Strategy:
        if (yield from minimise(team.model, budget, lambda value: incumbent.offer(team.plan(value)), prove)):
            prove(math.inf)

    with closing(solving()) as steps:
        for _ in steps:
            if done():
                return
            yield

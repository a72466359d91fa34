"""Heuristics that fill one station after another by a priority rule."""

import random

from linedesigner.solvers.control.budget import Budget
from linedesigner.solvers.control.incumbent import Incumbent
from linedesigner.solvers.control.strategy import Strategy
from linedesigner.solvers.general.greedy import Filling, Priorities

COMSOAL_RUNS = 1000


def _fill(incumbent: Incumbent, budget: Budget, priorities: Priorities) -> Strategy:
    usable = {side: priorities[side] for side in incumbent.problem.sides}
    incumbent.offer(Filling(incumbent.problem, incumbent.cycle_time, usable).run())
    budget.meter.nodes += 1
    yield


def largest_time(incumbent: Incumbent, budget: Budget) -> Strategy:
    """The longest task that is ready and fits goes next."""
    return _fill(incumbent, budget, dict.fromkeys(incumbent.problem.sides, incumbent.problem.cost.tolist()))


def positional_weight(incumbent: Incumbent, budget: Budget) -> Strategy:
    """Helgeson and Birnie: the task with the most work waiting behind it goes next."""
    return _fill(incumbent, budget, dict(enumerate(each.tolist() for each in incumbent.problem.positional_weights)))


class _RandomFilling(Filling):
    rng: random.Random

    def choose(self) -> tuple[int, int] | None:
        fitting = [(side, task) for _, side, task in self.ready if self.fits(side, task)]
        return self.rng.choice(fitting) if fitting else None


def comsoal(incumbent: Incumbent, budget: Budget) -> Strategy:
    """Arcus: many balances, each made by drawing at random from the tasks that are ready and fit."""
    problem, rng = incumbent.problem, random.Random(budget.seed)
    for _ in range(COMSOAL_RUNS):
        filling = _RandomFilling(problem, incumbent.cycle_time, dict.fromkeys(problem.sides, [0.0] * len(problem)))
        filling.rng = rng
        incumbent.offer(filling.run())
        budget.meter.nodes += 1
        yield

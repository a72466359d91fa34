"""Heuristics that fill one station after another by a priority rule."""

import random

from linedesigner.solvers.control.budget import Budget
from linedesigner.solvers.control.incumbent import Incumbent
from linedesigner.solvers.control.strategy import Strategy
from linedesigner.solvers.general.greedy import Filling, Priorities
from linedesigner.solvers.problem.line import Problem
from linedesigner.solvers.problem.plan import Plan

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
    fills_up: bool

    def choose(self) -> tuple[int, int] | None:
        if not self.fills_up and self.load.tasks and self.ready:
            _, side, task = self.rng.choice(self.ready)
            return (side, task) if self.fits(side, task) else None
        fitting = [(side, task) for _, side, task in self.ready if self.fits(side, task)]
        return self.rng.choice(fitting) if fitting else None


def random_plan(problem: Problem, cycle_time: float, rng: random.Random, fills_up: bool = True) -> Plan | None:
    """A balance made by drawing at random from the tasks that are ready and fit; None if that gets stuck.
    Without `fills_up`, it draws from all that are ready, and the first that does not fit ends the station."""
    filling = _RandomFilling(problem, cycle_time, dict.fromkeys(problem.sides, [0.0] * len(problem)))
    filling.rng, filling.fills_up = rng, fills_up
    return filling.run()


def comsoal(incumbent: Incumbent, budget: Budget) -> Strategy:
    """Arcus: the best of many random balances."""
    rng = random.Random(budget.seed)
    for _ in range(COMSOAL_RUNS):
        incumbent.offer(random_plan(incumbent.problem, incumbent.cycle_time, rng))
        budget.meter.nodes += 1
        yield

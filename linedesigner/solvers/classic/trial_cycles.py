"""Roy and Khan's algorithm (section 4): the fewest stations first, and then the least expected variance of idle time.

Balances are drawn at random at trial cycle times, from the mean load of a station up to the real cycle time. A short
trial leaves slack in every station, and so spreads the idle time. Drawing proves nothing.
"""

import random
from collections.abc import Iterator
from dataclasses import replace
from statistics import pvariance

import numpy as np

from linedesigner.solvers.classic.priority import random_plan
from linedesigner.solvers.control.budget import Budget
from linedesigner.solvers.control.incumbent import Incumbent
from linedesigner.solvers.control.strategy import Strategy
from linedesigner.solvers.problem.line import Problem
from linedesigner.solvers.problem.plan import Plan

TRIALS = 12  # the paper steps by one unit of time, which would make the result depend on the unit
MOST_DRAWS = 400  # at each trial; a small line has few balances, and gets fewer


def drawn_plans(problem: Problem, cycle_time: float, stations: int, budget: Budget) -> Iterator[Plan | None]:
    """Draws that aim at so many stations, with None for each that fails. Each round tries every trial cycle time, so
    that a search which is cut short has seen them all. Rounds take turns: full stations give the fewest, but the
    most even balance often has one that could take another task."""
    rng, shortest = random.Random(budget.seed), max(problem.cost.sum() / stations, problem.cost.max())
    trials = np.unique(np.linspace(min(shortest, cycle_time), cycle_time, TRIALS)).tolist()
    for turn in range(min(MOST_DRAWS, 2 + len(problem) ** 3 // 20)):
        for trial in trials:
            budget.meter.nodes += 1
            yield random_plan(problem, trial, rng, fills_up=turn % 2 == 0)


def fewest(incumbent: Incumbent, budget: Budget) -> Strategy:
    """Aims at the theoretical minimum, and at one station more after each failure."""
    stations = incumbent.lower
    while stations <= incumbent.target:
        for plan in drawn_plans(incumbent.problem, incumbent.cycle_time, stations, budget):
            incumbent.offer(plan)
            yield
        stations += 1


def steadiest(problem: Problem, plan: Plan, cycle_time: float, budget: Budget) -> Plan:
    """Of this plan and the draws with as many stations, the one with the least expected variance of idle time.
    With the count fixed, the tasks' own variance adds the same to each, so only the mean loads are compared."""
    on_average = replace(problem, z=0.0)

    def spread(own: Plan) -> float:
        return pvariance(on_average.needed(*placed) for placed in problem.placed(own))

    least = spread(plan)
    for drawn in drawn_plans(problem, cycle_time, len(plan), budget):
        if budget.spent():
            break
        if drawn and len(drawn) == len(plan) and (own := spread(drawn)) < least:
            plan, least = drawn, own
    return plan

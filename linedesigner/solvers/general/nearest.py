"""The plan that breaks the least, for a line of which no legal one is known."""

import numpy as np

from linedesigner.solvers.control.budget import Budget
from linedesigner.solvers.general.blocks import Blocks
from linedesigner.solvers.general.greedy import first_plan
from linedesigner.solvers.kernels.loading import kernels_usable
from linedesigner.solvers.problem.line import Problem
from linedesigner.solvers.problem.plan import Load, Plan, limit_of

STEPS_PER_TASK = 150
STATION_PRICE = 0.02  # in cycles of fault, so that a further station must mend something


def nearest_plan(problem: Problem, cycle_time: float, budget: Budget) -> Plan:
    """It keeps precedence, and may break any other rule."""
    if legal := first_plan(problem, cycle_time, len(problem)):
        return legal
    plan = _cut_in_order(problem, cycle_time)
    return _repaired(problem, cycle_time, len(plan), budget) if kernels_usable(budget, "repairing") else plan


def _cut_in_order(problem: Problem, cycle_time: float) -> Plan:
    """Stations that fit the cycle time, unless they have only one task."""
    loads, start = [Load(())], problem.start
    for task in range(len(problem)):
        grown = Load((*loads[-1].front, task))
        if len(grown.front) == 1 or problem.needed(grown, start, problem.end) <= limit_of(cycle_time):
            loads[-1] = grown
        else:
            start += problem.span(loads[-1].front)
            loads.append(Load((task,)))
    return tuple(loads)


def _repaired(problem: Problem, cycle_time: float, stations: int, budget: Budget) -> Plan:
    from linedesigner.solvers.general.construction import first_draft, station_counts
    from linedesigner.solvers.kernels.repairing.draft import plan_of, setting_for
    from linedesigner.solvers.kernels.repairing.rounds import Heat, anneal

    setting, blocks, found = setting_for(problem, cycle_time), Blocks(problem, cycle_time), []
    random, heat = np.random.default_rng(budget.seed), Heat(0.01, 0.001, spread=0.2)
    possible = station_counts(setting) or range(1, len(problem) + 1)
    counts = (max(possible[0], min(possible[-1], each)) for each in (stations, stations + 1 + stations // 8))
    for count in dict.fromkeys(counts):
        draft = first_draft(blocks, setting, count, random)
        for _ in anneal(setting, draft, heat, STEPS_PER_TASK * (len(problem) + 10), 0.0):
            if budget.spent():
                break
        found.append((draft.now[0]["least_fault"] + STATION_PRICE * count, plan_of(draft.nearest, count)))
    return min(found)[1]

"""Sparling's preference-order dynamic programme for variable times (thesis, part V).

As in the reaching programme, sets of tasks are reached from those one task smaller. But the last station now has a mean
and a variance, so a set keeps every way of reaching it that no other is sure to beat.
"""

import math
from collections import defaultdict
from itertools import product
from typing import NamedTuple

from linedesigner.analysis.fit import time_needed
from linedesigner.solvers.classic.subsets import Pick, Subsets, as_load
from linedesigner.solvers.control.budget import Budget
from linedesigner.solvers.control.incumbent import Incumbent
from linedesigner.solvers.control.strategy import Strategy
from linedesigner.solvers.general.greedy import first_plan
from linedesigner.solvers.problem.plan import Plan, limit_of

BYTES_PER_WAY = 260


class Way(NamedTuple):
    """The full stations, the last one's mean and variance, and how it came about."""

    full: int
    mean: float
    variance: float
    pick: Pick | None = None
    before: "Way | None" = None


def is_preferred(one: Way, other: Way, z: float) -> bool:
    """Whether every task that can join the other's last station can join this one's. Adding variance to both only
    narrows the gap between their standard deviations."""
    if one.full != other.full:
        return one.full < other.full
    return one.mean + z * max(0.0, math.sqrt(one.variance) - math.sqrt(other.variance)) <= other.mean


def preference_order(incumbent: Incumbent, budget: Budget) -> Strategy:
    problem, limit = incumbent.problem, limit_of(incumbent.cycle_time)
    subsets, cost, variance = Subsets(problem, incumbent.cycle_time), problem.cost.tolist(), problem.variance.tolist()
    incumbent.offer(first_plan(problem, incumbent.cycle_time, enough=len(problem)))
    sets, kept = {0: [Way(0, 0.0, 0.0)]}, 0
    for _ in range(len(problem)):
        reached: dict[int, list[Way]] = defaultdict(list)
        for done, ways in sets.items():
            for pick, way in product(subsets.ready(done), ways):
                new = Way(way.full, way.mean + cost[pick[1]], way.variance + variance[pick[1]], pick, way)
                if time_needed(new.mean, new.variance, problem.z) > limit:
                    new = Way(way.full + 1, cost[pick[1]], variance[pick[1]], pick, way)
                rivals = reached[done | 1 << pick[1]]
                if not any(is_preferred(rival, new, problem.z) for rival in rivals):
                    rivals[:] = [*(rival for rival in rivals if not is_preferred(new, rival, problem.z)), new]
            budget.meter.nodes += 1
            kept += len(ways)
            if (kept + len(reached)) * (BYTES_PER_WAY + len(problem) // 7) > budget.memory:
                return
            yield
        sets = reached
    best = sets[subsets.everything][0]
    incumbent.offer(_plan(best))
    incumbent.prove(best.full + 1)


def _plan(way: Way) -> Plan:
    stations: list[list[Pick]] = [[] for _ in range(way.full + 1)]
    while way.pick and way.before:
        stations[way.full].append(way.pick)
        way = way.before
    return tuple(as_load(tuple(picks)) for picks in stations)

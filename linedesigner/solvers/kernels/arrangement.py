"""A balance in the form that the annealer changes: every task in one of 2M segments.

Segment k < M is the front of station k, counted from the opening, and segment 2M − 1 − k is its back. Precedence
holds when no task is in an earlier segment than a predecessor. A straight line leaves the backs empty.
"""

from typing import NamedTuple

import numpy as np

from linedesigner.solvers.kernels.instance import Exact, Lists, lists
from linedesigner.solvers.kernels.scratch import Records, records
from linedesigner.solvers.problem import Floats, Load, Plan, Problem
from linedesigner.solvers.scaling import Ints

COMFORT, SMOOTHNESS, WALKING, CONCENTRATE_IDLE = range(4)
GOAL_CODES = {"comfort": COMFORT, "smoothness": SMOOTHNESS, "walking": WALKING, "concentrate-idle": CONCENTRATE_IDLE}


class Setting(NamedTuple):
    """What does not change. `outside` holds the loads of the design's other stations."""

    goal: int
    cycle_time: float
    reach: int
    before: Lists
    after: Lists
    exact: Exact
    outside: Floats


class Arrangement(NamedTuple):
    """`segment[task]` is where a task is, and `best` where it was in the best legal balance so far."""

    now: Records
    segment: Ints
    best: Ints
    segments: Records
    stations: Records
    moved: Ints
    random: Ints


def setting_for(
    problem: Problem, exact: Exact, cycle_time: float, goal: str, stations: int, outside: list[float]
) -> Setting:
    needs = problem.network.needs
    reach = stations * len(problem.sides)
    return Setting(
        GOAL_CODES[goal], float(cycle_time), reach, lists(needs[0]), lists(needs[1]), exact, np.array(outside, float)
    )


def arrangement_for(plan: Plan, tasks: int, seed: int) -> Arrangement:
    segment = np.zeros(tasks, np.int64)
    for station, load in enumerate(plan):
        segment[list(load.front)], segment[list(load.back)] = station, 2 * len(plan) - 1 - station
    now = records(1, "moves", "energy value excess best heat cooling penalty")
    now["best"] = np.inf
    return Arrangement(
        now,
        segment,
        segment.copy(),
        segments=records(2 * len(plan), "count length", "cost variance"),
        stations=records(len(plan), "", "load legs variance"),
        moved=np.zeros((2 * tasks, 2), np.int64),
        random=np.array([seed], np.int64),
    )


def plan_of(segment: Ints, stations: int) -> Plan:
    tasks = [tuple(np.flatnonzero(segment == index).tolist()) for index in range(2 * stations)]
    return tuple(Load(tasks[station], tasks[-1 - station]) for station in range(stations))

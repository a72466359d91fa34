"""A balance in the form that the annealer changes: every task in one of 2M segments.

Segment k < M is the front of station k, counted from the opening, and segment 2M − 1 − k is its back. Precedence
holds when no task is in an earlier segment than a predecessor. A straight line leaves the backs empty.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from linedesigner.solvers.kernels.arrays import Lists, Records, lists, records
from linedesigner.solvers.kernels.packed_line import PackedLine, pack_line
from linedesigner.solvers.kernels.rules import Rules, rules_for, sequence_of
from linedesigner.solvers.problem.demands import Floats, Ints
from linedesigner.solvers.problem.line import Problem
from linedesigner.solvers.problem.plan import Load, Plan

COMFORT, SMOOTHNESS, WALKING, CONCENTRATE_IDLE = range(4)
STOPS, IDLE_VARIANCE, MOVES, OVERLOAD_COUNT, OVERLOAD_TIME, DEVIATION = range(4, 10)
GOAL_CODES = {
    "comfort": COMFORT,
    "smoothness": SMOOTHNESS,
    "walking": WALKING,
    "concentrate-idle": CONCENTRATE_IDLE,
    "stop-probability": STOPS,
    "idle-variance": IDLE_VARIANCE,
    "moves": MOVES,
    "overload-count": OVERLOAD_COUNT,
    "overload-time": OVERLOAD_TIME,
    "deviation": DEVIATION,
}


class Setting(NamedTuple):
    """What does not change. `outside` holds the loads of the design's other stations, and `full` is the load that takes
    a whole cycle: more than `cycle_time` under a load limit. A task outside its `home` costs its `price`."""

    goal: int
    cycle_time: float
    full: float
    reach: int
    by_model: bool
    resequences: bool
    before: Lists
    after: Lists
    line: PackedLine
    rules: Rules
    extra: Ints
    outside: Floats
    home: Ints
    price: Floats


class Arrangement(NamedTuple):
    """`segment[task]` is where a task is, and `best` where it was in the best legal balance so far.
    `surplus[segment, model]` is what a model takes beyond the mean, and `totals[station, cycle]` a station's load."""

    now: Records
    segment: Ints
    best: Ints
    segments: Records
    stations: Records
    moved: Ints
    random: Ints
    sequence: Ints
    best_sequence: Ints
    surplus: Floats
    totals: Floats
    work: Ints


def setting_for(
    problem: Problem, cycle_time: float, goal: str, stations: int, outside: Sequence[float] = ()
) -> Setting:
    needs, share = problem.network.needs, problem.terms.usable_share
    return Setting(
        goal=GOAL_CODES[goal],
        cycle_time=float(cycle_time),
        full=cycle_time / share,
        reach=stations * len(problem.sides),
        by_model=problem.is_peak or GOAL_CODES[goal] >= OVERLOAD_COUNT,
        resequences=False,
        before=lists(needs[0]),
        after=lists(needs[1]),
        line=pack_line(problem, cycle_time),
        rules=rules_for(problem),
        extra=problem.demands.extra,
        outside=np.array(outside, float) / share,
        home=np.zeros(0, np.int64),
        price=np.zeros(0),
    )


def arrangement_for(problem: Problem, plan: Plan, seed: int) -> Arrangement:
    tasks, sequence = len(problem), sequence_of(problem)
    segment = np.zeros(tasks, np.int64)
    for station, load in enumerate(plan):
        segment[list(load.front)], segment[list(load.back)] = station, 2 * len(plan) - 1 - station
    now = records(1, "moves", "energy value excess best heat cooling penalty")
    now["best"] = np.inf
    return Arrangement(
        now,
        segment,
        segment.copy(),
        segments=records(2 * len(plan), "count length extra number", "cost variance stride start"),
        stations=records(len(plan), "number", "load legs variance"),
        moved=np.zeros((2 * tasks, 2), np.int64),
        random=np.array([seed], np.int64),
        sequence=sequence,
        best_sequence=sequence.copy(),
        surplus=np.zeros((2 * len(plan), problem.demands.surplus.shape[1])),
        totals=np.zeros((len(plan), len(sequence))),
        work=np.zeros((3, tasks), np.int64),
    )


def plan_of(segment: Ints, stations: int) -> Plan:
    tasks = [tuple(np.flatnonzero(segment == index).tolist()) for index in range(2 * stations)]
    return tuple(Load(tasks[station], tasks[-1 - station]) for station in range(stations))

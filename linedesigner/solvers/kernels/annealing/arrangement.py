"""A balance in the form that the annealer changes: every task in one of 2M segments.

Segment k < M is the front of station k, counted from the opening, and segment 2M − 1 − k is its back. Precedence
holds when no task is in an earlier segment than a predecessor. A straight line leaves the backs empty.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from linedesigner.solvers.kernels.arrays import Lists, Records, lists, record_type
from linedesigner.solvers.kernels.packed_line import PackedLine, pack_line
from linedesigner.solvers.kernels.rules import Rules, rules_for, sequence_of
from linedesigner.solvers.problem.demands import Floats, Ints
from linedesigner.solvers.problem.line import Problem
from linedesigner.solvers.problem.plan import Load, Plan

COMFORT, SMOOTHNESS, WALKING, CONCENTRATE_IDLE = range(4)
STOPS, IDLE_VARIANCE, OVERLOAD_COUNT, OVERLOAD_TIME, DEVIATION = range(4, 9)
GOAL_CODES = {
    "comfort": COMFORT,
    "smoothness": SMOOTHNESS,
    "walking": WALKING,
    "concentrate-idle": CONCENTRATE_IDLE,
    "stop-probability": STOPS,
    "idle-variance": IDLE_VARIANCE,
    "overload-count": OVERLOAD_COUNT,
    "overload-time": OVERLOAD_TIME,
    "deviation": DEVIATION,
}

PROGRESS = record_type(  # of the annealing
    moves=int,  # the entries of `Arrangement.moved` in use
    value=float,  # of the goal, for the arrangement that was assessed last
    excess=float,  # by how much that one is illegal, in cycles
    energy=float,  # value + penalty × excess, for the one that was accepted last
    best=float,  # the least value of a legal arrangement so far
    heat=float,
    cooling=float,  # the factor on the heat at each step
    penalty=float,
)
SEGMENT = record_type(  # the sums of its tasks, and where it stands
    count=int,
    length=int,
    extra=int,  # parallel operators
    number=int,  # of its stretch along the flow
    cost=float,
    variance=float,
    start=float,  # its distance from the entry
)
STATION = record_type(  # the figures that the goals read
    number=int,  # along the flow
    load=float,  # for each operator
    legs=float,  # as a time
    variance=float,
)


class Setting(NamedTuple):
    """What does not change while the annealer runs."""

    goal: int
    cycle_time: float
    full: float  # the load that takes a whole cycle: more than `cycle_time` where only a share of it may be used
    reach: int  # the segments that may hold tasks
    by_model: bool  # each cycle of the sequence is worked out
    resequences: bool  # the sequence may change too
    before: Lists  # [task]: its predecessors
    after: Lists  # [task]: its successors
    line: PackedLine
    rules: Rules
    extra: Ints  # [task]: the parallel operators that it brings
    outside: Floats  # the loads of the design's other stations


class Arrangement(NamedTuple):
    """What the annealer changes: the balance, its sums, and the best legal one so far."""

    now: Records  # one PROGRESS record
    segment: Ints  # [task]: where it is
    best: Ints  # [task]: where it was in the best legal balance
    segments: Records
    stations: Records
    used: Floats  # [station, k]: what its tasks take of capacity k
    moved: Ints  # each task of the move on trial, with the segment that it came from
    random: Ints  # one number: the generator's state
    sequence: Ints
    best_sequence: Ints
    surplus: Floats  # [segment, model]: what a model takes beyond the mean
    totals: Floats  # [station, cycle]: its load in each cycle of the sequence
    work: Ints  # for `order_stretch`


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
    )


def arrangement_for(problem: Problem, plan: Plan, seed: int) -> Arrangement:
    tasks, sequence = len(problem), sequence_of(problem)
    segment = np.zeros(tasks, np.int64)
    for station, load in enumerate(plan):
        segment[list(load.front)], segment[list(load.back)] = station, 2 * len(plan) - 1 - station
    now = np.zeros(1, PROGRESS)
    now["best"] = np.inf
    return Arrangement(
        now,
        segment,
        segment.copy(),
        segments=np.zeros(2 * len(plan), SEGMENT),
        stations=np.zeros(len(plan), STATION),
        used=np.zeros((len(plan), len(problem.capacities.names))),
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

"""A balance under repair: every task in one of 2M segments, with precedence kept and any other rule perhaps broken.

Segment k < M is the front of level k, counted from the opening, and segment 2M − 1 − k is its back. The innermost
level has one stretch, so segment M stays empty, and a straight line leaves every back empty.

A station's number depends on which levels have no front. Where numbers matter, each level is therefore declared to be
`back_only` or not, and a front that disagrees is a fault. Moving one task then never renumbers the line.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from linedesigner.solvers.kernels.arrays import Lists, Records, lists, record_type
from linedesigner.solvers.kernels.packed_line import PackedLine, pack_line
from linedesigner.solvers.kernels.repairing.resources import Resources, resources_for
from linedesigner.solvers.kernels.repairing.seating import seats_for
from linedesigner.solvers.kernels.rules import Rules, rules_for, sequence_of
from linedesigner.solvers.problem.demands import Floats, Ints
from linedesigner.solvers.problem.line import Problem
from linedesigner.solvers.problem.plan import Load, Plan

NONE = -1
FAULT = 0.15  # for one broken rule, or for each station that a task is outside its range
MOST_SWAPS = 4  # of people, in one step
MOST_SHARERS = 12  # of a copy that are told apart

NOW = record_type(
    heat=float,
    cooling=float,  # the heat's factor at each step
    penalty=float,  # the price of one cycle of fault
    spread=float,  # the price of a station's squared load, which evens the loads out
    escalation=float,  # what a level's weight gains each time that it is found faulty
    first_level=int,  # moves start between these two levels
    last_level=int,
    steps=int,
    moves=int,  # rows in use in `moved`
    swaps=int,  # rows in use in `swapped`
    marks=int,  # rows in use in `marked`
    faulty=int,  # levels with a fault
    fault=float,  # their sum
    shortage=float,  # the fault of the copies of equipment that are lacking
    cost=float,  # the price of the tasks that are away from home
    best_cost=float,  # of `best`; infinite until a legal balance is met
    least_fault=float,  # of `nearest`
)
SEGMENT = record_type(
    first=int,  # its tasks are a linked list
    count=int,
    cost=float,
    length=int,
    start=int,  # on the track, in steps
    stretch=int,  # the stretches before it
)
LEVEL = record_type(
    back_only=int,
    number=int,
    weight=float,  # of its fault; it grows while the fault lasts
    is_marked=int,
)
SCORE = record_type(
    fault=float,  # in cycles
    load=float,  # in cycles
    beyond=float,  # the time that it needs beyond its tasks' costs and its people's delays
    displaced=int,  # its people who have left another station
    cost=float,  # the price of its tasks that are away from home
)


class Setting(NamedTuple):
    """What does not change during a repair."""

    line: PackedLine
    rules: Rules
    before: Lists
    after: Lists
    sequence: Ints
    is_u: bool
    is_numbered: bool  # stations' numbers matter
    is_spatial: bool  # a task's move matters to the stations between its old and its new one
    home: Ints  # [task]: the number of its old station, or 0
    price: Floats  # [task]: the cost of being elsewhere
    resources: Resources


class Draft(NamedTuple):
    now: Records
    segment: Ints  # [task]
    links: Ints  # [task]: the task before it and the task after it in its segment's list
    segments: Records
    levels: Records
    scores: Records  # [level]
    trials: Records  # [level]: its score if the moves on trial are kept
    moved: Ints  # each move on trial: the task, and the segment that it left
    marked: Ints  # the levels that those moves affect
    best: Ints  # `segment` in the cheapest legal balance so far
    nearest: Ints  # `segment` in the balance with the least fault so far
    random: Ints
    used: Floats  # working space, by capacity
    surplus: Floats  # working space, by side and model
    work: Ints  # working space for ordering a stretch
    seats: Records
    swapped: Ints  # each swap of people on trial: the two seats
    crew: Ints  # working space for a level's seats
    kinds: Records  # of equipment
    users: Ints  # [segment, kind]: the tasks that need it
    copies: Ints  # [kind, n]: the copies that n tasks share


def setting_for(problem: Problem, cycle_time: float) -> Setting:
    rules, resources = rules_for(problem), resources_for(problem, cycle_time)
    return Setting(
        line=pack_line(problem, cycle_time),
        rules=rules,
        before=lists(problem.network.needs[0]),
        after=lists(problem.network.needs[1]),
        sequence=sequence_of(problem),
        is_u=len(problem.sides) == 2,
        is_numbered=rules.ranged or resources.has_pins,
        is_spatial=bool(problem.pace or problem.demands.placed.any()),
        home=np.zeros(len(problem), np.int64),
        price=np.zeros(len(problem)),
        resources=resources,
    )


def draft_for(setting: Setting, segment: Sequence[int] | Ints, back_only: Sequence[int] | Ints, seed: int) -> Draft:
    """A draft with one level for each entry of `back_only`."""
    tasks, stations, resources = len(segment), len(back_only), setting.resources
    now, levels = np.zeros(1, NOW), np.zeros(stations, LEVEL)
    now["best_cost"], now["least_fault"], now["last_level"], now["cooling"] = np.inf, np.inf, stations - 1, 1.0
    levels["back_only"], levels["weight"] = back_only, 1.0
    return Draft(
        now,
        segment=np.array(segment, np.int64),
        links=np.zeros((tasks, 2), np.int64),
        segments=np.zeros(2 * stations, SEGMENT),
        levels=levels,
        scores=np.zeros(stations, SCORE),
        trials=np.zeros(stations, SCORE),
        moved=np.zeros((2 * tasks + 2, 2), np.int64),
        marked=np.zeros(stations, np.int64),
        best=np.array(segment, np.int64),
        nearest=np.array(segment, np.int64),
        random=np.array([seed], np.int64),
        used=np.zeros(len(setting.line.capacities)),
        surplus=np.zeros((2, setting.rules.surplus.shape[1])),
        work=np.zeros((3, tasks), np.int64),
        seats=seats_for(resources, setting.line, np.array(segment, np.int64), levels["back_only"]),
        swapped=np.zeros((MOST_SWAPS, 2), np.int64),
        crew=np.zeros(1 + resources.extra[-1], np.int64),
        kinds=resources.kinds.copy(),
        users=np.zeros((2 * stations, len(resources.kinds)), np.int64),
        copies=np.zeros((len(resources.kinds), MOST_SHARERS + 1), np.int64),
    )


def draft_of(setting: Setting, plan: Plan, seed: int) -> Draft:
    """A draft that starts from a plan, which must keep precedence."""
    segment = np.zeros(len(setting.home), np.int64)
    for level, load in enumerate((*plan[:-1], Load(plan[-1].tasks))):
        segment[list(load.front)], segment[list(load.back)] = level, 2 * len(plan) - 1 - level
    return draft_for(setting, segment, [*(not load.front for load in plan[:-1]), False], seed)


def plan_of(segment: Ints, stations: int) -> Plan:
    """The plan in which each task stands in its segment, without the levels that have no task."""
    tasks: list[list[int]] = [[] for _ in range(2 * stations)]
    for task, index in enumerate(segment.tolist()):
        tasks[index].append(task)
    loads = (Load(tuple(tasks[level]), tuple(tasks[-1 - level])) for level in range(stations))
    return tuple(load for load in loads if load.tasks)

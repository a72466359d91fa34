"""The people and the equipment of a line, packed for the descent.

People sit in seats. The first seats are the levels', the next are those of the parallel operators, which follow their
long tasks from level to level, and the rest hold whoever is not used.
"""

from typing import NamedTuple

import numpy as np

from linedesigner.model.balance import TaskRef
from linedesigner.rules.machines import unattended_time, with_machine
from linedesigner.solvers.kernels.arrays import Lists, Records, lists, record_type
from linedesigner.solvers.problem.demands import Ints
from linedesigner.solvers.problem.line import Problem
from linedesigner.solvers.problem.plan import limit_of

EFFORT = record_type(
    delay=float,  # what the person adds to the task's cost
    factor=float,  # on the task's SD and its models' surplus
    is_barred=int,  # they cannot do it, or not in time for its machine
)
PERSON = record_type(
    pin=int,  # the number of the station that they must work, or 0
    home=int,  # the number of their old station, or 0
)
KIND = record_type(
    copies=int,
    is_portable=int,
    taken=int,  # copies in use
    fault=float,  # before the moves on trial
    weight=float,  # of its fault; it grows while the fault lasts
)
SEAT = record_type(
    person=int,
    best=int,  # `person` in the cheapest legal balance so far
    task=int,  # the long task that a parallel operator's seat follows, or −1
)


class Resources(NamedTuple):
    """After the people present comes one who stands for nobody, and can do nothing."""

    is_staffed: bool
    has_pins: bool
    per_station: int  # kinds of equipment
    effort: Records  # [task, person]
    people: Records
    extra: Ints  # [task]: the parallel operators of all tasks before it; the last entry is that of all
    needs: Lists  # [task]: its kinds of equipment, if any rule limits them
    kinds: Records


def resources_for(problem: Problem, cycle_time: float) -> Resources:
    is_staffed, tools = bool(problem.design.people), problem.tools
    effort = _efforts(problem, cycle_time) if is_staffed else np.zeros((len(problem), 0), EFFORT)
    people = np.zeros(effort.shape[1], PERSON)
    if is_staffed and problem.is_whole:
        people["pin"][:-1] = problem.staff.station
    uses = tools.uses.reshape(len(problem), len(tools.copies))
    matters = (uses.sum(axis=0) > tools.copies) | (uses.any(axis=0).sum() > tools.per_station)
    kinds = np.zeros(int(matters.sum()), KIND)
    kinds["copies"], kinds["is_portable"], kinds["weight"] = tools.copies[matters], tools.is_portable[matters], 1.0
    return Resources(
        is_staffed,
        has_pins=bool(people["pin"].any()),
        per_station=int(tools.per_station),
        effort=effort,
        people=people,
        extra=np.cumsum([0, *problem.demands.extra * is_staffed], dtype=np.int64),
        needs=lists([np.flatnonzero(row).tolist() for row in uses[:, matters]] if len(kinds) else [()] * len(problem)),
        kinds=kinds,
    )


def _efforts(problem: Problem, cycle_time: float) -> Records:
    staff, design = problem.staff, problem.design
    effort = np.zeros((len(problem), len(staff.ids) + 1), EFFORT)
    effort["factor"], effort["is_barred"] = 1.0, 1
    is_able, present = np.isfinite(staff.delay), effort[:, :-1]
    present["delay"], present["factor"] = np.where(is_able, staff.delay, 0.0), np.where(is_able, staff.factor, 1.0)
    present["is_barred"] = ~is_able
    for task, name in enumerate(problem.network.ids):
        if unattended_time(design, ref := TaskRef(problem.line.id, name)):
            needs = np.array([with_machine(design, ref, (person,)) for person in staff.ids])
            present["is_barred"][task] |= needs > limit_of(cycle_time) * (1 + problem.demands.extra[task])
    return effort

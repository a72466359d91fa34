"""The people and the equipment of a line, as arrays."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from linedesigner.model.balance import TaskRef
from linedesigner.model.design import Design, Line
from linedesigner.rules.catalogue import terms_of
from linedesigner.rules.equipment import EquipmentRule
from linedesigner.rules.people import People
from linedesigner.solvers.problem.demands import Floats, Ints

UNLIMITED = 2**30
RESOURCE_RULES = frozenset({People.title, EquipmentRule.title})


class Staff(NamedTuple):
    """The people who are present. A problem's costs are those of each task's quickest person.

    `delay[task, person]` is what a person adds to that cost, and is infinite if they cannot do the task.
    `factor[task, person]` scales the task's SD and its models' surplus. `station[person]` is a pin, or 0.
    """

    ids: tuple[str, ...]
    delay: Floats
    factor: Floats
    station: Ints


class Tools(NamedTuple):
    """The kinds of equipment. `uses[task, kind]` says that a task needs one."""

    uses: NDArray[np.bool_]
    copies: Ints
    is_portable: NDArray[np.bool_]
    price: Floats
    per_station: int


def for_one_line(design: Design) -> Design:
    """The design as one of its lines sees it. People's pins count the stations of all lines, so with several it has
    none."""
    if sum(bool(line.tasks) for line in design.lines) < 2 or not any(each.station for each in design.people):
        return design
    return replace(design, people=tuple(replace(each, station=None) for each in design.people))


def staff_of(design: Design, line: Line, names: Sequence[str]) -> Staff:
    refs, people = [TaskRef(line.id, name) for name in names], design.present
    quickest = np.array([design.work(ref) for ref in refs], float)[:, None]
    times = np.array([[design.work(ref, people=(each.id,)) for each in people] for ref in refs], float)
    is_able = np.array([[design.task(ref).suits(each) for each in people] for ref in refs], bool)
    delay = np.where(is_able, times - quickest, np.inf) / (line.cycle_multiple * terms_of(design).usable_share)
    factor = np.divide(times, quickest, out=np.ones_like(times), where=quickest > 0)
    pins = np.array([each.station or 0 for each in people], np.int64)
    return Staff(tuple(each.id for each in people), delay, factor, pins)


def tools_of(design: Design, line: Line, names: Sequence[str]) -> Tools:
    kinds, most = design.equipment, design.equipment_per_station
    return Tools(
        uses=np.array([[kind.id in line.by_id[name].equipment for kind in kinds] for name in names], bool),
        copies=np.array(
            [min(UNLIMITED, UNLIMITED if kind.copies is None else kind.copies) for kind in kinds], np.int64
        ),
        is_portable=np.array([kind.portable for kind in kinds], bool),
        price=np.array([kind.cost for kind in kinds], float),
        per_station=UNLIMITED if most is None else min(UNLIMITED, most),
    )

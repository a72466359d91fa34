"""Order the tasks of one stretch so that each stands in its zone. Plain functions, which the kernels compile."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

NO_ORDER, ORDERED, GAVE_UP = 0, 1, 2
MOST_STEPS = 50_000
TASKS, ORDER, USED = range(3)  # the rows of the working array


class Zoning(NamedTuple):
    """`above[task]` holds, as bits, all that must come before it."""

    length: NDArray[np.float64]
    earliest: NDArray[np.float64]
    latest: NDArray[np.float64]
    above: NDArray[np.uint64]


def is_zoned(zoning: Zoning, task: int) -> bool:
    return zoning.earliest[task] > -math.inf or zoning.latest[task] < math.inf


def may_stand(zoning: Zoning, work: NDArray[np.int64], count: int, index: int, place: float) -> bool:
    """Whether a task can come next, and still leave the others time to reach their zones."""
    task = work[TASKS, index]
    if work[USED, index] or not zoning.earliest[task] <= place <= zoning.latest[task]:
        return False
    for rival in range(count):
        other = work[TASKS, rival]
        if rival != index and not work[USED, rival]:
            is_before = zoning.above[task, other >> 6] >> np.uint64(other & 63) & np.uint64(1)
            if is_before or zoning.latest[other] < place + zoning.length[task]:
                return False
    return True


def order_stretch(zoning: Zoning, work: NDArray[np.int64], count: int, place: float) -> int:
    """Row TASKS holds the tasks in ascending order, and row ORDER gets their indices in the order of the track.

    Depth first. Between two tasks with zones, the others stay in ascending order, which loses nothing.
    """
    for index in range(count):
        work[USED, index] = 0
    depth, index = 0, 0
    for _ in range(MOST_STEPS + count * count):
        if depth == count:
            return ORDERED
        if index == count:
            if depth == 0:
                return NO_ORDER
            depth -= 1
            index = work[ORDER, depth]
            work[USED, index], place = 0, place - zoning.length[work[TASKS, index]]
            index += 1
            continue
        last = work[ORDER, depth - 1] if depth else 0
        is_due = index >= last or is_zoned(zoning, work[TASKS, index]) or is_zoned(zoning, work[TASKS, last])
        if is_due and may_stand(zoning, work, count, index, place):
            work[ORDER, depth], work[USED, index] = index, 1
            depth, index, place = depth + 1, 0, place + zoning.length[work[TASKS, index]]
        else:
            index += 1
    return GAVE_UP


def in_zones(zoning: Zoning, tasks: Sequence[int], place: float) -> list[int] | None:
    """The tasks in an order that keeps their zones if the stretch starts at `place`; None if none is found."""
    if not any(is_zoned(zoning, task) for task in tasks):
        return sorted(tasks)
    work = np.zeros((3, len(tasks)), np.int64)
    work[TASKS] = sorted(tasks)
    return work[TASKS, work[ORDER]].tolist() if order_stretch(zoning, work, len(tasks), place) == ORDERED else None

"""Order the tasks of one stretch so that each keeps its start places. Plain functions, which the kernels compile."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

NO_ORDER, ORDERED, GAVE_UP = 0, 1, 2
MOST_STEPS = 50_000
TASKS, ORDER, USED = range(3)  # the rows of the working array


class Places(NamedTuple):
    """Each task starts from `earliest` to `latest`. `above[task]` holds, as bits, all that must come before it."""

    length: NDArray[np.float64]
    earliest: NDArray[np.float64]
    latest: NDArray[np.float64]
    above: NDArray[np.uint64]


def is_placed(places: Places, task: int) -> bool:
    return places.earliest[task] > -math.inf or places.latest[task] < math.inf


def may_stand(places: Places, work: NDArray[np.int64], count: int, index: int, place: float) -> bool:
    """Whether a task can come next, and still leave the others time to reach their start places."""
    task = work[TASKS, index]
    if work[USED, index] or not places.earliest[task] <= place <= places.latest[task]:
        return False
    for rival in range(count):
        other = work[TASKS, rival]
        is_waiting = rival != index and not work[USED, rival]
        if is_waiting and (is_before(places, other, task) or places.latest[other] < place + places.length[task]):
            return False
    return True


def is_before(places: Places, one: int, other: int) -> bool:
    return bool(places.above[other, one >> 6] >> np.uint64(one & 63) & np.uint64(1))


def sort_by_urgency(places: Places, work: NDArray[np.int64], count: int) -> None:
    """Sort row TASKS by the latest start of each task or its followers. That keeps precedence, as ties do not move."""
    for index in range(count):
        task = urgent = work[TASKS, index]
        for later in range(index + 1, count):
            other = work[TASKS, later]
            if places.latest[other] < places.latest[urgent] and is_before(places, task, other):
                urgent = other
        slot = index
        while slot and places.latest[work[USED, slot - 1]] > places.latest[urgent]:
            work[TASKS, slot], work[USED, slot] = work[TASKS, slot - 1], work[USED, slot - 1]
            slot -= 1
        work[TASKS, slot], work[USED, slot] = task, urgent


def order_stretch(places: Places, work: NDArray[np.int64], count: int, place: float) -> int:
    """Row TASKS comes with the tasks in ascending order and is sorted anew. Row ORDER gets their indices in the order
    of the track.

    Depth first, the most urgent first. Between two placed tasks, the others stay in that order, which loses nothing.
    """
    sort_by_urgency(places, work, count)
    for index in range(count):
        work[USED, index] = 0
    depth, index = 0, 0
    for _ in range(MOST_STEPS // (1 + count * count // 100) + count * count):
        if depth == count:
            return ORDERED
        if index == count:
            if depth == 0:
                return NO_ORDER
            depth -= 1
            index = work[ORDER, depth]
            work[USED, index], place = 0, place - places.length[work[TASKS, index]]
            index += 1
            continue
        last = work[ORDER, depth - 1] if depth else 0
        is_due = index >= last or is_placed(places, work[TASKS, index]) or is_placed(places, work[TASKS, last])
        if is_due and may_stand(places, work, count, index, place):
            work[ORDER, depth], work[USED, index] = index, 1
            depth, index, place = depth + 1, 0, place + places.length[work[TASKS, index]]
        else:
            index += 1
    return GAVE_UP


def order_for_places(places: Places, tasks: Sequence[int], place: float) -> list[int] | None:
    """The tasks in an order that keeps their start places if the stretch starts at `place`; None if none is found."""
    if not any(is_placed(places, task) for task in tasks):
        return sorted(tasks)
    work = np.zeros((3, len(tasks)), np.int64)
    work[TASKS] = sorted(tasks)
    return work[TASKS, work[ORDER]].tolist() if order_stretch(places, work, len(tasks), place) == ORDERED else None

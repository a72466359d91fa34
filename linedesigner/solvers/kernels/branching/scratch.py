"""The working memory with which a kernel lists the loads of one state."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from linedesigner.solvers.kernels.arrays import Records, Words, records
from linedesigner.solvers.kernels.branching.instance import Instance, row_words
from linedesigner.solvers.problem.demands import Floats, Ints

NO_BAR = 2**62
MOST_SUMS = 2**20  # words


class Scratch(NamedTuple):
    """`now` is one record about the open state: the stations and tasks `left`, its candidates' `count`, the
    `depth` of the load being built, and the `steps` and `nodes` used so far.

    A candidate is a slot that could be in the next station. It can be taken when it has nothing to `wait` for and its
    task is `free`; `beyond` is the size of it and all later candidates, and `skip` the first that does not need it.
    `hits` counts how often each weighting has cut a load. `doubt` is set once a load has been dropped undecided.

    Frame d is the load of d tasks: the candidate `taken` last, the `next` one to try, the `room` that is left, and
    the `slack`, which is the most room that a load grown from this one may leave. A beam also sets a `bar` on a load's
    room and its tasks' `loss` joined.
    """

    now: Records
    candidates: Records
    frames: Records
    local: Ints
    head: Ints
    loss: Ints
    free: NDArray[np.uint8]
    passed: Ints
    totals: Ints
    by_tail: Ints
    sums: Words
    path: Ints
    hits: Ints
    rest: Ints
    parent: Words
    child: Words
    work: Ints
    by_model: Floats


def scratch_for(instance: Instance) -> Scratch:
    tasks, slots = len(instance.size), len(instance.slot_task)
    words = instance.capacity // 64 + 1
    return Scratch(
        now=records(
            1,
            "left tasks_left size_left count depth passed bar steps nodes start end child_tasks has_sums sums_at"
            " sides front_end back_start doubt",
            "guide child_guide time legs",
        ),
        candidates=records(slots + 1, "slot task size wait beyond skip"),
        frames=records(tasks + 2, "taken next room slack loss passed"),
        local=np.zeros(slots, np.int64),
        head=np.zeros(slots, np.int64),
        loss=np.zeros(tasks, np.int64),
        free=np.zeros(tasks, np.uint8),
        passed=np.zeros(slots, np.int64),
        totals=np.zeros(len(instance.weight_capacity), np.int64),
        by_tail=np.zeros(int(instance.tail.max()) + 1, np.int64),
        sums=np.zeros(
            (slots + 1, words) if not instance.general and slots * words <= MOST_SUMS and words <= 512 else (0, 0),
            np.uint64,
        ),
        path=np.zeros((slots + 1, 2), np.int64),
        hits=np.zeros(len(instance.weight_capacity), np.int64),
        rest=np.zeros(len(instance.weight_capacity), np.int64),
        parent=np.zeros(row_words(instance), np.uint64),
        child=np.zeros(row_words(instance), np.uint64),
        work=np.zeros((3, tasks), np.int64),
        by_model=np.zeros((2, instance.rules.surplus.shape[1] * instance.rules.peak)),
    )

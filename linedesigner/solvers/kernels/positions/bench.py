"""The arrays in which one position is filled."""

from typing import NamedTuple

import numpy as np

from linedesigner.solvers.kernels.arrays import Records, record_type
from linedesigner.solvers.kernels.jit import part
from linedesigner.solvers.kernels.positions.work import Work
from linedesigner.solvers.problem.demands import Floats, Ints

SLOT = record_type(
    is_done=int, open_needs=int, needs=int, release=float, barred=int,
    key=float, liking=int, best_key=float, best_liking=int,
)  # fmt: skip
OPERATOR = record_type(free=float, tied=float, rest=float, kinds=int, able=int)
GROUP = record_type(size=int, left=int, anchor=int, is_put_off=int)
STATUS = record_type(
    random=int, steps=int, position=int, roots=int, ready=int, placed=int, manned=int, used=int,
    change=float, noise=float, haste=float, patience=float,
)  # fmt: skip
PLACE_BITS = 12


class Bench(NamedTuple):
    """`roots` are the tasks that wait for nothing at an empty position, and `ready` all that have come free since.
    `placed` holds each task, shifted by `PLACE_BITS`, with the set of its workplaces. `live` is what may still fit.

    A task's `key` is its priority, and `liking` the workplace that it leans to; a high one stands for none, and
    the highest third also save equipment. They are drawn anew with the chance `change`.
    `haste` and `patience` weigh a late start and a wait against the key.

    `opening` is the stock before the position, and `stock` what the filling leaves. `wanted[0]` is the work that is
    left for each want before it, and `wanted[1]` after it.
    """

    slots: Records
    operators: Records
    groups: Records
    status: Records
    roots: Ints
    ready: Ints
    live: Ints
    placed: Ints
    area_free: Floats
    taken: Floats
    opening: Ints
    stock: Ints
    wanted: Floats


def bench_for(work: Work, workplaces: int, seed: int) -> Bench:
    count, group = len(work.tasks), work.tasks["group"]
    sizes = np.bincount(group[group >= 0])
    groups, status = np.zeros(len(sizes), GROUP), np.zeros(1, STATUS)
    groups["size"], status["random"] = sizes, seed % 2**31
    roots, ready, live, placed = np.zeros((4, count), np.int64)
    areas, taken = np.zeros(work.tasks["area"].max() + 1), np.zeros((workplaces, work.amounts.shape[1]))
    slots, operators = np.zeros(count, SLOT), np.zeros(workplaces, OPERATOR)
    stocks, wanted = np.zeros((2, len(work.supplies.stock)), np.int64), np.zeros((2, len(work.supplies.sources)))
    return Bench(
        slots, operators, groups, status, roots, ready, live, placed, areas, taken, stocks[0], stocks[1], wanted
    )


@part
def draw(statuses: Records) -> float:
    """A random number from 0 up to 1."""
    status = statuses[0]
    status.random = (status.random * 25214903917 + 11) & (2**48 - 1)
    return float(status.random) / 2.0**48

"""A line and its people at one cycle time, as the kernels read them."""

from statistics import median
from typing import NamedTuple

import numpy as np

from linedesigner.solvers.kernels.arrays import Lists, Words, lists
from linedesigner.solvers.problem.demands import Floats, Ints
from linedesigner.solvers.problem.network import FRONT, Network, bit_rows

QUICKEST = 0.001  # of a cycle; a shorter time counts as this in `speed`


class Crew(NamedTuple):
    """Tasks are numbered in a legal order from the end at which the search starts, and times are shares of a cycle.

    `time[person, task]` is infinite where it cannot be done in a cycle, and `speed`, which only ranks states,
    is 1 over its square after padding.
    `needs` and `need_rows` hold each task's direct predecessors. `twin[person]` is the last person before them with
    the same times, or -1.
    """

    time: Floats
    speed: Floats
    needs: Lists
    need_rows: Words
    twin: Ints


def crew_for(network: Network, shares: Floats, side: int, padding: float = 0.0) -> Crew:
    """`shares[task, person]` are times as shares of the cycle, with tasks numbered as in `network`.

    The ranking adds `padding` × a task's median time to each of its times, so that it counts less on the few who are
    very quick at it."""
    order, count = network.order(side), len(network)
    needs = [[k if side == FRONT else count - 1 - k for k in network.needs[side][task]] for task in order]
    time = np.ascontiguousarray(np.where(shares <= 1, shares, np.inf)[list(order)].T)
    last: dict[bytes, int] = {}
    twin = np.empty(len(time), np.int64)
    for person, row in enumerate(time):
        twin[person], last[row.tobytes()] = last.get(row.tobytes(), -1), person
    rows = bit_rows([sum(1 << task for task in own) for own in needs], count)
    usual = np.array([min(1.0, median(row[np.isfinite(row)].tolist() or [1.0])) for row in shares])[list(order)]
    return Crew(time, np.maximum(time + padding * usual, QUICKEST) ** -2.0, lists(needs), rows, twin)

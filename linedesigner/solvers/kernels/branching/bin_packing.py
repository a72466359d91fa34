"""The linear relaxation of bin packing (Gilmore and Gomory), by a small revised simplex with column generation.

Its dual values are a weighting for the bounds. They are rounded to whole numbers and their capacity is found exactly
by a knapsack, so the weighting is valid however far the simplex got. A general solver would cost more to call than
these few rows cost to solve.
"""

from typing import NamedTuple

import numpy as np

from linedesigner.solvers.kernels.arrays import Records, record_type
from linedesigner.solvers.kernels.jit import entry, part
from linedesigner.solvers.problem.demands import Floats, Ints
from linedesigner.solvers.problem.scaling import Sizes

UNIT = 2**20
TINY = 1e-9
FINEST_GRID, MOST_ROWS = 1200, 130


class Simplex(NamedTuple):
    """`worth[c]` is the most dual value that fits in c, and `best` is `worth` at the best bound so far."""

    now: Records
    size: Ints
    demand: Floats
    inverse: Floats
    amount: Floats
    cost: Floats
    dual: Floats
    column: Floats
    worth: Ints
    best: Ints


@part
def update_duals(lp: Simplex) -> int:
    """Returns the row whose dual is lowest."""
    lowest = 0
    for row in range(len(lp.size)):
        lp.dual[row] = 0.0
    for basic in range(len(lp.size)):
        if lp.cost[basic]:
            for row in range(len(lp.size)):
                lp.dual[row] += lp.inverse[basic, row]
    for row in range(len(lp.size)):
        lowest = row if lp.dual[row] < lp.dual[lowest] else lowest
    return lowest


@part
def value_of(lp: Simplex, row: int) -> int:
    return int(lp.dual[row] * UNIT)


@part
def price(lp: Simplex) -> None:
    worth, total = lp.worth, 0.0
    for room in range(len(worth)):
        worth[room] = 0
    for row in range(len(lp.size)):
        size, value = lp.size[row], value_of(lp, row)
        total += lp.demand[row] * value
        if value > worth[size]:
            for room in range(size, len(worth)):
                worth[room] = max(worth[room], worth[room - size] + value)
    if worth[-1] and total / worth[-1] > lp.now[0]["bound"]:
        lp.now[0]["bound"] = total / worth[-1]
        for room in range(len(worth)):
            lp.best[room] = worth[room]


@part
def add_item(lp: Simplex, row: int, sign: float) -> None:
    for basic in range(len(lp.size)):
        lp.column[basic] += sign * lp.inverse[basic, row]


@part
def add_best_pattern(lp: Simplex) -> None:
    room = len(lp.worth) - 1
    for row in range(len(lp.size) - 1, -1, -1):
        size, value = lp.size[row], value_of(lp, row)
        while value > 0 and size <= room and lp.worth[room - size] + value == lp.worth[room]:
            add_item(lp, row, 1.0)
            room -= size


@part
def pivot(lp: Simplex, cost: float) -> bool:
    leaving, step = -1, np.inf
    for basic in range(len(lp.size)):
        if lp.column[basic] > TINY and lp.amount[basic] / lp.column[basic] < step:
            leaving, step = basic, lp.amount[basic] / lp.column[basic]
    if leaving < 0:
        return False
    source = lp.inverse[leaving]
    for row in range(len(source)):
        source[row] /= lp.column[leaving]
    for basic in range(len(source)):
        factor, target = lp.column[basic], lp.inverse[basic]
        if basic != leaving and abs(factor) > TINY:
            lp.amount[basic] -= factor * step
            for row in range(len(source)):
                target[row] -= factor * source[row]
    lp.amount[leaving], lp.cost[leaving] = step, cost
    return True


@entry
def iterate(lp: Simplex, floor: float, pivots: int) -> bool:
    """True when it is solved, or its value is known to be no more than `floor`."""
    for _ in range(pivots):
        lowest, value = update_duals(lp), 0.0
        for basic in range(len(lp.size)):
            lp.column[basic] = 0.0
            value += lp.cost[basic] * lp.amount[basic]
        if value <= floor:
            return True
        is_surplus = lp.dual[lowest] < -TINY
        if is_surplus:
            add_item(lp, lowest, -1.0)
        else:
            price(lp)
            if lp.worth[-1] <= UNIT:
                return True
            add_best_pattern(lp)
        if not pivot(lp, 1.0 - is_surplus):
            return True
    return False


def on_grid(sizes: Sizes) -> Sizes:
    """Rounded down until the relaxation is small enough to solve quickly."""
    grid = min(sizes.capacity, FINEST_GRID)
    while len(np.unique(coarse := np.minimum(sizes.size, sizes.capacity) * grid // sizes.capacity)) > MOST_ROWS:
        grid = grid * 3 // 4
    return Sizes(coarse, grid)


def simplex_for(items: Ints, capacity: int) -> Simplex:
    size, demand = np.unique(items[items > 0], return_counts=True)
    copies, rows = capacity // size, len(size)
    perturbed = demand * (1 + 1e-7 * np.arange(rows))  # against cycling
    spare = np.zeros(rows), np.zeros(rows), np.zeros(capacity + 1, np.int64), np.zeros(capacity + 1, np.int64)
    return Simplex(
        np.zeros(1, record_type(bound=float)),
        size,
        demand.astype(float),
        np.diag(1 / copies),
        perturbed / copies,
        np.ones(rows),
        *spare,
    )


def weighting(lp: Simplex, sizes: Sizes) -> Sizes:
    """For tasks of any size: a large one weighs a whole station less whatever can join it."""
    size, capacity = sizes
    return Sizes(
        np.where(2 * size > capacity, lp.best[-1] - lp.best[capacity - size], lp.best[size]), max(1, int(lp.best[-1]))
    )

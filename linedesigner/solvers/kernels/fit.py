"""The kernels' one test of whether a station fits: the compiled twin of `Problem.fits`.

The branching search and the annealer each add up a station's tasks in their own way, and bring the sums here.
"""

import math

from linedesigner.solvers.kernels.jit import part
from linedesigner.solvers.kernels.packed_line import PackedLine
from linedesigner.solvers.problem.demands import Floats
from linedesigner.solvers.problem.legs import crossover_legs, leg

ON_FRONT, ON_BACK, ON_BOTH = 1, 2, 3  # as bits, the sides on which a station has tasks


@part
def place(line: PackedLine, steps: int) -> float:
    """The distance from the entry that a number of steps stands for."""
    return line.offset + steps * line.unit


@part
def legs_of(line: PackedLine, start: int, front_end: int, back_start: int, end: int, sides: int) -> float:
    """The length of a station's legs: 0 where legs are not counted, and infinite if it would interfere."""
    if not line.pace:
        return 0.0
    if sides == ON_BOTH:
        return crossover_legs(
            line.geometry, place(line, start), place(line, front_end), place(line, back_start), place(line, end)
        )
    first, last = (start, front_end) if sides == ON_FRONT else (back_start, end)
    return leg(line.geometry, place(line, first), place(line, last))


@part
def time_needed(line: PackedLine, cost: float, variance: float, legs: float) -> float:
    """The time that a station needs: its tasks, its legs and its reserve for variation."""
    return cost + line.pace * legs + (line.z * math.sqrt(variance) if line.z else 0.0)


@part
def excess_of(line: PackedLine, cost: float, variance: float, legs: float, used: Floats) -> float:
    """How far a station is from fitting, as a time. It is 0 exactly if the station fits.

    `used[k]` is what its tasks take of capacity k. A tenth too much of a capacity counts as a tenth of a cycle.
    """
    excess = max(0.0, time_needed(line, cost, variance, legs) - line.limit)
    for k in range(len(line.capacities)):
        limit = line.capacities[k]["limit"]
        over = used[k] + line.capacities[k]["per_leg"] * legs - limit
        if over > 0:
            excess += line.limit * over / (limit if limit > 0 else 1.0)
    return excess

"""The general search's test of a load: walking, variation and rules."""

import math

from linedesigner.solvers.kernels.bits import has
from linedesigner.solvers.kernels.branching.instance import Exact, Instance
from linedesigner.solvers.kernels.branching.scratch import Scratch
from linedesigner.solvers.kernels.jit import part
from linedesigner.solvers.problem.legs import crossover_legs, leg


@part
def place(exact: Exact, steps: int) -> float:
    return exact.offset + steps * exact.unit


@part
def side_allowance(exact: Exact, start: int, end: int) -> int:
    """By how much the stations between these places may exceed their capacity in all; see `arm_sizes`."""
    if not exact.pace:
        return 0
    geometry = exact.geometry
    covered = min(place(exact, end), geometry.front + geometry.width) - max(place(exact, start), geometry.front)
    return int(max(covered, 0.0) * exact.allowance) + 1


@part
def keeps_rules(exact: Exact, scratch: Scratch, task: int) -> bool:
    for index in range(exact.apart.start[task], exact.apart.start[task + 1]):
        other = exact.apart.items[index]
        if has(scratch.child, other) and not has(scratch.parent, other):
            return False
    missing = 0
    for index in range(exact.together.start[task], exact.together.start[task + 1]):
        missing += not has(scratch.child, exact.together.items[index])
    return missing == 0


@part
def legs_of(exact: Exact, start: int, front_end: int, back_start: int, end: int, sides: int) -> float:
    """`sides` has bit 0 set if the load takes from the front, and bit 1 if from the back."""
    if sides == 3:
        return crossover_legs(
            exact.geometry, place(exact, start), place(exact, front_end), place(exact, back_start), place(exact, end)
        )
    first, last = (start, front_end) if sides == 1 else (back_start, end)
    return leg(exact.geometry, place(exact, first), place(exact, last))


@part
def really_fits(instance: Instance, scratch: Scratch, size_left: int) -> bool:
    """Whether the load in the frames is legal and leaves hope. Where sides matter it also completes the child's row."""
    exact, now = instance.exact, scratch.now[0]
    time, variance, sides = 0.0, 0.0, 0
    front_end, back_start = now["start"], now["end"]
    for depth in range(1, now["depth"] + 1):
        candidate = scratch.candidates[scratch.frames[depth]["taken"]]
        task, side = candidate["task"], instance.slot_side[candidate["slot"]]
        if not keeps_rules(exact, scratch, task):
            return False
        time += exact.cost[task]
        variance += exact.variance[task]
        sides |= 1 << side
        front_end += exact.length[task] * (1 - side)
        back_start -= exact.length[task] * side
    if size_left - side_allowance(exact, front_end, back_start) > (now["left"] - 1) * instance.capacity:
        return False
    time += exact.z * math.sqrt(variance)
    if exact.sided:
        if sides == 3 and now["depth"] == now["tasks_left"]:
            return False  # the two stretches meet, and are listed as one too
        scratch.child[instance.words] = front_end
        now["legs"] = legs_of(exact, now["start"], front_end, back_start, now["end"], sides) if exact.pace else 0.0
        time += exact.pace * now["legs"]
        now["time"], now["sides"], now["front_end"], now["back_start"] = time, sides, front_end, back_start
    return time <= exact.limit

"""The general search's test of a load: walking, variation and rules."""

import math

from linedesigner.solvers.kernels.bits import has
from linedesigner.solvers.kernels.branching.instance import Instance
from linedesigner.solvers.kernels.branching.scratch import Scratch
from linedesigner.solvers.kernels.jit import part
from linedesigner.solvers.kernels.packed_line import PackedLine
from linedesigner.solvers.problem.legs import crossover_legs, leg


@part
def place(line: PackedLine, steps: int) -> float:
    return line.offset + steps * line.unit


@part
def side_leeway(line: PackedLine, start: int, end: int) -> int:
    """By how much the stations between these places may exceed their capacity in all; see `arm_sizes`."""
    if not line.pace:
        return 0
    geometry = line.geometry
    covered = min(place(line, end), geometry.front + geometry.width) - max(place(line, start), geometry.front)
    return int(max(covered, 0.0) * line.leeway) + 1


@part
def keeps_rules(line: PackedLine, scratch: Scratch, task: int) -> bool:
    for index in range(line.separate.start[task], line.separate.start[task + 1]):
        other = line.separate.items[index]
        if has(scratch.child, other) and not has(scratch.parent, other):
            return False
    missing = 0
    for index in range(line.joined.start[task], line.joined.start[task + 1]):
        missing += not has(scratch.child, line.joined.items[index])
    return missing == 0


@part
def legs_of(line: PackedLine, start: int, front_end: int, back_start: int, end: int, sides: int) -> float:
    """`sides` has bit 0 set if the load takes from the front, and bit 1 if from the back."""
    if sides == 3:
        return crossover_legs(
            line.geometry, place(line, start), place(line, front_end), place(line, back_start), place(line, end)
        )
    first, last = (start, front_end) if sides == 1 else (back_start, end)
    return leg(line.geometry, place(line, first), place(line, last))


@part
def really_fits(instance: Instance, scratch: Scratch, size_left: int) -> bool:
    """Whether the load in the frames is legal and leaves hope. Where sides matter it also completes the child's row."""
    line, now = instance.line, scratch.now[0]
    time, variance, sides = 0.0, 0.0, 0
    front_end, back_start = now["start"], now["end"]
    for depth in range(1, now["depth"] + 1):
        candidate = scratch.candidates[scratch.frames[depth]["taken"]]
        task, side = candidate["task"], instance.slot_side[candidate["slot"]]
        if not keeps_rules(line, scratch, task):
            return False
        time += line.cost[task]
        variance += line.variance[task]
        sides |= 1 << side
        front_end += line.length[task] * (1 - side)
        back_start -= line.length[task] * side
    if size_left - side_leeway(line, front_end, back_start) > (now["left"] - 1) * instance.capacity:
        return False
    time += line.z * math.sqrt(variance)
    if line.sided:
        if sides == 3 and now["depth"] == now["tasks_left"]:
            return False  # the two stretches meet, and are listed as one too
        scratch.child[instance.words] = front_end
        now["legs"] = legs_of(line, now["start"], front_end, back_start, now["end"], sides) if line.pace else 0.0
        time += line.pace * now["legs"]
        now["time"], now["sides"], now["front_end"], now["back_start"] = time, sides, front_end, back_start
    return time <= line.limit

"""What the general search adds to the listing of loads: it measures each one, and tests it exactly."""

from linedesigner.solvers.kernels.bits import has
from linedesigner.solvers.kernels.branching.instance import Instance
from linedesigner.solvers.kernels.branching.scratch import Scratch
from linedesigner.solvers.kernels.fit import ON_BOTH, excess_of, legs_of, place
from linedesigner.solvers.kernels.jit import part
from linedesigner.solvers.kernels.packed_line import PackedLine


@part
def side_leeway(instance: Instance, start: int, end: int) -> int:
    """By how much the sizes in the stations between these places may exceed the capacity in all; see `arm_sizes`."""
    line = instance.line
    if not line.pace:
        return 0
    geometry = line.geometry
    covered = min(place(line, end), geometry.front + geometry.width) - max(place(line, start), geometry.front)
    return int(max(covered, 0.0) * instance.leeway) + 1


@part
def keeps_groups(line: PackedLine, scratch: Scratch, task: int) -> bool:
    """Whether the load holds no task that is separate from this one, and all that are joined to it."""
    for index in range(line.separate.start[task], line.separate.start[task + 1]):
        other = line.separate.items[index]
        if has(scratch.child, other) and not has(scratch.parent, other):
            return False
    missing = 0
    for index in range(line.joined.start[task], line.joined.start[task + 1]):
        missing += not has(scratch.child, line.joined.items[index])
    return missing == 0


@part
def breaks_a_group(instance: Instance, scratch: Scratch) -> bool:
    """Whether any task of the load has a separate task with it, or lacks a joined one."""
    line, depth, last = instance.line, 1, scratch.listing[0]["depth"]
    if len(line.separate.items) + len(line.joined.items) == 0:
        return False
    while depth <= last and keeps_groups(line, scratch, scratch.candidates[scratch.frames[depth]["taken"]]["task"]):
        depth += 1
    return depth <= last


@part
def add_up_load(instance: Instance, scratch: Scratch) -> None:
    """Write the sums of the load's tasks, and where its stretches end, to `scratch.load` and `scratch.used`."""
    line, load, used = instance.line, scratch.load[0], scratch.used
    cost, variance, sides = 0.0, 0.0, 0
    front_end, back_start = scratch.opened[0]["start"], scratch.opened[0]["end"]
    for k in range(len(used)):
        used[k] = 0.0
    for depth in range(1, scratch.listing[0]["depth"] + 1):
        candidate = scratch.candidates[scratch.frames[depth]["taken"]]
        task, side = candidate["task"], instance.slot_side[candidate["slot"]]
        cost += line.cost[task]
        variance += line.variance[task]
        sides |= 1 << side
        front_end += line.length[task] * (1 - side)
        back_start -= line.length[task] * side
        for k in range(len(used)):
            used[k] += line.amounts[task, k]
    load["cost"], load["variance"], load["sides"] = cost, variance, sides
    load["front_end"], load["back_start"] = front_end, back_start


@part
def is_worth_testing(instance: Instance, scratch: Scratch, size_after: int) -> bool:
    """Whether the stations after the load can hold the size that it leaves, and it is not listed in another form."""
    load, stations_after = scratch.load[0], scratch.opened[0]["stations_left"] - 1
    if size_after - side_leeway(instance, load["front_end"], load["back_start"]) > stations_after * instance.capacity:
        return False
    # The two stretches of a last station meet, and are listed as one too.
    return not (instance.sided and load["sides"] == ON_BOTH and load["tasks_after"] == 0)


@part
def load_legs(line: PackedLine, scratch: Scratch) -> float:
    """The length of the legs of the load that has been added up."""
    opened, load = scratch.opened[0], scratch.load[0]
    return legs_of(line, opened["start"], load["front_end"], load["back_start"], opened["end"], load["sides"])


@part
def load_fits(line: PackedLine, scratch: Scratch) -> bool:
    """Whether the load that has been added up keeps the cycle time and every capacity."""
    load = scratch.load[0]
    return excess_of(line, load["cost"], load["variance"], load_legs(line, scratch), scratch.used) == 0

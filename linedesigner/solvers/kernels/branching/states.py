"""Open a state: bound what is left, and find the candidates for its next station."""

import numpy as np

from linedesigner.solvers.kernels.arrays import Words
from linedesigner.solvers.kernels.bits import copy, has
from linedesigner.solvers.kernels.branching.general import side_leeway
from linedesigner.solvers.kernels.branching.instance import Instance
from linedesigner.solvers.kernels.branching.scratch import NO_BAR, Scratch
from linedesigner.solvers.kernels.jit import part, shared


@part
def take_stock(instance: Instance, scratch: Scratch) -> None:
    """Add up the tasks that the opened state has left, and find the track that is left for them."""
    opened, totals = scratch.opened[0], scratch.totals
    for index in range(len(totals)):
        totals[index] = 0
    for index in range(len(scratch.by_tail)):
        scratch.by_tail[index] = 0
    count, size, length, guide = 0, 0, 0, 0.0
    for task in range(len(instance.size)):
        scratch.free[task] = not has(scratch.parent, task)
        if scratch.free[task]:
            count += 1
            size += instance.size[task]
            length += instance.line.length[task]
            guide += instance.guide[task]
            scratch.by_tail[instance.tail[task]] += instance.weights[task, 0]
            weights = instance.weights[task]
            for index in range(instance.weightings[0]):
                totals[index] += weights[index]
    opened["tasks_left"], opened["size_left"], opened["guide_left"] = count, size, guide
    opened["start"] = np.int64(scratch.parent[instance.words]) if instance.sided else 0
    opened["end"] = opened["start"] + length


@part
def within_bounds(instance: Instance, scratch: Scratch, left: int) -> bool:
    """Whether `left` stations may hold what is left. A task with a tail of t must be in the first left − t + 1."""
    for index in range(instance.weightings[0]):
        if scratch.totals[index] > left * instance.weight_capacity[index]:
            scratch.hits[index] += 1
            return False
    due = 0
    for tail in range(len(scratch.by_tail) - 1, 1, -1):
        due += scratch.by_tail[tail]
        if due and due > (left - tail + 1) * instance.weight_capacity[0]:
            return False
    return left > 0


@part
def find_heads(instance: Instance, scratch: Scratch, room: int) -> None:
    """Find the slots that fit in `room` with all that they still need. Until the candidates are listed, `local` and
    `passed` hold for each of them the number of slots that it needs, and `local` holds −1 for all others."""
    for slot in range(len(instance.slot_task)):
        task = instance.slot_task[slot]
        scratch.local[slot] = -1
        if not scratch.free[task]:
            continue
        wait, longest, direct = 0, 0, 0
        for index in range(instance.needs.start[slot], instance.needs.start[slot + 1]):
            other = instance.needs.items[index]
            if scratch.free[instance.slot_task[other]]:
                wait += 1
                longest = max(longest, scratch.head[other])
                direct += instance.size[instance.slot_task[other]]
        scratch.head[slot] = max(longest, direct) + instance.size[task]
        if scratch.head[slot] <= room:
            scratch.local[slot] = scratch.passed[slot] = wait


@part
def enlist(instance: Instance, scratch: Scratch, slot: int, depth: int) -> None:
    """Append a slot to the candidates, and put it on the stack at `depth`."""
    index = scratch.listing[0]["count"]
    candidate, task = scratch.candidates[index], instance.slot_task[slot]
    candidate["slot"], candidate["task"] = slot, task
    candidate["size"], candidate["wait"] = instance.size[task], scratch.local[slot]
    scratch.path[depth, 0], scratch.path[depth, 1] = index, instance.opens.start[slot]
    scratch.listing[0]["count"] += 1


@part
def enlist_tree(instance: Instance, scratch: Scratch, root: int) -> None:
    """List a slot and those that it opens, each right after the last one that it needs; `passed` counts those down."""
    depth = 0
    enlist(instance, scratch, root, 0)
    while depth >= 0:
        candidate = scratch.candidates[scratch.path[depth, 0]]
        if scratch.path[depth, 1] == instance.opens.start[candidate["slot"] + 1]:
            candidate["skip"], depth = scratch.listing[0]["count"], depth - 1
            continue
        slot = instance.opens.items[scratch.path[depth, 1]]
        scratch.path[depth, 1] += 1
        scratch.passed[slot] -= 1
        if scratch.local[slot] > 0 and scratch.passed[slot] == 0:
            depth += 1
            enlist(instance, scratch, slot, depth)


@part
def find_candidates(instance: Instance, scratch: Scratch, room: int) -> None:
    """List the slots that could be in a station with this much room, each after those that it needs."""
    listing, nowhere = scratch.listing[0], len(instance.slot_task)
    find_heads(instance, scratch, room)
    listing["count"] = 0
    for slot in range(nowhere):
        if scratch.local[slot] == 0:
            enlist_tree(instance, scratch, slot)
    for slot in range(nowhere):
        scratch.local[slot] = nowhere
    scratch.candidates[listing["count"]]["beyond"] = 0
    for index in range(listing["count"] - 1, -1, -1):
        candidate = scratch.candidates[index]
        candidate["beyond"] = scratch.candidates[index + 1]["beyond"] + candidate["size"]
        scratch.local[candidate["slot"]] = index
    # Most states are done with before a table of sums would pay for itself.
    listing["has_sums"] = 0
    listing["sums_at"] = scratch.meter[0]["steps"] + 10 + listing["count"] * scratch.sums.shape[1] // 32


@shared
def open_state(instance: Instance, scratch: Scratch, row: Words, left: int) -> bool:
    """Get ready to list the loads after which `left` − 1 more stations may do. False if there are none."""
    meter, opened, listing, first = scratch.meter[0], scratch.opened[0], scratch.listing[0], scratch.frames[0]
    meter["steps"] += 8 + len(instance.slot_task) // 3
    meter["nodes"] += 1
    opened["stations_left"] = left
    copy(row, scratch.parent)
    take_stock(instance, scratch)
    leeway = side_leeway(instance, opened["start"], opened["end"])
    room = instance.capacity + leeway
    slack = left * instance.capacity + 2 * leeway - opened["size_left"]
    if slack < leeway or not within_bounds(instance, scratch, left):
        return False
    find_candidates(instance, scratch, room)
    listing["depth"], listing["passed"], listing["bar"] = 0, 0, NO_BAR
    first["next"], first["room"], first["slack"], first["passed"] = 0, room, min(slack, room), 0
    return True

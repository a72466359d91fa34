"""Open a state: bound what is left, and find the candidates for its next station."""

import numpy as np

from linedesigner.solvers.kernels.bits import copy, has
from linedesigner.solvers.kernels.fit import side_allowance
from linedesigner.solvers.kernels.instance import Instance, Words
from linedesigner.solvers.kernels.jit import part, shared
from linedesigner.solvers.kernels.scratch import Scratch


@part
def take_stock(instance: Instance, scratch: Scratch) -> None:
    now, totals = scratch.now[0], scratch.totals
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
            length += instance.exact.length[task]
            guide += instance.guide[task]
            scratch.by_tail[instance.tail[task]] += instance.weights[task, 0]
            for index in range(len(totals)):
                totals[index] += instance.weights[task, index]
    now["tasks_left"], now["size_left"], now["guide"] = count, size, guide
    now["start"] = np.int64(scratch.parent[instance.words]) if instance.exact.pace else 0
    now["end"] = now["start"] + length


@part
def within_bounds(instance: Instance, scratch: Scratch, left: int) -> bool:
    """Tasks with a tail of t stations must all be done within the first left − t + 1."""
    for index in range(len(scratch.totals)):
        if scratch.totals[index] > left * instance.weight_capacity[index]:
            return False
    due = 0
    for tail in range(len(scratch.by_tail) - 1, 1, -1):
        due += scratch.by_tail[tail]
        if due and due > (left - tail + 1) * instance.weight_capacity[0]:
            return False
    return left > 0


@part
def find_candidates(instance: Instance, scratch: Scratch, room: int) -> None:
    """A slot's head is at most the size of it and all that it still needs."""
    count, nowhere = 0, len(instance.slot_task)
    for slot in range(nowhere):
        task = instance.slot_task[slot]
        scratch.local[slot] = nowhere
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
            candidate = scratch.candidates[count]
            candidate["slot"], candidate["task"] = slot, task
            candidate["size"], candidate["wait"] = instance.size[task], wait
            scratch.local[slot] = count
            count += 1
    scratch.now[0]["count"] = count
    scratch.candidates[count]["beyond"] = 0
    for index in range(count - 1, -1, -1):
        candidate = scratch.candidates[index]
        candidate["beyond"] = scratch.candidates[index + 1]["beyond"] + candidate["size"]


@shared
def open_state(instance: Instance, scratch: Scratch, row: Words, left: int) -> bool:
    """Get ready to list the loads after which `left` − 1 more stations may do. False if there are none."""
    now, first = scratch.now[0], scratch.frames[0]
    now["steps"] += 8 + len(instance.slot_task) // 3
    now["nodes"] += 1
    copy(row, scratch.parent)
    take_stock(instance, scratch)
    allowance = side_allowance(instance.exact, now["start"], now["end"])
    room = instance.capacity + allowance
    slack = left * instance.capacity + 2 * allowance - now["size_left"]
    if slack < allowance or not within_bounds(instance, scratch, left):
        return False
    find_candidates(instance, scratch, room)
    now["left"], now["depth"], now["passed"], now["slack"] = left, 0, 0, room
    first["next"], first["room"], first["slack"], first["passed"] = 0, room, min(slack, room), 0
    return True

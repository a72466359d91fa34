"""Beam search over stations: only the best states of each level go on. It finds balances, and proves nothing."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from linedesigner.solvers.kernels.arrays import Records, Words, record_type
from linedesigner.solvers.kernels.bits import copy, digest
from linedesigner.solvers.kernels.branching.instance import Instance, row_words
from linedesigner.solvers.kernels.branching.loads import LOAD, next_load
from linedesigner.solvers.kernels.branching.scratch import Scratch, scratch_for
from linedesigner.solvers.kernels.branching.states import open_state
from linedesigner.solvers.kernels.branching.status import EXHAUSTED, FOUND, WORKING
from linedesigner.solvers.kernels.branching.tally import keeps_places
from linedesigner.solvers.kernels.jit import entry, part
from linedesigner.solvers.problem.demands import Floats, Ints

PROGRESS = record_type(  # of one pass
    level=int,  # whose states are being expanded
    states=int,  # on that level
    children=int,  # on the next level so far
    next=int,  # the place in the queue
    effort=int,  # the steps that a state may spend on its loads
    found=int,  # the parent of the state with every task placed
)


class Layers(NamedTuple):
    """`rows[level, k]` is a state and `parents[level, k]` its parent's k. `heap` holds the k of the level being
    filled, worst `keys` on top; `seen` holds hashes of states that it has been offered, and may forget some."""

    now: Records
    rows: Words
    parents: NDArray[np.int32]
    keys: Floats
    heap: Ints
    queue: Ints
    seen: Ints


@part
def sift_down(layers: Layers, count: int, item: int) -> None:
    place = 0
    while 2 * place + 1 < count:
        below = 2 * place + 1
        if below + 1 < count and layers.keys[layers.heap[below + 1]] > layers.keys[layers.heap[below]]:
            below += 1
        if layers.keys[layers.heap[below]] <= layers.keys[item]:
            break
        layers.heap[place], place = layers.heap[below], below
    layers.heap[place] = item


@part
def sift_up(layers: Layers, item: int) -> None:
    place = item
    while place and layers.keys[layers.heap[(place - 1) // 2]] < layers.keys[item]:
        layers.heap[place], place = layers.heap[(place - 1) // 2], (place - 1) // 2
    layers.heap[place] = item


@part
def is_new(instance: Instance, scratch: Scratch, layers: Layers) -> bool:
    mark = digest(scratch.child, instance.key_words) + layers.now[0]["level"]
    place = mark & (len(layers.seen) - 1)
    known, layers.seen[place] = layers.seen[place] == mark, mark
    return not known


@part
def offer(instance: Instance, scratch: Scratch, layers: Layers, parent: int) -> None:
    """Keep the child if it is new, and among the best of its level so far."""
    now, key = layers.now[0], scratch.load[0]["guide_after"]
    is_full = now["children"] == len(layers.heap)
    if (is_full and key >= layers.keys[layers.heap[0]]) or not is_new(instance, scratch, layers):
        return
    item = layers.heap[0] if is_full else now["children"]
    layers.keys[item], layers.parents[now["level"] + 1, item] = key, parent
    copy(scratch.child, layers.rows[now["level"] + 1, item])
    if is_full:
        sift_down(layers, now["children"], item)
    else:
        sift_up(layers, item)
        now["children"] += 1


@part
def raise_the_bar(instance: Instance, scratch: Scratch, layers: Layers) -> None:
    """Once the level is full, a load must beat its worst state: its idle time and its tasks' losses, by which
    they count for less than their size, may add up to no more than the bar."""
    if layers.now[0]["children"] == len(layers.heap) and instance.guide_rate > 0:
        room = scratch.frames[0]["room"]
        least = (scratch.opened[0]["guide_left"] - layers.keys[layers.heap[0]]) / instance.guide_rate
        scratch.listing[0]["bar"] = room - int(min(least, room + 1.0))


@part
def expand(instance: Instance, scratch: Scratch, layers: Layers, parent: int, target: int) -> bool:
    """Offer the children of one state to the next level. True if one of them has every task placed."""
    now = layers.now[0]
    if not open_state(instance, scratch, layers.rows[now["level"], parent], target - now["level"]):
        return False
    until = scratch.meter[0]["steps"] + now["effort"] * max(1, len(layers.heap) // (4 * now["states"]))
    raise_the_bar(instance, scratch, layers)
    while next_load(instance, scratch, min(until, scratch.meter[0]["steps"] + 2**20)) == LOAD:
        if instance.rules.active and not keeps_places(instance, scratch):
            continue
        if scratch.load[0]["tasks_after"] == 0:
            now["found"] = parent
            return True
        offer(instance, scratch, layers, parent)
        raise_the_bar(instance, scratch, layers)
    return False


@part
def descend(layers: Layers) -> None:
    """Queue the level just filled, best first."""
    now = layers.now[0]
    for count in range(now["children"] - 1, -1, -1):
        layers.queue[count] = layers.heap[0]
        sift_down(layers, count, layers.heap[count])
    now["level"] += 1
    now["states"], now["children"], now["next"] = now["children"], 0, 0


@entry
def sweep(instance: Instance, scratch: Scratch, layers: Layers, target: int, steps: int) -> int:
    now, until = layers.now[0], scratch.meter[0]["steps"] + steps
    while scratch.meter[0]["steps"] < until:
        if now["next"] == now["states"]:
            if now["children"] == 0:
                return EXHAUSTED
            descend(layers)
        now["next"] += 1
        if expand(instance, scratch, layers, layers.queue[now["next"] - 1], target):
            return FOUND
    return WORKING


def beam_bytes(instance: Instance, levels: int, width: int) -> int:
    return width * ((levels + 1) * (8 * row_words(instance) + 4) + 8 * 35)


class Beam:
    """One pass with `width` states a level, each of which may spend `effort` steps on listing its loads."""

    def __init__(self, instance: Instance, levels: int, width: int, effort: int) -> None:
        self.instance, self.scratch = instance, scratch_for(instance)
        if instance.guide_rate > 0:
            self.scratch.loss[:] = np.maximum(0, instance.size - instance.guide / instance.guide_rate)
        self.layers = Layers(
            now=np.zeros(1, PROGRESS),
            rows=np.zeros((levels + 1, width, row_words(instance)), np.uint64),
            parents=np.zeros((levels + 1, width), np.int32),
            keys=np.zeros(width),
            heap=np.zeros(width, np.int64),
            queue=np.zeros(width, np.int64),
            seen=np.zeros(16 << width.bit_length(), np.int64),
        )
        self.layers.now["states"], self.layers.now["effort"] = 1, effort

    def advance(self, target: int, steps: int) -> int:
        return sweep(self.instance, self.scratch, self.layers, target, steps)

    def path(self) -> list[Words]:
        """The states that lead to the balance just found."""
        layers, rows = self.layers, [self.scratch.child]
        item = int(layers.now[0]["found"])
        for level in range(int(layers.now[0]["level"]), 0, -1):
            rows.append(layers.rows[level, item])
            item = int(layers.parents[level, item])
        return rows[::-1]

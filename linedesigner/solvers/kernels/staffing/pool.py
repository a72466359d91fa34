"""The best states for the next station, each kept once."""

from typing import NamedTuple

import numpy as np

from linedesigner.solvers.kernels.arrays import Records, Words, record_type
from linedesigner.solvers.kernels.bits import copy, digest, same
from linedesigner.solvers.kernels.jit import part, shared
from linedesigner.solvers.problem.demands import Floats, Ints

STATUS = record_type(size=int, is_cut=int, bar=float)


class Pool(NamedTuple):
    """A state is a row of bits: the tasks that are placed, and after them the people who are.

    `heap` has the slot with the worst, that is the highest, `score` on top. `head` and `link` chain the slots by their
    hash. A state must score below the status's `bar` to get in, and `is_cut` says that one has been left out.
    """

    states: Words
    parent: Ints
    score: Floats
    heap: Ints
    head: Ints
    link: Ints
    status: Records


def pool_for(width: int, words: int) -> Pool:
    parent, heap, link = np.zeros((3, width), np.int64)
    head = np.full(2 << width.bit_length(), -1, np.int64)
    status = np.array([(0, 0, np.inf)], STATUS)
    return Pool(np.zeros((width, words), np.uint64), parent, np.zeros(width), heap, head, link, status)


def empty(pool: Pool) -> None:
    pool.head[:], pool.status["size"], pool.status["bar"] = -1, 0, np.inf


@shared
def keep(pool: Pool, state: Words, score: float, parent: int) -> None:
    """Add a state that scores below the bar, in place of the worst if the pool is full."""
    status, bucket = pool.status[0], _bucket(pool, state)
    slot = pool.head[bucket]
    while slot >= 0:
        if same(pool.states[slot], state, len(state)):
            return
        slot = pool.link[slot]
    if status.size < len(pool.heap):
        slot = status.size
        status.size += 1
        _rise(pool, slot, score)
    else:
        slot, status.is_cut = pool.heap[0], 1
        _unchain(pool, slot)
        _sink(pool, slot, score)
    copy(state, pool.states[slot])
    pool.score[slot], pool.parent[slot] = score, parent
    pool.link[slot], pool.head[bucket] = pool.head[bucket], slot
    if status.size == len(pool.heap):
        status.bar = pool.score[pool.heap[0]]


@part
def _bucket(pool: Pool, state: Words) -> int:
    return digest(state, len(state)) & (len(pool.head) - 1)


@part
def _unchain(pool: Pool, slot: int) -> None:
    bucket = _bucket(pool, pool.states[slot])
    before = pool.head[bucket]
    if before == slot:
        pool.head[bucket] = pool.link[slot]
        return
    while pool.link[before] != slot:
        before = pool.link[before]
    pool.link[before] = pool.link[slot]


@part
def _rise(pool: Pool, slot: int, score: float) -> None:
    place = slot
    while place and pool.score[pool.heap[(place - 1) >> 1]] < score:
        pool.heap[place] = pool.heap[(place - 1) >> 1]
        place = (place - 1) >> 1
    pool.heap[place] = slot


@part
def _sink(pool: Pool, slot: int, score: float) -> None:
    heap, place = pool.heap, 0
    while 2 * place + 1 < len(heap):
        child = 2 * place + 1
        if child + 1 < len(heap) and pool.score[heap[child + 1]] > pool.score[heap[child]]:
            child += 1
        if pool.score[heap[child]] <= score:
            break
        heap[place], place = heap[child], child
    heap[place] = slot

"""List one person's loads for the next station. Only full ones matter: a task that still fits is best done now."""

import math
from typing import NamedTuple

import numpy as np

from linedesigner.solvers.kernels.arrays import Records, Words, record_type
from linedesigner.solvers.kernels.bits import ONE
from linedesigner.solvers.kernels.jit import part, shared
from linedesigner.solvers.kernels.staffing.crew import Crew
from linedesigner.solvers.kernels.staffing.outlook import Outlook
from linedesigner.solvers.kernels.staffing.pool import Pool, keep

FRAME = record_type(option=int, room=float, least=float, worth=float, passed=float)
TAIL = record_type(least=float, least_over=float, worth=float, worth_over=float, worth_far_over=float)
LEAST_RATE, WORTH_RATE, HIGH_RATE = 0.7, 0.3, 0.8
ROUNDING = 1e-7


class Stack(NamedTuple):
    """A frame holds what was so before a task was taken; `passed` is the shortest task that was passed over.

    `tails[k]` sums the worths of the options from k on: in full, and by how much they exceed a rate × their time.
    No load can gain more from them than such a sum plus the rate × its room.
    """

    frames: Records
    tails: Records
    state: Words


def stack_for(count: int, words: int) -> Stack:
    return Stack(np.zeros(count + 1, FRAME), np.zeros(count + 1, TAIL), np.zeros(words, np.uint64))


@shared
def list_loads(crew: Crew, outlook: Outlook, stack: Stack, pool: Pool, parent: int, later: int, most: int) -> int:
    """Offer the pool each full load on top of `stack.state` whose rest might fit `later` stations.
    Gives up after `most` steps, and returns the steps taken."""
    _sum_tails(outlook, stack)
    totals, status = outlook.totals[0], pool.status[0]
    room, least, worth, passed = 1.0, totals.least, totals.worth, math.inf
    index = depth = 0
    for step in range(most):
        while index < totals.options and not _can_take(crew, outlook.options[index], stack.state, room):
            index += 1
        tail = stack.tails[index]
        if least - min(tail.least, tail.least_over + LEAST_RATE * room) > later + ROUNDING:
            pass
        elif worth - _most_worth(tail, room) >= status.bar:
            status.is_cut = 1
        elif index < totals.options:
            frame, option = stack.frames[depth], outlook.options[index]
            frame.option, frame.room, frame.least, frame.worth, frame.passed = index, room, least, worth, passed
            flip(stack.state, option.task)
            room, least, worth = room - option.time, least - option.least, worth - option.worth
            index, depth = index + 1, depth + 1
            continue
        elif depth and passed > room:
            keep(pool, stack.state, worth, parent)
        if not depth:
            return step
        depth -= 1
        frame = stack.frames[depth]
        option = outlook.options[frame.option]
        flip(stack.state, option.task)
        index, room, least, worth = frame.option + 1, frame.room, frame.least, frame.worth
        passed = min(frame.passed, option.time)
    status.is_cut = 1
    return most


@part
def flip(row: Words, member: int) -> None:
    row[member >> 6] ^= ONE << np.uint64(member & 63)


@part
def _can_take(crew: Crew, option: np.record, state: Words, room: float) -> bool:
    if option.time > room:
        return False
    word, words = 0, crew.need_rows.shape[1]
    while word < words and not crew.need_rows[option.task, word] & ~state[word]:
        word += 1
    return bool(word == words)


@part
def _most_worth(tail: np.record, room: float) -> float:
    return float(min(tail.worth, tail.worth_over + WORTH_RATE * room, tail.worth_far_over + HIGH_RATE * room))


@part
def _sum_tails(outlook: Outlook, stack: Stack) -> None:
    count = outlook.totals[0].options
    end = stack.tails[count]
    end.least = end.least_over = end.worth = end.worth_over = end.worth_far_over = 0.0
    for index in range(count - 1, -1, -1):
        tail, rest, option = stack.tails[index], stack.tails[index + 1], outlook.options[index]
        tail.least, tail.worth = rest.least + option.least, rest.worth + option.worth
        tail.least_over = rest.least_over + max(0.0, option.least - LEAST_RATE * option.time)
        tail.worth_over = rest.worth_over + max(0.0, option.worth - WORTH_RATE * option.time)
        tail.worth_far_over = rest.worth_far_over + max(0.0, option.worth - HIGH_RATE * option.time)

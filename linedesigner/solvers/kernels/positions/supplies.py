"""Equipment and people, which operators draw from one stock along the line."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from linedesigner.solvers.problem.demands import Ints
from linedesigner.solvers.problem.resources import Tools

MOST_ITEMS = 31  # of equipment, and of people, so that all fit a word; the evaluator alone sees to any more
ANYONE = -1


class Supplies(NamedTuple):
    """`stock` counts the copies of each of the `kinds` of equipment, and then the people of each sort, the least
    versatile first. People of a sort can do the same tasks. An operator has at most `per_station` kinds.

    A want is a kind of equipment or a skill, and `sources[want]` is the set of items in the stock that meet it.
    """

    stock: Ints
    sources: Ints
    kinds: int
    per_station: int


class Wants(NamedTuple):
    """For each task, sets as bits: its kinds of equipment, the sorts of people who can do it, and its wants."""

    kinds: list[int]
    able: list[int]
    wants: list[int]


def supplies_for(tools: Tools, is_able: NDArray[np.bool_]) -> tuple[Supplies, Wants]:
    """`is_able[person, task]` has no rows if the design names no people."""
    count = is_able.shape[1]
    uses = tools.uses.reshape(count, -1)[:, :MOST_ITEMS]
    kinds, own = uses.shape[1], _bits(uses)
    stock, sources, able = tools.copies[:kinds].tolist(), [1 << kind for kind in range(kinds)], [ANYONE] * count
    sorts, heads = np.unique(is_able, axis=0, return_counts=True)
    if 1 < len(sorts) <= MOST_ITEMS:
        order = np.argsort(sorts.sum(axis=1), kind="stable")
        stock, able = stock + heads[order].tolist(), [bits << kinds for bits in _bits(sorts[order].T)]
        sources += sorted(set(able), key=int.bit_count)[:MOST_ITEMS]
    skills = list(enumerate(sources))[kinds:]
    within = {bits: sum(1 << want for want, source in skills if not bits & ~source) for bits in set(able)}
    wants = [tool | within[bits] for tool, bits in zip(own, able, strict=True)]
    supplies = Supplies(np.array(stock, np.int64), np.array(sources, np.int64), kinds, int(tools.per_station))
    return supplies, Wants(own, able, wants)


def _bits(rows: NDArray[np.bool_]) -> list[int]:
    bits: list[int] = (rows @ (1 << np.arange(rows.shape[1], dtype=np.int64))).tolist()
    return bits

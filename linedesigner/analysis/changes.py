"""What changes for each operator between the running balance and another."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import chain, groupby, pairwise
from typing import Any, NamedTuple

from linedesigner.model.balance import Balance, TaskRef, owners_of
from linedesigner.model.design import Design


class Change(NamedTuple):
    """One operator's station numbers; `before` is None for a new station, and `after` for one that closes."""

    before: int | None
    after: int | None
    gains: tuple[TaskRef, ...]
    loses: tuple[TaskRef, ...]


class MovedTask(NamedTuple):
    task: TaskRef
    before: int
    after: int


@dataclass(frozen=True)
class Changes:
    """`successor` gives each old station's new number, if it stays open."""

    moved: tuple[MovedTask, ...]
    cost: float
    successor: Mapping[int, int]
    operators: tuple[Change, ...]


def match(kept: Mapping[tuple[int, int], float], growth: int | None) -> dict[int, int]:
    """The pairs of old and new stations that keep the most, with both in order. `kept` is what each pair would keep.

    Given the `growth` in the number of stations, stations only open or only close, so the difference between a
    station's two numbers can only grow along the line. With None, any may open or close.
    """
    if growth is not None and growth < 0:
        return {old: new for new, old in match({(b, a): value for (a, b), value in kept.items()}, -growth).items()}
    size = 1 + (max((new for _, new in kept), default=0) if growth is None else growth)
    best: list[tuple[float, Any]] = [(0.0, None)] * size
    for old, pairs in groupby(sorted(kept), key=lambda pair: pair[0]):
        places = [(new, new - 1, new) if growth is None else (new, new - old, new - old) for _, new in pairs]
        grown = [
            (at, best[after][0] + kept[old, new], (old, new, best[after][1]))
            for new, after, at in places
            if 0 <= at < size
        ]
        for at, total, link in grown:
            while at < size and best[at][0] < total:
                best[at], at = (total, link), at + 1
    found, link = {}, best[-1][1]
    while link:
        old, new, link = link
        found[old] = new
    return found


def weights(design: Design) -> dict[TaskRef, float]:
    """What moving each task costs, with a little more to prefer fewer moves where costs are equal."""
    return {ref: design.task(ref).move_cost + 1e-7 for ref in design.refs()}


def changes(design: Design, running: Balance, balance: Balance) -> Changes:
    """Old stations keep their order; within that, each is taken to be the new one that spares the most moves."""
    old, new, weight = owners_of(running), owners_of(balance), weights(design)
    both = [ref for ref in new if ref in old and ref in weight]
    kept: dict[tuple[int, int], float] = defaultdict(float)
    for ref in both:
        kept[old[ref], new[ref]] += weight[ref]
    growth = None if design.may_relocate else len(balance.stations) - len(running.stations)
    successor = _with_neighbours(match(kept, growth), len(running.stations), len(balance.stations))
    moved = tuple(MovedTask(ref, old[ref], new[ref]) for ref in both if successor.get(old[ref]) != new[ref])
    before = {after: number for number, after in successor.items()}
    operators = []
    for after, station in enumerate(balance.stations, 1):
        had = running.stations[before[after] - 1].tasks if after in before else ()
        gains = tuple(ref for ref in station.tasks if ref not in had)
        operators.append(Change(before.get(after), after, gains, tuple(ref for ref in had if new.get(ref) != after)))
    operators += [Change(n, None, (), each.tasks) for n, each in enumerate(running.stations, 1) if n not in successor]
    return Changes(moved, sum(design.task(each.task).move_cost for each in moved), successor, tuple(operators))


def _with_neighbours(successor: dict[int, int], old: int, new: int) -> dict[int, int]:
    """A station that would close where another opens is the same operator with other tasks."""
    marks = sorted({0: 0, **successor, old + 1: new + 1}.items())
    between = (zip(range(a + 1, c), range(b + 1, d), strict=False) for (a, b), (c, d) in pairwise(marks))
    return dict(sorted({**successor, **dict(chain.from_iterable(between))}.items()))

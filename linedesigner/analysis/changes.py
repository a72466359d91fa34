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
    """Old stations keep their order; within that, each is taken to be the new one that spares the most moves.

    At workplaces, an operator is known by position and workplace, and a crew's task has moved if any member changes.
    """
    old, new, weight = _crews(running), _crews(balance), weights(design)
    both = [ref for ref in new if ref in old and ref in weight]
    successor = _successors(design, running, balance, {ref: weight[ref] for ref in both})
    moved = []
    for ref in both:
        leaving = [number for number in old[ref] if successor.get(number) not in new[ref]]
        joining = [number for number in new[ref] if number not in map(successor.get, old[ref])]
        if leaving or joining:
            moved.append(MovedTask(ref, (leaving or old[ref])[0], (joining or new[ref])[0]))
    before = {after: number for number, after in successor.items()}
    operators = []
    for after, station in enumerate(balance.stations, 1):
        had = running.stations[before[after] - 1].tasks if after in before else ()
        gains = tuple(ref for ref in station.tasks if ref not in had)
        loses = tuple(ref for ref in had if after not in new.get(ref, ()))
        operators.append(Change(before.get(after), after, gains, loses))
    operators += [Change(n, None, (), each.tasks) for n, each in enumerate(running.stations, 1) if n not in successor]
    return Changes(tuple(moved), sum(design.task(each.task).move_cost for each in moved), successor, tuple(operators))


def _crews(balance: Balance) -> dict[TaskRef, list[int]]:
    found: dict[TaskRef, list[int]] = {}
    for number, station in enumerate(balance.stations, 1):
        for ref in station.tasks:
            found[ref] = [*found.get(ref, ()), number] if station.position else [number]
    return found


def _seats(balance: Balance) -> dict[int, tuple[str, int, str]]:
    """The line, position and workplace of each station that has them."""
    stations = enumerate(balance.stations, 1)
    return {n: (s.stretches[0].line, s.position, s.workplace) for n, s in stations if s.position and s.stretches}


def _successors(design: Design, running: Balance, balance: Balance, weight: Mapping[TaskRef, float]) -> dict[int, int]:
    old, new, old_seats, new_seats = owners_of(running), owners_of(balance), _seats(running), _seats(balance)
    seated = {seat[0] for seat in old_seats.values()} & {seat[0] for seat in new_seats.values()}
    kept: dict[tuple[int, int], float] = defaultdict(float)
    for ref in (each for each in weight if each.line not in seated):
        kept[old[ref], new[ref]] += weight[ref]
    growth = None if design.may_relocate else len(balance.stations) - len(running.stations)
    pairs = _with_neighbours(match(kept, growth), len(running.stations), len(balance.stations))
    if seated:
        number = {seat: n for n, seat in new_seats.items()}
        pairs = {a: b for a, b in pairs.items() if a not in old_seats and b not in new_seats}
        pairs |= {n: number.pop(seat) for n, seat in old_seats.items() if seat in number}
    return dict(sorted(pairs.items()))


def _with_neighbours(successor: dict[int, int], old: int, new: int) -> dict[int, int]:
    """A station that would close where another opens is the same operator with other tasks."""
    marks = sorted({0: 0, **successor, old + 1: new + 1}.items())
    between = (zip(range(a + 1, c), range(b + 1, d), strict=False) for (a, b), (c, d) in pairwise(marks))
    return dict(sorted({**successor, **dict(chain.from_iterable(between))}.items()))

"""What shared stations are made of."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import accumulate, chain, product
from typing import NamedTuple

import numpy as np

from linedesigner.floor.loops import Extent
from linedesigner.solvers.problem.network import members
from linedesigner.solvers.problem.plan import Plan
from linedesigner.solvers.problem.stretch_order import order_for_places
from linedesigner.solvers.sharing.end_subsets import STEPS_PER_TEST, EndSet, EndSubset, EndSubsets


class Piece(NamedTuple):
    """A stretch: the index of its line, its tasks as bits, and its place."""

    line: int
    bits: int
    extent: Extent


@dataclass(frozen=True)
class Part:
    """One shared station's stretches on one line."""

    line: int
    pieces: tuple[Piece, ...]
    time: float = field(compare=False)
    variance: float = field(compare=False)

    @cached_property
    def _hash(self) -> int:
        return hash(self.pieces)

    def __hash__(self) -> int:
        return self._hash


@dataclass(frozen=True, eq=False)
class Option:
    """One way for a line to share: the parts for one or two stations, and the plan for the `rest`.
    `before` and `after` are the stretches on either side of the rest, in the order of the track."""

    line: int
    saved: int
    parts: tuple[Part, ...]
    before: tuple[int, ...]
    after: tuple[int, ...]
    rest: Plan

    @property
    def time(self) -> float:
        return sum(part.time for part in self.parts)


Labelled = tuple[tuple[int, int], ...]  # stretches as (tasks, which of the two stations)


class Splitter:
    """Turns a line's end subsets into options."""

    def __init__(self, line: int, end_subsets: EndSubsets) -> None:
        self.line, self.end_subsets, self.problem = line, end_subsets, end_subsets.problem
        self.is_u = len(self.problem.sides) == 2
        reserved = {*np.flatnonzero(self.problem.demands.extra).tolist(), *chain(*self.problem.groups.sealed)}
        self._reserved = sum(1 << task for task in reserved)
        self._sums: dict[int, tuple[float, float, float]] = {}

    def sums(self, bits: int) -> tuple[float, float, float]:
        """Time, variance and length. Under the peak policy, the time is that of the slowest model."""
        if bits not in self._sums:
            own, problem = list(members(bits)), self.problem
            self._sums[bits] = (
                float(problem.shared_cost[own].sum() + self._peak(own)),
                float(problem.variance[own].sum()),
                problem.span(own),
            )
        return self._sums[bits]

    def _peak(self, tasks: list[int]) -> float:
        return float(self.problem.demands.surplus[tasks].sum(axis=0).max(initial=0.0)) if self.problem.is_peak else 0.0

    def _may_share(self, piece: Piece) -> bool:
        """Whether a shared station may work this stretch. Sealed groups and long tasks keep to their own line."""
        if piece.bits & self._reserved:
            return False
        problem = self.problem
        return (
            not problem.has_placement_rules
            or order_for_places(problem.places, list(members(piece.bits)), piece.extent.start) is not None
        )

    def whole(self, subset: EndSubset) -> Option | None:
        return self._option(subset, ((subset.front, 0),), ((subset.back, 0),), subset.rest)

    def splits(self, subset: EndSubset, all_kinds: bool = False) -> Iterator[Option]:
        """The ways to divide an end subset between an outer and an inner station.

        `all_kinds` adds those where both stretches of one stand at the same
        end, with the other's between them; the rest of the line then has no crossovers."""
        fronts, backs = _within(self.end_subsets.fronts, subset.front), _within(self.end_subsets.backs, subset.back)
        for front, back in product(fronts, backs):
            before, after = ((front, 0), (subset.front ^ front, 1)), ((subset.back ^ back, 1), (back, 0))
            if (option := self._option(subset, before, after, subset.rest)) and len(option.parts) == 2:
                yield option
        if all_kinds and self.is_u and subset.rest and not (subset.front and subset.back):
            yield from self._same_end_splits(subset)

    def divisions(self, front: int, back: int) -> Iterator[Option]:
        """Every way to give these ends to one or two stations, with no plan for the rest yet."""
        subset = EndSubset(front, back, self.sums(front | back)[0], self.end_subsets.stations, ())
        yield from filter(None, [self.whole(subset)])
        yield from {frozenset(option.parts): option for option in self.splits(subset)}.values()
        if self.is_u and not (front and back):
            yield from self._around(subset, self._chains(subset), ())

    def _chains(self, subset: EndSubset) -> list[tuple[int, int]]:
        """The ways to cut a subset at one end into three stretches."""
        whole = subset.front | subset.back
        sets = _within(self.end_subsets.fronts if subset.front else self.end_subsets.backs, whole)
        return [(a, b) for a, b in product(sets, sets) if 0 != a != b != whole and not a & ~b]

    def _same_end_splits(self, subset: EndSubset) -> Iterator[Option]:
        if chains := self._chains(subset):
            finisher = self.end_subsets.finisher(flat=True)
            rest, _ = finisher.finish(subset.front, subset.back, len(subset.rest), 100 * STEPS_PER_TEST)
            if rest is not None:
                yield from self._around(subset, chains, rest)

    def _around(self, subset: EndSubset, chains: list[tuple[int, int]], rest: Plan) -> Iterator[Option]:
        for first, second in chains:
            runs = (first, 0), (second ^ first, 1), ((subset.front | subset.back) ^ second, 0)
            if option := self._option(subset, runs * bool(subset.front), runs[::-1] * bool(subset.back), rest):
                yield option

    def _option(self, subset: EndSubset, before: Labelled, after: Labelled, rest: Plan) -> Option | None:
        before, after = (tuple(run for run in runs if run[0]) for runs in (before, after))
        middle = (1 << len(self.problem)) - 1 ^ (subset.front | subset.back)
        if not middle and before and after and before[-1][1] == after[0][1]:  # stretches that meet are one
            before, after = (*before[:-1], (before[-1][0] | after[0][0], after[0][1])), after[1:]
        runs = [*before, (middle, -1), *after]
        places = list(accumulate((self.sums(bits)[2] for bits, _ in runs), initial=0.0))
        parts = []
        for station in (0, 1):
            pieces = tuple(
                Piece(self.line, bits, Extent(*places[k : k + 2]))
                for k, (bits, own) in enumerate(runs)
                if own == station
            )
            bits = sum(piece.bits for piece in pieces)
            time, variance = sum(self.sums(piece.bits)[0] for piece in pieces), self.sums(bits)[1]
            if (
                len(pieces) > 1 + self.is_u
                or time > self.end_subsets.limit
                or not self.problem.groups.allow(list(members(bits)))
                or not all(map(self._may_share, pieces))
            ):
                return None
            parts += [Part(self.line, pieces, time, variance)] * bool(pieces)
        saved = self.end_subsets.stations - len(rest)
        return Option(
            self.line, saved, tuple(parts), tuple(bits for bits, _ in before), tuple(bits for bits, _ in after), rest
        )


def _within(sets: list[EndSet], bits: int) -> list[int]:
    return [each.bits for each in sets if not each.bits & ~bits]

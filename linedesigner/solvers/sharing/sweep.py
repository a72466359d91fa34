"""Two lines under any rules: each opening of one is tried with each of the other."""

from collections.abc import Callable
from dataclasses import replace
from itertools import product

import numpy as np

from linedesigner.solvers.control.strategy import Strategy
from linedesigner.solvers.problem.plan import Plan
from linedesigner.solvers.search.separate_lines import IMPOSSIBLE
from linedesigner.solvers.sharing.openings import Opening, Openings
from linedesigner.solvers.sharing.tours import Sharing, Tour, TourPlanner

FIRST_SUBSETS = 4  # of each line; doubled in each round
SUBSETS_TO_IMPROVE = 64  # with no balance in hand, there is no limit


class Sweep:
    """Looks for sharings that leave the two lines at most `most` stations. `offer` says whether one is legal."""

    def __init__(
        self, planner: TourPlanner, one: Openings, other: Openings, most: int, offer: Callable[[Sharing], bool]
    ) -> None:
        self.planner, self.lines, self.most, self.offer = planner, (one, other), most, offer
        self.best: Sharing | None = None
        self.lower = 0  # on the stations of the two lines if they share any
        self._doubt = IMPOSSIBLE  # the fewest stations of a sharing that was neither found nor refuted
        self._tried = 0, 0

    def run(self, has_balance: bool, most_subsets: float = np.inf) -> Strategy:
        subsets = FIRST_SUBSETS
        while subsets <= (min(SUBSETS_TO_IMPROVE, most_subsets) if has_balance or self.best else most_subsets):
            for line in self.lines:
                yield from line.extend(subsets)
                if line.is_exhausted and not line.found:
                    self.lower = IMPOSSIBLE * line.is_complete
                    return
            yield from self._combine()
            if all(line.is_exhausted for line in self.lines):
                self.lower = min(self._doubt, self.most + 1) * all(line.is_complete for line in self.lines)
                return
            subsets *= 2

    def _combine(self) -> Strategy:
        """Try the pairs that earlier rounds have not."""
        (ones, others), (old_ones, old_others) = (line.found[:] for line in self.lines), self._tried
        self._tried, load = (len(ones), len(others)), self.planner.least_load
        room = max(line.room for line in self.lines)
        for stations in (1, 2):
            matches = [
                (index, other, parts)
                for index, other in sorted(enumerate(others), key=lambda each: each[1].lower)
                for parts in dict.fromkeys([other.option.parts, other.option.parts[::-1]])
                if len(parts) == stations
            ]
            loads = np.array([[load(part) for part in parts] for _, _, parts in matches])
            is_new = np.array([index >= old_others for index, _, _ in matches])
            for index, one in enumerate(ones if matches else ()):
                if len(one.option.parts) != stations:
                    continue
                fitting = (loads + [load(part) for part in one.option.parts] <= room).all(axis=1)
                for _, other, parts in (matches[k] for k in np.flatnonzero(fitting & (is_new | (index >= old_ones)))):
                    if stations + one.lower + other.lower > self.most:
                        break
                    pairs = zip(one.option.parts, parts, strict=True)
                    for tours in product(*(self.planner.tours(pair, every_order=True) for pair in pairs)):
                        if stations + one.lower + other.lower <= self.most and self.planner.are_clear(tours):
                            yield from self._fill(one, other, tours)
                    yield

    def _fill(self, one: Opening, other: Opening, tours: tuple[Tour, ...]) -> Strategy:
        """Choose the rests. Their best plans nearly always do; the others are listed only if they fail."""
        least = len(tours) + one.lower + other.lower
        bests = [[] if each.middle.best is None else [each.middle.best] for each in (one, other)]
        yield from self._try(one, other, tours, bests)
        if least <= self.most:
            listed = [each.middle.plans for each in (one, other)]
            yield from self._try(one, other, tours, [own or best for own, best in zip(listed, bests, strict=True)])
            if None in listed:
                self._doubt = min(self._doubt, least)

    def _try(self, one: Opening, other: Opening, tours: tuple[Tour, ...], plans: list[list[Plan]]) -> Strategy:
        for rests in product(filter(one.allows, plans[0]), filter(other.allows, plans[1])):
            if (count := len(tours) + sum(map(len, rests))) <= self.most:
                options = tuple(
                    replace(each.option, rest=rest, saved=each.option.saved - len(rest))
                    for each, rest in zip((one, other), rests, strict=True)
                )
                if self.offer(sharing := Sharing(options, tours)):
                    self.best, self.most = sharing, count - 1
                yield

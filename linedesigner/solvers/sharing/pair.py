"""Two lines, exactly: every way to use one or two shared stations that could save an operator."""

from collections.abc import Callable, Generator, Iterable
from itertools import product

import numpy as np

from linedesigner.solvers.sharing.parts import Option, Splitter
from linedesigner.solvers.sharing.tours import Sharing, TourPlanner

Case = tuple[int, int, int]  # shared stations, and the stations that each line saves


def gain_of(case: Case) -> int:
    return case[1] + case[2] - case[0]


class Pair:
    """`offer` has the last word on each sharing. `open_cases` are those that are not yet refuted."""

    def __init__(self, planner: TourPlanner, splitters: list[Splitter], offer: Callable[[Sharing], bool]) -> None:
        self.planner, self.splitters, self.offer = planner, splitters, offer
        self.lines = [splitter.end_subsets for splitter in splitters]
        scale = max(each.problem.line.cycle_multiple for each in self.lines)
        self.room = planner.limit - 2 * planner.gap(0, 1) / scale
        cases = product(
            (1, 2) if planner.may_share((0, 1)) else (), [0, *self.lines[0].savings()], [0, *self.lines[1].savings()]
        )
        self.open_cases: list[Case] = sorted(
            (c for c in cases if gain_of(c) > 0), key=lambda c: (0 in c, gain_of(c), c[0])
        )

    @property
    def most_gain(self) -> int:
        return max(map(gain_of, self.open_cases), default=0)

    def run(self) -> Generator[None, None, None]:
        gained = 0
        for case in list(self.open_cases):
            if gain_of(case) > gained:
                is_found, is_certain = yield from self._settle(case)
                gained = gain_of(case) if is_found else gained
                if is_certain and not is_found:
                    self.open_cases.remove(case)

    def _settle(self, case: Case) -> Generator[None, None, tuple[bool, bool]]:
        """Whether it was achieved, and whether the search for it was complete."""
        stations, *saved = case
        most = [stations * self.room] * 2
        for found in (1, np.inf):
            for own, line in enumerate(self.lines):
                most[own] = stations * self.room - (
                    self.lines[1 - own].least_time(saved[1 - own]) if saved[1 - own] else 0
                )
                if saved[own]:
                    yield from line.explore(saved[own], most[own], found)
                    if line.least_time(saved[own]) > most[own]:
                        return False, True
            if 0 in saved:
                return False, False  # one line's ends would gain by a detour to the other: too odd to look for
            options = []
            for own in (0, 1):
                options.append((yield from self._options(own, saved[own], most[own], stations)))
            is_found, is_doubtful = yield from self._combine(*options)
            if is_found:
                return True, True
        return False, not is_doubtful and all(
            line.certain_below(saved[k]) > most[k] for k, line in enumerate(self.lines)
        )

    def _options(self, own: int, saved: int, most: float, stations: int) -> Generator[None, None, list[Option]]:
        options, splitter = list[Option](), self.splitters[own]
        for subset in (each for each in self.lines[own].found[saved] if each.time <= most):
            made = filter(None, [splitter.whole(subset)]) if stations == 1 else splitter.splits(subset, all_kinds=True)
            options += [each for each in made if all(self.planner.least_load(part) <= self.room for part in each.parts)]
            yield
        return _undominated(options)

    def _combine(self, ones: list[Option], others: list[Option]) -> Generator[None, None, tuple[bool, bool]]:
        planner, is_doubtful = self.planner, False
        matches = [(option, parts) for option in others for parts in dict.fromkeys([option.parts, option.parts[::-1]])]
        loads = np.array([[planner.least_load(part) for part in parts] for _, parts in matches])
        for one in ones if matches else ():
            fitting = (loads + [planner.least_load(part) for part in one.parts] <= self.room).all(axis=1)
            for other, parts in (matches[index] for index in np.flatnonzero(fitting)):
                choices = (planner.tours(pair, every_order=True) for pair in zip(one.parts, parts, strict=True))
                for tours in product(*choices):
                    if planner.are_clear(tours):
                        if self.offer(Sharing((one, other), tours)):
                            return True, False
                        is_doubtful = True  # another plan for the rest of a line might have passed
                yield
        return False, is_doubtful


def _undominated(options: Iterable[Option]) -> list[Option]:
    """Of options whose stretches lie at the same places, only those that no other beats in every time."""
    kept: dict[object, list[tuple[list[float], Option]]] = {}
    for option in sorted(options, key=lambda each: each.time):
        places = tuple(tuple(round(end, 9) for piece in part.pieces for end in piece.extent) for part in option.parts)
        times = [value for part in option.parts for value in (part.time, part.variance)]
        rivals = kept.setdefault(places, [])
        if not any(all(a <= b for a, b in zip(rival, times, strict=True)) for rival, _ in rivals):
            rivals.append((times, option))
    return sorted((option for rivals in kept.values() for _, option in rivals), key=lambda each: each.time)

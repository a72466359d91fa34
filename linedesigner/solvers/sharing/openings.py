"""Every way in which one line can give its ends to shared stations, whether or not that saves it a station."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import chain
from typing import NamedTuple

import numpy as np

from linedesigner.solvers.control.budget import Budget
from linedesigner.solvers.control.strategy import Strategy
from linedesigner.solvers.problem.demands import NO_LAST
from linedesigner.solvers.problem.neighbours import tasks_to_share
from linedesigner.solvers.problem.network import members
from linedesigner.solvers.problem.plan import Plan
from linedesigner.solvers.search.job import Job
from linedesigner.solvers.search.separate_lines import IMPOSSIBLE
from linedesigner.solvers.sharing.middles import Middle
from linedesigner.solvers.sharing.parts import Option, Splitter
from linedesigner.solvers.sharing.tours import TourPlanner


class Opening(NamedTuple):
    """An option whose rest is still to be chosen. The pins of its shared tasks allow the rest `counts` stations, and
    a `flat` rest may have no crossovers."""

    option: Option
    middle: Middle
    counts: range
    flat: bool

    @property
    def lower(self) -> int:
        return max(self.middle.lower, self.counts.start)

    def allows(self, plan: Plan) -> bool:
        return len(plan) in self.counts and not (self.flat and any(load.front and load.back for load in plan[:-1]))


class Openings:
    """A line's openings, the lightest first, as far as they are asked for. Those known to save a station lead."""

    def __init__(self, job: Job, planner: TourPlanner, splitter: Splitter, budget: Callable[[], Budget]) -> None:
        self.job, self.planner, self.splitter, self.budget = job, planner, splitter, budget
        self.line, self.problem, self.end_subsets = splitter.line, splitter.problem, splitter.end_subsets
        others = (k for k in range(len(planner.tracks)) if k != self.line and planner.may_share((self.line, k)))
        gap = min((planner.gap(self.line, k) for k in others), default=math.inf)
        self.room = planner.limit - 2 * gap / self.problem.line.cycle_multiple
        self.found: list[Opening] = []
        self.is_exhausted, self._useful = False, 0
        self._waiting = self._subsets()

    @property
    def is_complete(self) -> bool:
        """Whether `found` holds every opening that a legal balance could have."""
        is_unknown = not self.problem.is_judged_exactly
        has_more = self.problem.is_peak or is_unknown or any(p.extra for p in self.planner.problems)
        return self.is_exhausted and self.end_subsets.missing_from > 2 * self.room and not has_more

    def extend(self, subsets: int) -> Strategy:
        """Go on until this many end subsets have given openings."""
        while self._useful < subsets and not self.is_exhausted:
            if (subset := next(self._waiting, None)) is None:
                self.is_exhausted = True
                return
            known = len(self.found)
            yield from self._open(*subset)
            self._useful += len(self.found) > known

    def _subsets(self) -> Iterator[tuple[int, int]]:
        fronts, backs = self.end_subsets.fronts, self.end_subsets.backs
        saving = dict.fromkeys((each.front, each.back) for own in self.end_subsets.found.values() for each in own[:4])
        times = np.add.outer([each.time for each in fronts], [each.time for each in backs]).ravel()
        places = np.flatnonzero(times <= 2 * self.room)
        rest = (
            (fronts[place // len(backs)].bits, backs[place % len(backs)].bits)
            for place in places[np.argsort(times[places], kind="stable")].tolist()
        )
        needed = sum(1 << task for task in tasks_to_share(self.problem, self.end_subsets.cycle_time))
        for front, back in chain(saving, (each for each in rest if each not in saving)):
            taken = front | back
            is_repeat = back and taken.bit_count() == len(self.problem)  # a whole line counts as its front
            if taken and not (front & back or needed & ~taken or is_repeat) and self.problem.splits_no_group(taken):
                yield front, back

    def _open(self, front: int, back: int) -> Strategy:
        middles: dict[int, Middle] = {}
        for option in self.splitter.divisions(front, back):
            ahead, counts = self._numbers(option)
            if not counts or any(self.planner.least_load(part) > self.room for part in option.parts):
                continue
            ahead *= bool(self.problem.demands.ranged.any())
            if ahead not in middles:
                cycle_time, budget = self.end_subsets.cycle_time, replace(self.budget(), threads=1)
                middles[ahead] = Middle(self.job, self.problem, cycle_time, front, back, ahead, budget)
                yield
            opening = Opening(option, middles[ahead], counts, 3 in (len(option.before), len(option.after)))
            if opening.lower < IMPOSSIBLE and opening.lower in counts:
                self.found.append(opening)
        yield

    def _numbers(self, option: Option) -> tuple[int, range]:
        """The shared stations that the product meets before the rest, and the sizes of the rest that keep the pins
        of their tasks."""
        owner = {piece.bits: part for part in option.parts for piece in part.pieces}
        ahead = len({owner[bits] for bits in option.before})
        least, most, demands = 0, NO_LAST, self.problem.demands
        for number, part in enumerate(dict.fromkeys(owner[bits] for bits in (*option.before, *option.after)), 1):
            tasks = [task for piece in part.pieces for task in members(piece.bits)]
            first, last = int(demands.first[tasks].max()), int(demands.last[tasks].min())
            if number > ahead:
                least, most = max(least, first - number), min(most, last - number)
            elif not first <= number <= last:
                return ahead, range(0)
        return ahead, range(least, most + 1)

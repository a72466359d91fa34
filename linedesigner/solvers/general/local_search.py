"""Few stations under any rules: construct a draft, repair it, and try again with fewer. It proves nothing."""

import math

import numpy as np

from linedesigner.solvers.control.incumbent import Incumbent
from linedesigner.solvers.control.strategy import Strategy
from linedesigner.solvers.general.blocks import Blocks
from linedesigner.solvers.general.construction import first_draft, station_counts
from linedesigner.solvers.kernels.repairing.draft import Draft, draft_of, plan_of, setting_for
from linedesigner.solvers.kernels.repairing.rounds import Heat, anneal

STEPS_PER_TASK = 150  # in a first round; each failure makes the next round longer
LONGEST_ROUND = 40  # times the first
GROWTH = 1.4
NEAR_MISS = 3  # faulty stations; so few come of an unlucky first draft rather than of too few stations
TASKS_PER_SLICE = 130  # the longer the line, the more slices it takes at each turn
RESTLESS_FAILURES = 12  # after this many in a row, it leaves more and more of its turns to the other searches


def fewest_by_repair(incumbent: Incumbent, seed: int) -> Strategy:
    search = LocalSearch(incumbent, seed)
    share = min(3, max(1, len(incumbent.problem) // TASKS_PER_SLICE))
    while search.has_room:
        for done, _ in enumerate(search.round(), 1):
            slices = share if incumbent.plan else 4 * share  # a first balance is worth more than what the others do
            if done % slices == 0:
                yield from [None] * min(8, 1 + search.failures // RESTLESS_FAILURES)
        yield


class LocalSearch:
    def __init__(self, incumbent: Incumbent, seed: int) -> None:
        self.incumbent, self.random = incumbent, np.random.default_rng(seed)
        self.setting = setting_for(incumbent.problem, incumbent.cycle_time)
        self.blocks = Blocks(incumbent.problem, incumbent.cycle_time)
        self.possible = station_counts(self.setting)
        self.failures = 0  # in a row
        self._effort, self._stride, self._even_arms = 1.0, len(incumbent.problem), False

    @property
    def has_room(self) -> bool:
        """Whether the people allow any number of stations that would be an improvement."""
        return bool(self.possible) and self.possible[0] <= self.incumbent.target and self.incumbent.lower <= self._most

    @property
    def _most(self) -> int:
        return min(self.incumbent.target, self.possible[-1])

    def round(self) -> Strategy:
        """One attempt at one number of stations. It is given up when another search does as well."""
        incumbent, draft, resources = self.incumbent, self._draft(), self.setting.resources
        heat = Heat(
            start=self._between(0.006, 0.03),
            end=self._between(0.001, 0.004),
            spread=self._between(0.08, 0.6),
            escalation=self._between(0.02, 0.15),
        )
        if (resources.is_staffed or len(resources.kinds)) and self.failures % 3 != 2:
            # Skills and copies wall tasks in, and only more heat gets them past.
            heat = heat._replace(start=self._between(0.08, 0.2), end=self._between(0.008, 0.06))
        for _ in anneal(self.setting, draft, heat, int(self._effort * STEPS_PER_TASK * (len(draft.segment) + 10)), 0.0):
            yield
            if len(draft.levels) > incumbent.target:
                return
        is_first = incumbent.plan is None
        if draft.now[0]["best_cost"] == 0 and incumbent.offer(plan_of(draft.best, len(draft.levels))):
            self.failures, self._stride, self._effort = 0, 2 * self._stride, 1.0 if is_first else self._effort
            return
        self.failures, self._even_arms = self.failures + 1, not self._even_arms
        if draft.now[0]["faulty"] <= NEAR_MISS and self.failures % (6 if is_first else 3):
            return
        if self._stride == 1 or is_first:
            self._effort = self._effort * GROWTH if self._effort < LONGEST_ROUND else 4.0
        self._stride = self._stride if is_first else max(1, self._stride // 2)

    def _draft(self) -> Draft:
        hint = self.incumbent.hint
        if hint and len(hint) == self._most and self.failures % 3 != 2:
            return draft_of(self.setting, hint, int(self.random.integers(2**62)))
        return first_draft(self.blocks, self.setting, self._stations(), self.random, self._even_arms)

    def _stations(self) -> int:
        """Before any balance is known, a number with room to spare, every third time from an ever wider range.
        Then a part of the way down to the bound, and at last one station at a time."""
        lower, target = max(self.incumbent.lower, self.incumbent.enough, self.possible[0]), self._most
        if self.incumbent.plan:
            self._stride = max(1, min(self._stride, (target + 1 - lower) // 3))
            return max(1, target + 1 - self._stride)
        if self.setting.resources.is_staffed and self.failures % 6 != 5 and target <= 1.35 * lower + 1:
            return target  # few people are to spare, and the bound counts on the quickest of them
        usual, widest = (0.15, 0.35), (0, 0.3 * 1.25 ** min(self.failures // 2, 40))
        room = self.random.uniform(*(widest if self.failures % 3 == 2 else usual)) if self.failures else 0.25
        return min(target, lower + math.floor(room * (lower + 3)))

    def _between(self, low: float, high: float) -> float:
        return math.exp(self.random.uniform(math.log(low), math.log(high)))

"""The best plan and bound so far in the search for one line's fewest stations."""

import threading
from collections.abc import Callable

from linedesigner.solvers.control.faults import fault_of, log_rejection
from linedesigner.solvers.problem.bounds import station_bound
from linedesigner.solvers.problem.line import Problem
from linedesigner.solvers.problem.plan import Plan
from linedesigner.solvers.problem.staffing import most_staffed


class Incumbent:
    """The best plan and the best bound so far. Only plans of at most `most` stations are of interest, and the
    search may end at one of `enough`. Safe to update from several threads."""

    def __init__(self, problem: Problem, cycle_time: float, most: int | None = None, enough: int = 0) -> None:
        self.problem, self.cycle_time = problem, cycle_time
        self._most_ever = most_staffed(problem)
        self.most, self.enough = min(self._most_ever, most or len(problem)), enough
        self.plan: Plan | None = None
        self.hint: Plan | None = None  # one that nearly does, for a local search to start from
        self.lower = self._with_people(station_bound(problem, cycle_time))
        self.changed: Callable[[], None] = lambda: None
        self._lock, self._is_in_doubt = threading.RLock(), False

    @property
    def target(self) -> int:
        """The most stations that a plan may have to be an improvement."""
        return self.most if self.plan is None else len(self.plan) - 1

    @property
    def settled(self) -> bool:
        return self.lower > self.target or (self.plan is not None and len(self.plan) <= self.enough)

    def offer(self, plan: Plan | None) -> bool:
        """Keep a plan if it is an improvement and legal. Returns whether it was kept."""
        with self._lock:
            if plan is None or len(plan) > self.target:
                return False
            if fault := fault_of(self.problem, plan, self.cycle_time):
                self._withdraw_proofs(fault)
                return False
            self.plan = plan
            self.changed()
            return True

    def _withdraw_proofs(self, fault: str) -> None:
        """A search that takes an illegal plan for legal may have passed over legal ones as being no better. Under an
        unknown rule that is to be expected, and what was proved without the rule still holds."""
        self._is_in_doubt = True
        if not self.problem.unknown_rules:
            log_rejection(fault)
            self.lower = min(self.lower, station_bound(self.problem, self.cycle_time))

    def prove(self, lower: int, is_sure: bool = False) -> None:
        """`is_sure` says that the proof's search has taken no rejected plan for legal."""
        with self._lock:
            if lower > self.lower and (is_sure or not self._is_in_doubt):
                self.lower = self._with_people(lower)
                self.changed()

    def _with_people(self, lower: int) -> int:
        """A line that needs more people than there are has no balance."""
        return lower if lower <= self._most_ever else max(lower, len(self.problem) + 1)

"""The best plan and bound so far in the search for one line's fewest stations."""

import threading
from collections.abc import Callable

from linedesigner.solvers.problem.bounds import station_bound
from linedesigner.solvers.problem.line import Problem
from linedesigner.solvers.problem.plan import Plan


class Incumbent:
    """The best plan and the best bound so far. Only plans of at most `most` stations are of interest, and the
    search may end at one of `enough`. Safe to update from several threads."""

    def __init__(self, problem: Problem, cycle_time: float, most: int | None = None, enough: int = 0) -> None:
        self.problem, self.cycle_time = problem, cycle_time
        self.most, self.enough = min(len(problem), most or len(problem)), enough
        self.plan: Plan | None = None
        self.lower = station_bound(problem, cycle_time)
        self.changed: Callable[[], None] = lambda: None
        self._lock, self._is_in_doubt = threading.RLock(), False

    @property
    def target(self) -> int:
        """The most stations that a plan may have to be an improvement."""
        return self.most if self.plan is None else len(self.plan) - 1

    @property
    def settled(self) -> bool:
        return self.lower > self.target or (self.plan is not None and len(self.plan) <= self.enough)

    def offer(self, plan: Plan | None) -> None:
        """Keep a plan if it is an improvement. Under an unknown rule, the evaluator must accept it first."""
        with self._lock:
            if plan is None or len(plan) > self.target:
                return
            if self.problem.unknown_rules and not self.problem.admits(plan, self.cycle_time):
                self._is_in_doubt = True  # the search has taken other ways to these states for no better
                return
            self.plan = plan
            self.changed()

    def prove(self, lower: int) -> None:
        with self._lock:
            if lower > self.lower and not self._is_in_doubt:
                self.lower = lower
                self.changed()

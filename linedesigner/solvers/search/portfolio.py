"""Run the strategies of one line's search. The kernels are loaded on first use."""

import math
import threading
import time
from collections import deque
from collections.abc import Generator
from concurrent.futures import ThreadPoolExecutor

from linedesigner.solvers.control.budget import Budget
from linedesigner.solvers.control.incumbent import Incumbent

Strategy = Generator[None, None, None]
_loading = threading.Lock()
_loaded = threading.Event()


def load_kernels() -> float:
    """Compile the kernels, or read them from the cache; returns the seconds that this took."""
    if _loaded.is_set():
        return 0.0
    started = time.perf_counter()
    with _loading:
        if not _loaded.is_set():
            from linedesigner.solvers.kernels.warm_up import warm_up

            warm_up()
            _loaded.set()
    return time.perf_counter() - started


def kernels_loaded() -> bool:
    return _loaded.is_set()


def kernels_usable(budget: Budget) -> bool:
    if not budget.compiled or budget.spent():
        return False
    budget.meter.paused += load_kernels()
    return True


class Search:
    """Strategies that take turns to improve a standing; by default, the compiled ones. It can be run again."""

    def __init__(self, incumbent: Incumbent, strategies: list[Strategy] | None = None) -> None:
        self.incumbent = incumbent
        self._waiting = None if strategies is None else deque(strategies)
        self._slices = 0.0

    @property
    def finished(self) -> bool:
        return self.incumbent.settled or (self._waiting is not None and not self._waiting)

    def run(self, budget: Budget, slices: float = math.inf) -> None:
        if self.finished:
            return
        if self._waiting is None:
            if not kernels_usable(budget):
                self._waiting = None if budget.compiled else deque()
                return
            from linedesigner.solvers.kernels.branching.strategies import strategies

            self._waiting = deque(strategies(self.incumbent, budget))
        self._slices, helpers = slices * budget.threads, min(budget.threads, len(self._waiting)) - 1
        with ThreadPoolExecutor(max(1, helpers)) as pool:
            jobs = [pool.submit(self._work, budget) for _ in range(helpers)]
            self._work(budget)
            for job in jobs:
                job.result()

    def _work(self, budget: Budget) -> None:
        """Take the strategy that has waited longest, run one slice of it and put it back."""
        assert self._waiting is not None
        while self._slices > 0 and not (self.incumbent.settled or budget.spent()):
            try:
                strategy = self._waiting.popleft()
            except IndexError:
                return
            self._slices -= 1
            try:
                if next(strategy, True) is None:
                    self._waiting.append(strategy)
            except BaseException:
                self._slices = 0  # ends the other threads
                raise

    def close(self) -> None:
        """Free the strategies' memory, and stop any solver that one of them has started."""
        while self._waiting:
            self._waiting.pop().close()


def search(incumbent: Incumbent, budget: Budget) -> None:
    """Improve the plan and the bound until they meet or the budget is spent."""
    Search(incumbent).run(budget)

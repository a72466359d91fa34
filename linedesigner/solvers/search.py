"""Run the compiled search. The kernels are loaded on first use."""

import threading
import time
from collections import deque
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor

from linedesigner.solvers.standing import Standing
from linedesigner.solvers.stopping import Budget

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


def search(standing: Standing, budget: Budget) -> None:
    """Improve the plan and the bound until they meet or the budget is spent."""
    if standing.settled or not kernels_usable(budget):
        return
    from linedesigner.solvers.kernels.strategies import strategies

    take_turns(deque(strategies(standing, budget)), standing, budget)


def take_turns(waiting: deque[Iterator[None]], standing: Standing, budget: Budget) -> None:
    """Each thread takes the strategy that has waited longest, runs one slice of it and puts it back."""

    def work() -> None:
        while not (standing.settled or budget.spent()):
            try:
                strategy = waiting.popleft()
            except IndexError:
                return
            if next(strategy, True) is None:
                waiting.append(strategy)

    with ThreadPoolExecutor(max(1, budget.threads - 1)) as pool:
        helpers = [pool.submit(work) for _ in range(min(budget.threads, len(waiting)) - 1)]
        try:
            work()
        except BaseException:
            waiting = deque(maxlen=0)  # ends the helpers
            raise
        for helper in helpers:
            helper.result()

"""Load the kernels on first use. Importing this loads no numba."""

import threading
import time

from linedesigner.solvers.control.budget import Budget

_loading = threading.Lock()
_loaded = threading.Event()
_loading_staffing = threading.Lock()
_loading_positions = threading.Lock()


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


def load_staffing_kernels() -> float:
    """The same for the search for named people, which most designs never need."""
    started = time.perf_counter()
    with _loading_staffing:
        from linedesigner.solvers.kernels.staffing.strategies import warm_up

        warm_up()
    return time.perf_counter() - started


def load_position_kernels() -> float:
    """The same for the search for lines with workplaces."""
    started = time.perf_counter()
    with _loading_positions:
        from linedesigner.solvers.kernels.positions.strategies import warm_up

        warm_up()
    return time.perf_counter() - started

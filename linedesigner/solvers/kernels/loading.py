"""Load each family of kernels on first use. Importing this loads no numba."""

import logging
import threading
import time

from linedesigner.solvers.compiling.children import run_all
from linedesigner.solvers.control.budget import Budget
from linedesigner.solvers.kernels import cache

PURPOSES = {  # the slowest to compile come first
    "branching": "the search for the fewest stations",
    "repairing": "the search for lines with rules",
    "positions": "the search for lines with workplaces",
    "annealing": "the search for second goals",
    "staffing": "the search for named people",
}
USUAL = ("branching", "repairing", "annealing")

log = logging.getLogger(__name__)
_locks = {family: threading.Lock() for family in PURPOSES}
_loaded: set[str] = set()


def load_kernels(*families: str) -> float:
    """Compile these families, or the usual ones, or read them from the cache; returns the seconds that this took."""
    missing = [family for family in families or USUAL if family not in _loaded]
    if not missing:
        return 0.0
    started = time.perf_counter()
    for family in missing:
        with _locks[family]:
            if family not in _loaded:
                _load(family)
    return time.perf_counter() - started


def _load(family: str) -> None:
    if not cache.is_filled(family):
        log.info("compiling %s; this is done once, and does not count against the time limit", PURPOSES[family])
    from linedesigner.solvers.kernels.warm_up import WARM_UPS

    WARM_UPS[family]()
    cache.mark_filled(family)
    _loaded.add(family)


def compile_kernels() -> None:
    """Fill the cache on several cores, and then load it all, which mends whatever is missing or damaged."""
    if missing := [family for family in PURPOSES if not cache.is_filled(family)]:
        log.info("compiling the search; this is done once, and takes a minute or two")
        run_all([[*cache.fill_command(), family] for family in missing], cache.PACKAGE_PARENT)
    load_kernels(*PURPOSES)


def kernels_loaded() -> bool:
    return _loaded.issuperset(USUAL)


def kernels_usable(budget: Budget, *families: str) -> bool:
    """Whether the budget allows compiled search. If so, the families are loaded while its clock stands still."""
    if not budget.compiled or budget.spent():
        return False
    budget.meter.paused += load_kernels(*families)
    return True


def load_staffing_kernels() -> float:
    """Load the search for named people, which most designs never need."""
    return load_kernels("staffing")


def load_position_kernels() -> float:
    """Load the search for lines with workplaces."""
    return load_kernels("positions")

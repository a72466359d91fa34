"""When a solver must stop, and how much it may use."""

import math
import os
import time
from collections.abc import Callable
from dataclasses import dataclass, field, replace

from linedesigner.model.checks import MOST_MEGABYTES, check_count, check_number

MEGABYTE = 2**20
MOST_THREADS = 32


def default_threads() -> int:
    """All cores but one, which is left to the window."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return max(1, cores - 1)


@dataclass
class Meter:
    """What a solve has used. Parts of a budget share it."""

    nodes: int = 0
    paused: float = 0.0  # seconds spent compiling, which no limit counts


@dataclass(frozen=True)
class Budget:
    """`memory` is in bytes, for the search's own tables. Without `compiled`, only plain-Python methods run."""

    deadline: float
    cancelled: Callable[[], bool] = lambda: False
    memory: int = 640 * MEGABYTE
    threads: int = 1
    seed: int = 0
    compiled: bool = True
    meter: Meter = field(default_factory=Meter)

    @property
    def seconds_left(self) -> float:
        return max(0.0, self.deadline + self.meter.paused - time.perf_counter())

    def spent(self) -> bool:
        return not self.seconds_left or self.cancelled()

    def part(self, share: float) -> "Budget":
        """A budget that ends after `share` of the time that is left."""
        if share >= 1:
            return self
        return replace(self, deadline=time.perf_counter() - self.meter.paused + share * self.seconds_left)


def budget_for(
    time_limit: float,
    memory_limit: float = 640,
    threads: int | None = None,
    seed: int = 0,
    cancelled: Callable[[], bool] | None = None,
) -> Budget:
    """A budget from a user's settings, in seconds and megabytes."""
    check_number(None if time_limit == math.inf else time_limit, "the time limit")
    check_number(memory_limit, "the memory limit", positive=True)
    check_count(math.ceil(memory_limit), "the memory limit in MB", 1, MOST_MEGABYTES)
    check_count(threads, "the number of threads", 1)
    check_count(seed, "the seed", 0)
    deadline, memory = time.perf_counter() + time_limit, int(memory_limit * MEGABYTE)
    threads = min(int(threads or default_threads()), MOST_THREADS)
    return Budget(deadline, cancelled or (lambda: False), memory, threads, int(seed))

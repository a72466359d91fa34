"""Balance a design."""

import math
import time
from collections.abc import Callable
from typing import get_args

from linedesigner.analysis.evaluate import check_design
from linedesigner.floor.track import with_shape
from linedesigner.model.design import Design, Shape
from linedesigner.model.errors import DesignError
from linedesigner.model.validation import check_number, validate
from linedesigner.solvers.fewest import fewest_stations
from linedesigner.solvers.job import Job
from linedesigner.solvers.result import Result
from linedesigner.solvers.stopping import MEGABYTE, Budget, default_threads


def solve(
    design: Design,
    *,
    cycle_time: float | None = None,
    shape: Shape | None = None,
    time_limit: float = 10.0,
    memory_limit: float = 640,
    threads: int | None = None,
    seed: int = 0,
    on_progress: Callable[[Result], None] | None = None,
    cancelled: Callable[[], bool] | None = None,
) -> Result:
    """Find the fewest stations at `cycle_time` (by default the design's own).

    `shape` overrides every line's shape. The search ends after `time_limit` seconds, or when `cancelled` returns
    true, and keeps its tables within `memory_limit` megabytes. `on_progress` is given each better result.
    Raises `DesignError` on bad input; a design with no legal balance is no error, but has status "infeasible".
    """
    check_number(None if time_limit == math.inf else time_limit, "the time limit")
    check_number(memory_limit, "the memory limit", positive=True)
    check_number(threads, "the number of threads", positive=True)
    check_number(seed, "the seed")
    design = prepared(design, cycle_time, shape)
    budget = Budget(
        deadline=time.perf_counter() + time_limit,
        cancelled=cancelled or (lambda: False),
        memory=int(memory_limit * MEGABYTE),
        threads=threads or default_threads(),
        seed=seed,
    )
    return run(design, budget, on_progress)


def prepared(design: Design, cycle_time: float | None = None, shape: Shape | None = None) -> Design:
    """The design with these overrides, checked."""
    if cycle_time is not None:
        design = design.with_cycle_time(cycle_time)
    if shape is not None:
        if shape not in get_args(Shape):
            raise DesignError(f"shape is {shape!r}, but must be u or straight")
        validate(design)
        design = with_shape(design, shape)
    check_design(design)
    if not design.task_count:
        raise DesignError("there are no tasks to balance")
    if design.cycle_time is None:
        raise DesignError("no cycle time is set; give one with --cycle-time (in Python, cycle_time)")
    return design


def run(design: Design, budget: Budget, on_progress: Callable[[Result], None] | None = None) -> Result:
    """`solve` for a design that has been checked."""
    job = Job(design, budget, on_progress)
    return job.blocked() or fewest_stations(job)

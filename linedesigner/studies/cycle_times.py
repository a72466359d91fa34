"""Cycle times that are worth trying."""

import math

from linedesigner.analysis.needs import least_cycles, needs_alone
from linedesigner.model.design import Design
from linedesigner.model.units import round_up
from linedesigner.rules.catalogue import terms_of


def cycle_range(design: Design) -> tuple[float, float]:
    """The cycle times worth trying: from the longest task to where two operators could do everything."""
    times = list(needs_alone(design).values())
    longest = max(times, default=0.0)
    if not longest:
        return 10.0, 600.0
    shortest = max(longest / 4, sum(times) / len(times) / 2) if terms_of(design).parallel else longest
    shortest = max(shortest, min(2 * longest, max(least_cycles(design, {}).values(), default=0.0)))
    longest = max(longest, shortest)
    return round_up(shortest, 3), round_up(max(2 * longest, min(sum(times) * 0.55, 30 * longest)), 2)


def suggested_cycle_time(design: Design) -> float:
    """For a task list that names none: a round figure that gives a handful of stations."""
    times = list(needs_alone(design).values())
    if not any(times):
        return 60.0
    return round_up(max(max(times), sum(times) / math.sqrt(len(times) + 1)), 2)

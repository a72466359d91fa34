"""Cycle times that are worth trying."""

import math

from linedesigner.floor.track import Track
from linedesigner.model.design import Design
from linedesigner.model.units import round_up


def _alone(design: Design) -> list[float]:
    """The cycle time that each task needs as a station of its own."""
    times = []
    for line in design.lines:
        pace = design.walk_time * Track(line).stretch_factor
        times += [
            (line.times[t.id] + pace * (1 + t.walk_share) * t.size + design.z * t.sd) / line.cycle_multiple
            for t in line.tasks
        ]
    return times


def cycle_range(design: Design) -> tuple[float, float]:
    """From the longest task to where two operators could do everything."""
    times = _alone(design)
    longest = max(times, default=0.0)
    if not longest:
        return 10.0, 600.0
    return round_up(longest, 3), round_up(max(2 * longest, min(sum(times) * 0.55, 30 * longest)), 2)


def suggested_cycle_time(design: Design) -> float:
    """For a task list that names none: a round figure that gives a handful of stations."""
    times = _alone(design)
    if not any(times):
        return 60.0
    return round_up(max(max(times), sum(times) / math.sqrt(len(times) + 1)), 2)

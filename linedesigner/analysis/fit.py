"""The one test, in plain Python, of whether a station fits the cycle time. The kernels have its compiled twin."""

import math

from linedesigner.model.units import TOLERANCE

SOLVER_TOLERANCE = 0.99 * TOLERANCE  # just inside the evaluator's, so that rounding cannot part the two


def time_needed(load: float, variance: float, z: float) -> float:
    """The time that a station needs: its work and walking, and `z` standard deviations in reserve."""
    return load + z * math.sqrt(variance) if z else load


def station_fits(load: float, variance: float, z: float, cycle_time: float, tolerance: float = TOLERANCE) -> bool:
    """Whether the time that a station needs is within the cycle time, forgiving rounding."""
    return time_needed(load, variance, z) <= cycle_time * (1 + tolerance)

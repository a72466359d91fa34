"""What each task needs of the cycle time by itself, and the parallel operators that follow from it."""

import math
from collections.abc import Mapping

from linedesigner.analysis.fit import time_needed
from linedesigner.floor.track import Track
from linedesigner.model.balance import TaskRef
from linedesigner.model.design import Design
from linedesigner.model.units import TOLERANCE
from linedesigner.rules.base.demands import LeastCycle
from linedesigner.rules.catalogue import demands_on, terms_of
from linedesigner.rules.peak_policy import longest_work


def needs_alone(design: Design) -> dict[TaskRef, float]:
    """The cycle time that each task needs as a station of its own on a straight part of its track."""
    needs, share = {}, terms_of(design).usable_share
    for line in design.lines:
        pace, scale = design.walk_time * Track(line).stretch_factor, line.cycle_multiple * share
        for task in line.tasks:
            ref = TaskRef(line.id, task.id)
            load = longest_work(design, ref) + pace * (1 + task.walk_share) * task.size
            needs[ref] = time_needed(load, design.sd(ref) ** 2, design.z) / scale
    return needs


def extra_operators(design: Design, cycle_time: float) -> dict[TaskRef, int]:
    """For each task that is longer than the cycle time, the operators that it adds to its station."""
    if not terms_of(design).parallel:
        return {}
    counts = ((ref, math.ceil(need / cycle_time / (1 + TOLERANCE / 2))) for ref, need in needs_alone(design).items())
    return {ref: count - 1 for ref, count in counts if count > 1}


def least_cycles(design: Design, extra: Mapping[TaskRef, int]) -> dict[TaskRef, float]:
    """The cycle times that rules ask for single tasks wherever they stand, such as for a task with a machine."""
    found: dict[TaskRef, float] = {}
    for line in design.lines:
        for _, demand in demands_on(design, line):
            if isinstance(demand, LeastCycle):
                ref = TaskRef(line.id, demand.task)
                found[ref] = max(found.get(ref, 0.0), demand.time / (1 + extra.get(ref, 0)))
    return found

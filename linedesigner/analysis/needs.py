"""What each task needs of the cycle time by itself, and the parallel operators that follow from it."""

import math
from collections.abc import Mapping

from linedesigner.floor.track import Track
from linedesigner.model.balance import TaskRef
from linedesigner.model.design import Design
from linedesigner.model.units import TOLERANCE


def longest_work(design: Design, ref: TaskRef) -> float:
    """Under the peak policy, that of its slowest model."""
    line, task = design.by_id[ref.line], design.task(ref)
    if design.model_policy == "mean" or task.model_times is None:
        return design.work(ref)
    return max(design.time(ref), *map(task.time_for, set(line.mix))) * (1 + design.allowance)


def needs_alone(design: Design) -> dict[TaskRef, float]:
    """The cycle time that each task needs as a station of its own on a straight part of its track."""
    needs = {}
    for line in design.lines:
        pace, scale = design.walk_time * Track(line).stretch_factor, line.cycle_multiple * design.load_limit
        for task in line.tasks:
            ref = TaskRef(line.id, task.id)
            walk = pace * (1 + task.walk_share) * task.size
            needs[ref] = (longest_work(design, ref) + walk + design.z * design.sd(ref)) / scale
    return needs


def extra_operators(design: Design, cycle_time: float) -> dict[TaskRef, int]:
    """For each task that is longer than the cycle time, the operators that it adds to its station."""
    if not design.parallel_operators:
        return {}
    counts = ((ref, math.ceil(need / cycle_time / (1 + TOLERANCE / 2))) for ref, need in needs_alone(design).items())
    return {ref: count - 1 for ref, count in counts if count > 1}


def machine_needs(design: Design, extra: Mapping[TaskRef, int]) -> dict[TaskRef, float]:
    """The cycle time that each task with a machine needs for its manual and machine time together."""
    return {
        ref: (longest_work(design, ref) + task.machine_time) / line.cycle_multiple / (1 + extra.get(ref, 0))
        for line in design.lines
        for task in line.tasks
        if task.machine_time
        for ref in [TaskRef(line.id, task.id)]
    }

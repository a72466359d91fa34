"""A line at one cycle time, in the form that the branching search and the annealer both read."""

from typing import NamedTuple

import numpy as np

from linedesigner.solvers.kernels.arrays import Lists, Records, lists, record_type
from linedesigner.solvers.problem.demands import Floats, Ints
from linedesigner.solvers.problem.legs import UGeometry
from linedesigner.solvers.problem.line import Problem
from linedesigner.solvers.problem.plan import limit_of
from linedesigner.solvers.problem.scaling import FINEST, common_step


class PackedLine(NamedTuple):
    """All that decides whether a station fits. Lengths and places are whole steps along the track."""

    cost: Floats
    variance: Floats
    length: Ints
    whole_length: int
    offset: float  # the place of step 0
    unit: float  # the length of one step
    limit: float  # the cycle time, with the solvers' tolerance
    z: float  # the standard deviations that a station keeps in reserve
    pace: float  # the time per length of a station's legs
    geometry: UGeometry
    amounts: Floats  # [task, k]: what a task takes of capacity k
    capacities: Records  # [k]: its `limit`, and what each length of a station's legs takes of it, `per_leg`
    separate: Lists  # [task]: the tasks that may not share its station
    joined: Lists  # [task]: the tasks that must


def pack_line(problem: Problem, cycle_time: float) -> PackedLine:
    capacities = np.zeros(len(problem.capacities.names), record_type(limit=float, per_leg=float))
    capacities["limit"], capacities["per_leg"] = problem.capacities.limit, problem.capacities.per_leg
    given = np.array([problem.line.by_id[name].size for name in problem.network.ids], float)
    length = np.rint(given / (common_step(given) or given.sum() / FINEST)).astype(np.int64)
    return PackedLine(
        cost=problem.cost,
        variance=problem.variance,
        length=length,
        whole_length=int(length.sum()),
        offset=float(problem.start),
        unit=float(problem.length.sum()) / max(1, int(length.sum())),
        limit=limit_of(cycle_time),
        z=float(problem.z),
        pace=problem.pace,
        geometry=problem.geometry,
        amounts=np.ascontiguousarray(problem.demands.amounts),
        capacities=capacities,
        separate=_mates(problem.groups.separate + _strangers(problem), len(problem)),
        joined=_mates(problem.groups.joined, len(problem)),
    )


def _mates(groups: tuple[tuple[int, ...], ...], count: int) -> Lists:
    """For each task, the other tasks of its groups."""
    mates: list[list[int]] = [[] for _ in range(count)]
    for group in groups:
        for task in group:
            mates[task] += [other for other in group if other != task]
    return lists(mates)


def _strangers(problem: Problem) -> tuple[tuple[int, ...], ...]:
    """Separate pairs that keep all other tasks from a sealed group. One member is enough, as the group is joined."""
    return tuple(
        (group[0], other) for group in problem.groups.sealed for other in range(len(problem)) if other not in group
    )

"""A line at one cycle time, in the form that the branching search and the annealer both read."""

from typing import NamedTuple

import numpy as np

from linedesigner.solvers.kernels.arrays import Lists, lists
from linedesigner.solvers.problem.demands import Floats, Ints
from linedesigner.solvers.problem.legs import UGeometry
from linedesigner.solvers.problem.line import Problem
from linedesigner.solvers.problem.plan import limit_of
from linedesigner.solvers.problem.scaling import FINEST, common_step


class PackedLine(NamedTuple):
    """What the general search needs to say whether a load fits. Lengths are in steps of `unit`, from `offset`."""

    cost: Floats
    variance: Floats
    length: Ints
    whole_length: int
    offset: float
    unit: float
    limit: float
    z: float
    pace: float
    sided: bool
    leeway: float
    geometry: UGeometry
    separate: Lists
    joined: Lists


def pack_line(problem: Problem, cycle_time: float, leeway: float = 0.0) -> PackedLine:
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
        sided=bool(problem.pace or problem.has_placement_rules),
        leeway=leeway,
        geometry=problem.geometry,
        separate=_mates(problem.groups.separate + _strangers(problem), len(problem)),
        joined=_mates(problem.groups.joined, len(problem)),
    )


def _mates(groups: tuple[tuple[int, ...], ...], count: int) -> Lists:
    mates: list[list[int]] = [[] for _ in range(count)]
    for group in groups:
        for task in group:
            mates[task] += [other for other in group if other != task]
    return lists(mates)


def _strangers(problem: Problem) -> tuple[tuple[int, ...], ...]:
    """A locked station's first task keeps all other tasks away; the rest stay together with it."""
    return tuple(
        (group[0], other) for group in problem.groups.sealed for other in range(len(problem)) if other not in group
    )

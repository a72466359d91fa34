"""Conflicts between rules that show without a search, which would have to try every balance to be sure of them."""

import math
from functools import reduce
from operator import or_

import networkx as nx
import numpy as np

from linedesigner.solvers.problem.demands import NO_LAST
from linedesigner.solvers.problem.line import Problem, limit_of
from linedesigner.solvers.problem.network import BACK, FRONT, members
from linedesigner.solvers.problem.scaling import sure_sizes


def plainly_conflicts(problem: Problem, cycle_time: float) -> bool:
    return _groups_conflict(problem, cycle_time) or _zones_conflict(problem) or _ranges_conflict(problem, cycle_time)


def _joined(problem: Problem) -> list[set[int]]:
    """The tasks that must share a station. On a straight line, so must all that stand between them."""
    graph: nx.Graph[int] = nx.Graph()
    for tasks in problem.together:
        nx.add_path(graph, tasks)
    groups = list(nx.connected_components(graph))
    for group in groups if len(problem.sides) == 1 else ():
        after, before = (reduce(or_, (side[task] for task in group)) for side in problem.network.followers)
        group.update(members(after & before))
    return groups


def _groups_conflict(problem: Problem, cycle_time: float) -> bool:
    limits = problem.demands
    for group in _joined(problem) if problem.together else ():
        own = list(group)
        time = problem.cost[own].sum() + problem.z * math.sqrt(problem.variance[own].sum())
        if time > limit_of(cycle_time) and problem.cost.min() >= 0:
            return True
        if any(len(group.intersection(other)) > 1 for other in problem.apart):
            return True
        if any(group.intersection(other) and not group.issubset(other) for other in problem.locked):
            return True
        if limits.first[own].max() > limits.last[own].min() or limits.stride[own].sum() > problem.walk_limit:
            return True
    return problem.walk_limit < math.inf and bool(limits.stride.max() > problem.walk_limit)


def _zones_conflict(problem: Problem) -> bool:
    """Each task needs room for all that comes before and after it, and of two tasks one must come first."""
    if not len(zoned := np.flatnonzero(problem.demands.zoned)):
        return False
    network, length = problem.network, problem.length
    earliest = np.maximum(problem.demands.earliest, problem.start + network.with_followers(BACK, length) - length)
    latest = np.minimum(problem.demands.latest, problem.end - network.with_followers(FRONT, length))
    slack = 1e-9 * problem.end
    for task in range(len(problem)):
        earliest[task] = max([earliest[task], *(earliest[k] + length[k] for k in network.needs[FRONT][task])])
    cannot_lead = np.subtract.outer((earliest + length)[zoned], latest[zoned]) > slack
    return bool((earliest > latest + slack).any() or np.triu(cannot_lead & cannot_lead.T, 1).any())


def _ranges_conflict(problem: Problem, cycle_time: float) -> bool:
    first, last = problem.demands.first.copy(), problem.demands.last
    if not problem.demands.ranged.any():
        return False
    size, capacity = sure_sizes(problem, cycle_time)
    if len(problem.sides) == 1:
        first = np.maximum(first, np.ceil(problem.network.with_followers(BACK, size / capacity) - 1e-9).astype(int))
        for task, others in enumerate(problem.network.needs[FRONT]):
            first[task] = max([first[task], *first[others]])
    spans = set(zip(first[last < NO_LAST].tolist(), last[last < NO_LAST].tolist(), strict=True))
    return bool((first > last).any()) or any(
        size[(first >= low) & (last <= high)].sum() > (high - low + 1) * capacity
        for low, high in spans
        if high < len(size)
    )

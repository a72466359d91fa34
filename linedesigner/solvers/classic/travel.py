"""Sparling's branch and bound with travel (thesis, part II, section 2.4). A node is a station.

Taking one more task moves every later station, which may lengthen its legs. So wherever more than task times counts,
every legal load is a node, and not only the maximal ones. For the same reason two nodes are alike only if they have
assigned the same tasks and also reached the same place on the front.
"""

import heapq
import math
from itertools import count
from typing import NamedTuple

from linedesigner.solvers.classic.branching import BYTES_PER_NODE, stations_needed
from linedesigner.solvers.classic.priority import largest_time
from linedesigner.solvers.classic.subsets import Subsets, as_load, bits_of
from linedesigner.solvers.control.budget import Budget
from linedesigner.solvers.control.incumbent import Incumbent
from linedesigner.solvers.control.strategy import Strategy
from linedesigner.solvers.problem.legs import local_point
from linedesigner.solvers.problem.line import Problem
from linedesigner.solvers.problem.network import members
from linedesigner.solvers.problem.plan import Load, Plan, limit_of


class Node(NamedTuple):
    """The stations so far, their tasks as bits, and the part of the track that they leave."""

    plan: Plan
    done: int
    start: float
    end: float

    @property
    def state(self) -> tuple[int, float]:
        return self.done, round(self.start, 9)

    def then(self, problem: Problem, load: Load, bits: int) -> "Node":
        start, end = self.start + problem.span(load.front), self.end - problem.span(load.back)
        return Node((*self.plan, load), self.done | bits, start, end)


def lower_bound(subsets: Subsets, node: Node, cycle_time: float) -> int:
    """The bounds of part I, and one with travel: the legs that are left join the two ends of the track that is left."""
    problem, left = subsets.problem, list(members(subsets.everything & ~node.done))
    if not left:
        return len(node.plan)
    back = math.dist(local_point(problem.geometry, node.start), local_point(problem.geometry, node.end))
    with_travel = math.ceil((problem.cost[left].sum() + problem.pace * back) / limit_of(cycle_time) - 1e-9)
    return len(node.plan) + max(1, with_travel, stations_needed(subsets, node.done))


def with_travel(incumbent: Incumbent, budget: Budget) -> Strategy:
    """Starts from the largest-time rule, and branches on the deepest node, and of those on the least idle."""
    problem, cycle_time, turn = incumbent.problem, incumbent.cycle_time, count()
    subsets, root = Subsets(problem, cycle_time), Node((), 0, problem.start, problem.end)
    incumbent.prove(lower_bound(subsets, root, cycle_time))
    yield from largest_time(incumbent, budget)
    depth_of = {root.state: 0}
    nodes = [(0, 0, next(turn), root)]
    while nodes:
        _, idle_so_far, _, node = heapq.heappop(nodes)
        if len(node.plan) > depth_of[node.state] or lower_bound(subsets, node, cycle_time) > incumbent.target:
            yield
            continue
        for picks, idle, is_maximal in subsets.loads(node.done):
            yield
            load, bits, depth = as_load(picks), bits_of(picks), len(node.plan) + 1
            if node.done | bits == subsets.everything:  # the last station's two stretches are one
                load = Load(load.tasks)
            child = node.then(problem, load, bits)
            is_new = (is_maximal or problem.is_general) and depth < depth_of.get(child.state, depth + 1)
            if not (is_new and problem.fits(load, node.start, node.end, cycle_time)):
                continue
            budget.meter.nodes += 1
            depth_of[child.state] = depth
            if child.done == subsets.everything:
                incumbent.offer(child.plan)
            elif lower_bound(subsets, child, cycle_time) <= incumbent.target:
                heapq.heappush(nodes, (-depth, idle_so_far + idle, next(turn), child))
            if len(depth_of) * (BYTES_PER_NODE + 8 * depth) > budget.memory:
                return
    incumbent.prove(incumbent.target + 1)

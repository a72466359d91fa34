"""Sparling's two branch and bound methods (thesis, part I, section 4). A node is a station with a maximal load."""

import heapq
from collections.abc import Generator, Iterator
from itertools import count

from linedesigner.solvers.classic.subsets import Pick, Subsets, as_load, bits_of
from linedesigner.solvers.control.budget import Budget
from linedesigner.solvers.control.incumbent import Incumbent
from linedesigner.solvers.control.strategy import Strategy
from linedesigner.solvers.problem.network import members
from linedesigner.solvers.problem.plan import Plan

BYTES_PER_NODE = 700


def stations_needed(subsets: Subsets, done: int) -> int:
    """The four bounds: by time, by number of tasks, by halves and by thirds of a cycle."""
    sizes, cycle = sorted(subsets.size[task] for task in members(subsets.everything & ~done)), subsets.capacity
    if not sizes:
        return 0
    by_time = -(-sum(sizes) // cycle)
    most_tasks = max(1, 2 * cycle // sum(sizes[:2])) if len(sizes) > 1 and sizes[1] else len(sizes)
    by_number = -(-len(sizes) // most_tasks)
    by_halves = sum(2 * size > cycle for size in sizes)
    by_thirds = -(-sum((3 * size > cycle) + (3 * size > 2 * cycle) for size in sizes) // 2)
    return max(by_time, by_number, by_halves, by_thirds)


def breadth_first(incumbent: Incumbent, budget: Budget) -> Strategy:
    """All successors of a node are made at once. It branches on the deepest node, and of those on the least idle."""
    subsets, turn = Subsets(incumbent.problem, incumbent.cycle_time), count()
    incumbent.offer(subsets.completed(0))
    incumbent.prove(stations_needed(subsets, 0))
    depth_of = {0: 0}
    nodes: list[tuple[int, int, int, int, Plan]] = [(0, 0, 0, 0, ())]
    while nodes:
        _, idle_so_far, _, done, plan = heapq.heappop(nodes)
        if len(plan) > depth_of[done] or (bound := len(plan) + stations_needed(subsets, done)) > incumbent.target:
            continue
        if bound < incumbent.target or done == subsets.everything:
            incumbent.offer(plan + subsets.completed(done))
        for picks, idle, is_maximal in subsets.loads(done):
            grown, depth = done | bits_of(picks), len(plan) + 1
            if is_maximal and depth < depth_of.get(grown, depth + 1):
                budget.meter.nodes += 1
                depth_of[grown] = depth
                if depth + stations_needed(subsets, grown) <= incumbent.target:
                    heapq.heappush(nodes, (-depth, idle_so_far + idle, next(turn), grown, (*plan, as_load(picks))))
            if len(depth_of) * (BYTES_PER_NODE + 8 * incumbent.target) > budget.memory:
                return
            yield
    incumbent.prove(incumbent.target + 1)


def depth_first(incumbent: Incumbent, budget: Budget) -> Strategy:
    """Keeps one branch at a time. As in Eureka, it tries the bound first and allows one more cycle of idle time
    after each failure."""
    subsets = Subsets(incumbent.problem, incumbent.cycle_time)
    incumbent.offer(subsets.completed(0))
    incumbent.prove(stations_needed(subsets, 0))
    while not incumbent.settled:
        if plan := (yield from _dive(subsets, incumbent.lower, budget)):
            incumbent.offer(plan)
        else:
            incumbent.prove(incumbent.lower + 1)


def _dive(subsets: Subsets, stations: int, budget: Budget) -> Generator[None, None, Plan | None]:
    branch: list[tuple[int, Plan, Iterator[tuple[tuple[Pick, ...], int, bool]]]] = [(0, (), subsets.loads(0))]
    while branch:
        done, plan, loads = branch[-1]
        picks, _, is_maximal = next(loads, ((), 0, False))
        grown = done | bits_of(picks)
        if not picks:
            branch.pop()
        elif grown == subsets.everything:
            return (*plan, as_load(picks))
        elif is_maximal and len(branch) + stations_needed(subsets, grown) <= stations:
            budget.meter.nodes += 1
            branch.append((grown, (*plan, as_load(picks)), subsets.loads(grown)))
        yield
    return None

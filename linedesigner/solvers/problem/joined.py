"""The tasks that cannot be parted."""

from functools import reduce
from operator import or_

from linedesigner.solvers.problem.line import Problem
from linedesigner.solvers.problem.network import members


def joined_sets(problem: Problem) -> list[set[int]]:
    """Disjoint sets of tasks that must share a station. On a straight line, so must all that stand between them."""
    sets: list[int] = []
    for group in problem.groups.joined:
        bits, grown = 0, sum(1 << task for task in set(group))
        while grown != bits:
            bits = grown
            grown = reduce(or_, (other for other in sets if other & bits), bits | _between(problem, bits))
        sets = [*(other for other in sets if not other & bits), bits]
    return [set(members(bits)) for bits in sets]


def _between(problem: Problem, bits: int) -> int:
    if len(problem.sides) == 2:
        return 0
    after, before = (reduce(or_, (side[task] for task in members(bits))) for side in problem.network.followers)
    return after & before

"""Lower bounds for a line with workplaces. Tasks that follow each other may have different operators at one position,
so precedence bounds the positions, and says little of the operators."""

import math
from collections.abc import Iterator

import numpy as np

from linedesigner.solvers.problem.bounds import bins_needed, weightings
from linedesigner.solvers.problem.demands import Floats, Ints
from linedesigner.solvers.problem.network import BACK, FRONT
from linedesigner.solvers.problem.plan import limit_of
from linedesigner.solvers.problem.scaling import whole_sizes
from linedesigner.solvers.teams.line import TeamLine

MOST_SUBSET_WIDTH = 4  # up to so many workplaces, every set of them is looked at


def operator_bound(line: TeamLine, cycle_time: float) -> int:
    """Each set of workplaces needs operators for the work that is tied to it, and sets that do not meet add up."""
    best = {0: 0}
    for bits, copies in _tied(line):
        parts = (count + best.get(bits & ~part, 0) for part, count in best.items() if not part & ~bits)
        best[bits] = max(_operators_for(line, copies, cycle_time), *parts)
    return max(*best.values(), int(_by_chains(line, cycle_time, FRONT, None).max()))


def position_bound(line: TeamLine, cycle_time: float) -> int:
    tied = (math.ceil(_operators_for(line, copies, cycle_time) / bits.bit_count()) for bits, copies in _tied(line))
    areas = (_cycles(line.span[line.area == area], cycle_time) for area in range(line.area.max() + 1))
    crowded = _cycles(line.span[2 * line.crew > line.width], cycle_time)
    return max(*tied, *areas, crowded, int((heads(line, cycle_time) + tails(line, cycle_time)).max()) - 1)


def heads(line: TeamLine, cycle_time: float) -> Ints:
    """The first position at which each task can stand."""
    by_work = _by_work(line, cycle_time, BACK)
    return _by_chains(line, cycle_time, FRONT, np.maximum(by_work, line.problem.demands.first))


def tails(line: TeamLine, cycle_time: float) -> Ints:
    """The positions that each task and its followers need."""
    return _by_chains(line, cycle_time, BACK, _by_work(line, cycle_time, FRONT))


def _by_work(line: TeamLine, cycle_time: float, side: int) -> Ints:
    work = line.problem.network.with_followers(side, line.span * line.crew / limit_of(cycle_time))
    return np.maximum(1, np.ceil(work / line.width - 1e-9)).astype(np.int64)


def _by_chains(line: TeamLine, cycle_time: float, side: int, least: Ints | None) -> Ints:
    """Each task's position if there were any number of workplaces, and no task stood before its `least`."""
    network, limit, spans = line.problem.network, limit_of(cycle_time), line.span.tolist()
    ends = [(1 if least is None else int(least[task]), 0.0) for task in range(len(line))]
    for task in network.order(side):
        position, start = max(ends[k] for k in (task, *network.needs[side][task]))
        ends[task] = (position, start + spans[task]) if start + spans[task] <= limit else (position + 1, spans[task])
    return np.array([position for position, _ in ends], np.int64)


def _tied(line: TeamLine) -> Iterator[tuple[int, Ints]]:
    """Sets of workplaces, each after its subsets, with how many of each task's crew must stand in them."""
    everywhere, (kinds, kind_of) = (1 << line.width) - 1, np.unique(line.allowed, return_inverse=True)
    few = {*kinds.tolist(), *(everywhere & ~int(each) for each in kinds), everywhere} - {0}
    for bits in range(1, everywhere + 1) if line.width <= MOST_SUBSET_WIDTH else sorted(few):
        outside = np.array([(int(each) & ~bits).bit_count() for each in kinds])
        yield bits, np.maximum(0, line.crew - outside[kind_of])


def _operators_for(line: TeamLine, copies: Ints, cycle_time: float) -> int:
    """For this many copies of each task, of which no operator does two."""
    problem = line.problem
    if not copies.any():
        return 0
    by_time = (_cycles(np.repeat(spans, copies), cycle_time) for spans in line.spans.min(axis=1, initial=cycle_time))
    amounts = zip(copies @ problem.demands.amounts, problem.capacities.limit, strict=True)
    by_limits = (math.ceil(total / limit - 1e-9) for total, limit in amounts if limit > 0)
    apart = (int(copies[list(group)].sum()) for group in problem.groups.separate)
    return max(int(copies.max()), *by_time, *by_limits, *apart)


def _cycles(spans: Floats, cycle_time: float) -> int:
    """The cycles needed to do these one after another."""
    if not len(spans):
        return 0
    sizes = whole_sizes(np.minimum(spans, cycle_time), cycle_time)
    return max(1, *map(bins_needed, [sizes, *weightings(sizes, 1)]))

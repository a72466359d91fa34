"""Which levels of a U are back-only. That decides the stations' numbers, and so whether pinned tasks can be ordered.

A task pinned to one of the last numbers stands either at the bend or in a back-only station, anywhere on the way
out. The search looks for levels with which every pin can be kept, and over which the work can spread evenly.
"""

from typing import NamedTuple

import numpy as np

from linedesigner.solvers.kernels.arrays import Lists, Records
from linedesigner.solvers.kernels.chance import draw, tolerated
from linedesigner.solvers.kernels.jit import entry, part, shared
from linedesigner.solvers.kernels.repairing.draft import LEVEL
from linedesigner.solvers.kernels.repairing.segments import number_levels
from linedesigner.solvers.problem.demands import Floats, Ints

PULL, REACHED, WORK = range(3)  # how a segment draws work, the sum of that before it, and the work that it gets
FITTINGS = 4


class Nesting(NamedTuple):
    before: Lists
    after: Lists
    first: Ints  # [task]: the lowest number that its station may have
    last: Ints  # [task]: the highest
    share: Floats  # [task]: its time, in mean station loads
    reach: int  # the segments in use
    window: Ints  # [task]: the first and the last segment that its zone is taken to allow
    levels: Records
    earliest: Ints  # [task]: the first segment that it can be in
    latest: Ints  # [task]: the last
    random: Ints
    spread: Floats  # rows PULL, REACHED and WORK, by segment


def nesting_for(
    before: Lists, after: Lists, first: Ints, last: Ints, weight: Floats, stations: int, is_u: bool, seed: int
) -> Nesting:
    """With no level back-only, and no zones. `weight` is each task's share of all work."""
    earliest, latest = np.zeros((2, len(weight)), np.int64)
    levels, random = np.zeros(stations, LEVEL), np.array([seed], np.int64)
    reach, spread = stations * (1 + is_u), np.zeros((3, 2 * stations + 1))
    share, window = weight * stations, np.tile(np.array([0, reach], np.int64), (len(weight), 1))
    return Nesting(before, after, first, last, share, reach, window, levels, earliest, latest, random, spread)


@part
def may_stand(nesting: Nesting, task: int, segment: int) -> bool:
    count = len(nesting.levels)
    level = nesting.levels[min(segment, 2 * count - 1 - segment)]
    is_usable = segment > count or (segment < count and not level["back_only"])
    is_in_zone = nesting.window[task, 0] <= segment <= nesting.window[task, 1]
    return is_usable and is_in_zone and nesting.first[task] <= level["number"] <= nesting.last[task]


@part
def nearest_segment(nesting: Nesting, task: int, start: int, direction: int) -> int:
    """The first segment from `start` on where a task may stand; failing that, the nearest one behind."""
    for way in (direction, -direction):
        segment = start
        while 0 <= segment < nesting.reach:
            if may_stand(nesting, task, segment):
                return segment
            segment += way
    return start


@part
def spread_work(nesting: Nesting) -> None:
    """Share each task out over the segments where it can stand, in proportion to their pull."""
    spread, count = nesting.spread, 2 * len(nesting.levels)
    for segment in range(count):
        spread[REACHED, segment + 1], spread[WORK, segment] = spread[REACHED, segment] + spread[PULL, segment], 0.0
    for task in range(len(nesting.share)):
        first, end = nesting.earliest[task], max(nesting.earliest[task], nesting.latest[task]) + 1
        density = nesting.share[task] / (spread[REACHED, end] - spread[REACHED, first] + 1e-9)
        spread[WORK, first] += density
        spread[WORK, end] -= density
    density = 0.0
    for segment in range(count):
        density += spread[WORK, segment]
        spread[WORK, segment] = max(0.0, density) * spread[PULL, segment]


@part
def unevenness(nesting: Nesting) -> float:
    """How uneven the levels' loads stay after a few rounds in which those that get too little pull harder."""
    spread, count, total = nesting.spread, len(nesting.levels), 0.0
    for level in range(count):
        is_back_only = nesting.levels[level]["back_only"]
        spread[PULL, level] = 0.0 if is_back_only else 1.0
        spread[PULL, 2 * count - 1 - level] = (1.0 + is_back_only) * (level < count - 1) * (nesting.reach > count)
    for _ in range(FITTINGS):
        spread_work(nesting)
        total = 0.0
        for level in range(count):
            load = spread[WORK, level] + spread[WORK, 2 * count - 1 - level]
            total += (load - 1) ** 2
            spread[PULL, level] /= max(0.2, load)
            spread[PULL, 2 * count - 1 - level] /= max(0.2, load)
    return total


@shared
def tightness(nesting: Nesting) -> float:
    """Push the pins through the precedence graph both ways. Returns how far they are from holding, and how
    little room they leave the other tasks."""
    number_levels(nesting.levels)
    before, after, total = nesting.before, nesting.after, 0.0
    for task in range(len(nesting.share)):
        start = 0
        for index in range(before.start[task], before.start[task + 1]):
            start = max(start, nesting.earliest[before.items[index]])
        nesting.earliest[task] = nearest_segment(nesting, task, start, 1)
        is_homeless = not may_stand(nesting, task, nesting.earliest[task])
        total += nesting.reach if is_homeless else max(0, start - nesting.earliest[task])
    for task in range(len(nesting.share) - 1, -1, -1):
        end = nesting.reach - 1
        for index in range(after.start[task], after.start[task + 1]):
            end = min(end, nesting.latest[after.items[index]])
        nesting.latest[task] = nearest_segment(nesting, task, end, -1)
        total += nesting.share[task] / (1 + max(0, nesting.latest[task] - nesting.earliest[task]))
    return total + 2 * unevenness(nesting)


@entry
def choose_nesting(nesting: Nesting, steps: int, heat: float) -> float:
    """Anneal the levels' kinds, and leave the tasks' segments worked out for the result. Returns its tightness."""
    levels, count, current = nesting.levels, len(nesting.levels) - 1, tightness(nesting)
    for done in range(steps):
        one = draw(nesting.random, count)
        other = draw(nesting.random, count) if draw(nesting.random, 3) == 0 else one + draw(nesting.random, 7) - 3
        is_pair = 0 <= other < count and levels[one]["back_only"] != levels[other]["back_only"]
        if is_pair or draw(nesting.random, 3) == 0:
            other = other if is_pair else one
            kinds = levels[one]["back_only"], levels[other]["back_only"]
            levels[one]["back_only"], levels[other]["back_only"] = 1 - kinds[0], 1 - kinds[1]
            trial = tightness(nesting)
            if trial - current <= tolerated(nesting.random, heat * (1 - done / steps) ** 3):
                current = trial
            else:
                levels[one]["back_only"], levels[other]["back_only"] = kinds
    return tightness(nesting)

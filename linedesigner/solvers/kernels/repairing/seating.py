"""Who sits where when a descent starts."""

import numpy as np

from linedesigner.analysis.matching import cheapest_matching
from linedesigner.solvers.kernels.arrays import Records
from linedesigner.solvers.kernels.packed_line import PackedLine
from linedesigner.solvers.kernels.repairing.resources import SEAT, Resources
from linedesigner.solvers.problem.demands import Floats, Ints

PINNED, BARRED, LATE, AT_HOME = 1e4, 1.0, 4.0, 0.5  # prices; `LATE` is that of a whole cycle


def seats_for(resources: Resources, line: PackedLine, segment: Ints, back_only: Ints) -> Records:
    """The seats of a draft, filled with the people who suit its levels best."""
    if not resources.is_staffed:
        return np.zeros(0, SEAT)
    count, nobody = len(back_only), len(resources.people) - 1
    level = np.minimum(segment, 2 * count - 1 - segment)
    long_tasks = np.repeat(np.arange(len(segment)), np.diff(resources.extra))
    prices = _prices(resources, line, level, back_only)[[*range(count), *level[long_tasks]], :nobody]
    chosen = cheapest_matching(prices) if nobody else [None] * len(prices)
    people = [nobody if each is None else each for each in chosen] + sorted(set(range(nobody)).difference(chosen))
    seats = np.zeros(len(people), SEAT)
    seats["person"], seats["best"], seats["task"] = people, people, -1
    seats["task"][count : len(prices)] = long_tasks
    return seats


def _prices(resources: Resources, line: PackedLine, level: Ints, back_only: Ints) -> Floats:
    """How badly each person suits each level."""
    loads, barred = np.zeros((2, len(back_only), len(resources.people)))
    np.add.at(loads, level, (line.cost[:, None] + resources.effort["delay"]) / line.limit)
    np.add.at(barred, level, resources.effort["is_barred"])
    numbers = np.where(back_only, len(back_only) + 1 - np.cumsum(back_only), np.cumsum(1 - back_only))[:, None]
    bonus = PINNED * (numbers == resources.people["pin"]) + AT_HOME * (numbers == resources.people["home"])
    prices: Floats = BARRED * barred + LATE * np.maximum(0, loads - 1) + loads / 10 - bonus
    return prices

"""Beams of growing effort for a line with workplaces, from both ends."""

import random
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import count, permutations
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from linedesigner.solvers.kernels.arrays import lists
from linedesigner.solvers.kernels.positions.beam import Beam, Effort, Placing
from linedesigner.solvers.kernels.positions.supplies import supplies_for
from linedesigner.solvers.kernels.positions.work import TASK, Work
from linedesigner.solvers.problem.demands import NO_LAST, Floats, Groups, Ints
from linedesigner.solvers.problem.network import BACK, FRONT, Network
from linedesigner.solvers.problem.resources import Tools

PIECE = 300_000  # steps: a few milliseconds
GROWTH = 1.35  # of the effort, after each turn from both ends
MOST_TURNS = 24  # after which the effort stays as it is
Target = tuple[int, int]  # the most operators, and the most positions


class Job(NamedTuple):
    """A line's tasks, numbered as in `network`. `Work` and `supplies_for` explain the arrays."""

    network: Network
    workplaces: int
    time: Floats
    crew: Ints
    places: Ints
    area: Ints
    first: Ints
    last: Ints
    amounts: Floats
    groups: Groups
    tools: Tools
    is_able: NDArray[np.bool_]


@cache
def warm_up() -> None:
    one, network = np.ones(1, np.int64), Network(("1",), ([[]], [[]]))
    tools, nobody = Tools(np.ones((1, 1), bool), one, np.ones(1, bool), np.ones(1), 1), np.ones((0, 1), bool)
    job = Job(network, 1, np.ones(1), one, one, -one, one, one, np.zeros((1, 0)), Groups((), (), ()), tools, nobody)
    Beam(_work(job, FRONT), 1, (1, 1), Effort(1, 1, 1, 0.0, 0.0, 0.0), 0, 0).advance(1)


def search(
    job: Job, targets: Callable[[], Sequence[Target]], offer: Callable[[list[Placing]], object], seed: int, memory: int
) -> Iterator[int]:
    """Offer balances that meet one of the `targets` until there are none, yielding the steps of each piece of work.
    In an offer, each task comes after all that it waits for."""
    rng, is_pinned = random.Random(seed), (job.first > 1).any() or (job.last < NO_LAST).any()
    works: dict[int, Work] = {}
    for turn in count():
        for side in (FRONT, FRONT if is_pinned else BACK):
            work = works[side] = works.get(side) or _work(job, side)
            tried: set[Target] = set()
            while target := next((each for each in targets() if each not in tried), None):
                tried.add(target)
                _weigh(work, rng)
                beam = Beam(work, job.workplaces, target, _effort(turn, rng), rng.getrandbits(31), memory)
                while not beam.is_over:
                    yield beam.advance(PIECE)
                if found := beam.found():
                    offer(found if side == FRONT else _mirrored(found))
            if not tried:
                return


def _effort(turn: int, rng: random.Random) -> Effort:
    """No one way of ranking suits every line, so each beam draws its own."""
    size = GROWTH ** min(turn, MOST_TURNS)
    prices = rng.choice((0.005, 0.03, 0.1, 0.5)), rng.choice((0.0, 0.05, 0.2, 0.5)), rng.choice((0.2, 1.0, 4.0))
    return Effort(round(1.5 * size**0.6), round(3 * size**0.15), round(12 * size**0.25), *prices)


def _weigh(work: Work, rng: random.Random) -> None:
    """Make the tasks that are hard to place worth more than their time, so that states which leave them rank worse."""
    tasks = work.tasks
    is_tied = np.bitwise_count(tasks["places"]) < np.bitwise_count(tasks["places"]).max()
    long, tied, urgent = (most * rng.random() ** 2 for most in (0.4, 0.1, 0.2))
    extra = long * tasks["time"] + tied * is_tied + urgent * tasks["urgency"] + 0.1 * (tasks["crew"] > 1)
    tasks["worth"] = tasks["time"] * tasks["crew"] * (1 + extra)


def _work(job: Job, side: int) -> Work:
    network, tasks = job.network, np.zeros(len(job.time), TASK)
    for name in ("time", "crew", "places", "area", "first", "last"):
        tasks[name] = getattr(job, name)
    tasks["needs"], tasks["group"] = [len(own) for own in network.needs[side]], -1
    tasks["code"] = np.random.default_rng(0).integers(1, 2**62, len(tasks))
    tasks["tail"] = _tails(job, side)
    weight = network.with_followers(side, job.time * job.crew)
    shares = (each / max(each.max(), 1e-9) for each in (weight, tasks["tail"], job.time * job.crew))
    tasks["urgency"] = 0.4 * sum(shares)
    for number, group in enumerate(_merged(job.groups.joined)):
        tasks["group"][group] = number
        alone = [task for task in group if job.crew[task] == 1]
        tasks["places"][alone] = np.bitwise_and.reduce(job.places[group])
    for task in reversed(network.order(side)):
        tasks["last"][task] = tasks["last"][[task, *network.opens[side][task]]].min()
    supplies, wants = supplies_for(job.tools, job.is_able)
    tasks["kinds"], tasks["able"], tasks["wants"] = wants
    amounts = np.ascontiguousarray(job.amounts, float)
    return Work(tasks, lists(network.opens[side]), lists(_rivals(job)), amounts, supplies)


def _tails(job: Job, side: int) -> list[float]:
    """The cycles that each task's longest chain of followers takes, given that no task straddles two positions."""
    tails, times = [0.0] * len(job.time), job.time.tolist()
    for task in reversed(job.network.order(side)):
        after = max((tails[other] for other in job.network.opens[side][task]), default=0.0)
        tails[task] = (after if after % 1 + times[task] <= 1 else after // 1 + 1) + times[task]
    return tails


def _merged(groups: Sequence[Sequence[int]]) -> list[list[int]]:
    merged: list[set[int]] = []
    for group in map(set, groups):
        touched = [each for each in merged if each & group]
        merged = [each for each in merged if not each & group] + [group.union(*touched)]
    return [sorted(each) for each in merged]


def _rivals(job: Job) -> list[list[int]]:
    """For each task, those that its operators may not do."""
    rivals: list[set[int]] = [set() for _ in job.time]
    for group in job.groups.separate:
        for one, other in permutations(group, 2):
            rivals[one].add(other)
    for group in job.groups.sealed:
        for other in set(range(len(rivals))).difference(group):
            rivals[other].update(group)
            for one in group:
                rivals[one].add(other)
    return [sorted(each) for each in rivals]


def _mirrored(placings: list[Placing]) -> list[Placing]:
    last = placings[-1].position
    return [each._replace(position=last + 1 - each.position) for each in reversed(placings)]

"""A first draft with a given number of stations: even loads, and the rules kept as far as one sweep can."""

import heapq

import numpy as np

from linedesigner.solvers.general.blocks import Blocks
from linedesigner.solvers.general.preferences import Preferences
from linedesigner.solvers.kernels.arrays import lists
from linedesigner.solvers.kernels.repairing.draft import Draft, Setting, draft_for
from linedesigner.solvers.kernels.repairing.nesting import PULL, WORK, Nesting, choose_nesting, nesting_for
from linedesigner.solvers.problem.demands import Floats, Ints

NESTING_STEPS = 50  # for each station
NESTING_WORK = 1_500_000  # at most, in steps × blocks


def station_counts(setting: Setting) -> range:
    """The numbers of stations that leave a task and a person for each, and a station for each pinned person."""
    resources, tasks = setting.resources, len(setting.home)
    if not resources.is_staffed:
        return range(1, tasks + 1)
    most = min(tasks, len(resources.people) - 1 - int(resources.extra[-1]))
    return range(max(1, int(resources.people["pin"].max())), most + 1)


def first_draft(
    blocks: Blocks, setting: Setting, stations: int, random: np.random.Generator, even_arms: bool = False
) -> Draft:
    """With `even_arms`, a U's arms are taken to fill alike. That guess suits some zones and misleads on others."""
    nesting = _nesting(blocks, setting, stations, random, even_arms)
    back_only = nesting.levels["back_only"]
    shares = _shares(setting, back_only, random)
    if setting.is_u and setting.is_numbered and random.random() < (0.25 if setting.line.pace else 0.75):
        shares = _fitted_shares(nesting)
    if setting.is_u and setting.is_numbered:
        shares = _tilted_to_zones(shares, blocks, nesting, margin=random.uniform(0.005, 0.04))
    ends = np.cumsum(shares)
    resources = setting.resources
    preferences = Preferences(blocks, resources, stations) if resources.is_staffed or len(resources.kinds) else None
    segment = _sweep(blocks, nesting, ends / ends[-1], random, preferences)
    return draft_for(setting, np.array(segment)[blocks.of], back_only, int(random.integers(2**62)))


def _nesting(blocks: Blocks, setting: Setting, stations: int, random: np.random.Generator, even_arms: bool) -> Nesting:
    """The levels that are back-only, and with them the segments in which each block can stand."""
    links, seed = (lists(blocks.before), lists(blocks.after)), int(random.integers(2**62))
    nesting = nesting_for(*links, blocks.first, blocks.last, blocks.weight, stations, setting.is_u, seed)
    has_choice = setting.is_u and setting.is_numbered and stations > 1
    if has_choice:
        nesting.levels["back_only"][:-1] = random.random(stations - 1) < random.uniform(0, 0.3)
    if has_choice and even_arms:
        nesting.window[:] = _zone_windows(blocks, setting, stations)
    choose_nesting(nesting, has_choice * min(NESTING_STEPS * stations, NESTING_WORK // blocks.count), 1.0)
    return nesting


def _crossing(setting: Setting) -> float:
    """The share of a U's track that lies before the middle of its side."""
    geometry = setting.line.geometry
    track = geometry.front + geometry.width + geometry.back
    return (geometry.front + geometry.width / 2) / track if track else 0.5


def _zone_windows(blocks: Blocks, setting: Setting, stations: int) -> Ints:
    """The segments that each block's zone allows if both arms fill evenly, as they must for crossovers to be short."""
    places = np.stack([blocks.earliest, blocks.latest], axis=1).clip(0, 1)
    return np.interp(places, [0, _crossing(setting), 1], [0, stations, 2 * stations]).astype(np.int64) + np.array(
        [-1, 1]
    )


def _shares(setting: Setting, back_only: Ints, random: np.random.Generator) -> Floats:
    """The share of one station's load that each segment is to get. Crossovers turn where the track does."""
    crossing = _crossing(setting)
    is_lopsided = abs(crossing - 0.5) > 0.1
    is_straight = not setting.is_u or (not back_only.any() and random.random() < (0.7 if is_lopsided else 0.2))
    per_front = len(back_only) / max(1, len(back_only) - back_only.sum())
    front = np.where(back_only, 0.0, 1.0 if is_straight else min(1.0, max(0.1, crossing * per_front)))
    front[-1] = 1.0
    return np.concatenate([front, 1 - front[::-1]])


def _fitted_shares(nesting: Nesting) -> Floats:
    """Each level's load, parted between its front and its back as the pins suggest."""
    work = nesting.spread[WORK, :-1] + 0.02 * (nesting.spread[PULL, :-1] > 0)
    return work / (work + work[::-1])


def _tilted_to_zones(shares: Floats, blocks: Blocks, nesting: Nesting, margin: float) -> Floats:
    """The shares with work passed between the arms, so that the segments which pins leave a block reach its zone."""
    count, placed = len(nesting.levels), np.flatnonzero((blocks.earliest > 0) | (blocks.latest < 1)).tolist()
    front, has_front = shares[:count].copy(), np.flatnonzero(nesting.levels["back_only"][:-1] == 0)
    for block in placed * 3:
        places = np.cumsum([0, *front, *(1 - front[::-1])]) / count
        first, last = nesting.earliest[block], nesting.latest[block]
        too_early = min(1, blocks.earliest[block] + margin) - places[last + 1]
        too_late = places[first] - max(0, blocks.latest[block] - margin)
        if max(too_early, too_late) > 0:
            segment, change = (last, too_early * count) if too_early > 0 else (first, -too_late * count)
            is_outer = has_front <= min(segment, 2 * count - 1 - segment)
            _spread(front, has_front[~is_outer], -_spread(front, has_front[is_outer], change))
    return np.concatenate([front, 1 - front[::-1]]) if placed else shares


def _spread(front: Floats, levels: Ints, change: float) -> float:
    """Add `change` to these levels' fronts in all, as far as they have room. Returns what was added."""
    room = 1 - front[levels] if change > 0 else np.minimum(0, 0.1 - front[levels])
    added = room * min(1.0, change / room.sum()) if room.any() else room
    front[levels] += added
    return float(added.sum())


def _dues(blocks: Blocks, nesting: Nesting, ends: Floats, random: np.random.Generator) -> list[float]:
    """For each block, the share of all work by which it must be done, if its followers are to be in time too."""
    weights = blocks.weight.tolist()
    dues = np.minimum(ends[nesting.latest], blocks.latest - random.uniform(0, 0.03, blocks.count)).tolist()
    for block in reversed(range(blocks.count)):
        dues[block] = min([dues[block], *(dues[other] - weights[other] for other in blocks.after[block])])
    return dues


def _sweep(
    blocks: Blocks, nesting: Nesting, ends: Floats, random: np.random.Generator, preferences: Preferences | None
) -> list[int]:
    """Fill each segment along the track up to its end, with the most urgent of the blocks that may stand there.
    Those that go against the preferences wait until no other is ready."""
    weights, numbers = blocks.weight.tolist(), nesting.levels["number"].tolist()
    dues, ties = _dues(blocks, nesting, ends, random), random.random(blocks.count).tolist()
    opens = np.maximum(nesting.earliest, np.searchsorted(ends, blocks.earliest)).tolist()
    closes, first, last = nesting.latest.tolist(), blocks.first.tolist(), blocks.last.tolist()
    waiting = list(map(len, blocks.before))
    ready = [(dues[block], ties[block], block) for block in range(blocks.count) if not waiting[block]]
    usable = np.flatnonzero(np.diff(ends, prepend=0.0) > 0).tolist()
    segment, done = [0] * blocks.count, 0.0
    for index in usable:
        number, end, later = numbers[min(index, len(ends) - 1 - index)], float(ends[index]), []
        heapq.heapify(ready)
        reserve: list[tuple[float, float, int]] = []
        while (queue := ready or reserve) and (queue[0][0] <= end + 1e-9 or done < end or index == usable[-1]):
            block = (entry := heapq.heappop(queue))[2]
            is_last_chance = closes[block] <= index or index == usable[-1]
            is_welcome = opens[block] <= index and first[block] <= number <= last[block]
            if not (is_last_chance or (is_welcome and (done + weights[block] / 2 < end or dues[block] <= end))):
                later.append(entry)
                continue
            if preferences:
                if queue is ready and not (is_last_chance or dues[block] <= end or preferences.suit(block, index)):
                    heapq.heappush(reserve, entry)
                    continue
                preferences.take(block, index)
            segment[block], done = index, done + weights[block]
            for other in blocks.after[block]:
                waiting[other] -= 1
                if not waiting[other]:
                    heapq.heappush(ready, (dues[other], ties[other], other))
        ready += later + reserve
    return segment

"""Many lines: the options that are worth weighing, and the shared stations that they could form."""

from collections import defaultdict
from collections.abc import Generator, Sequence
from itertools import combinations

import numpy as np

from linedesigner.solvers.sharing.parts import Option, Part, Splitter
from linedesigner.solvers.sharing.tours import Tour, TourPlanner

NEIGHBOURS = 7
SUBSETS_FOUND, SUBSETS_TESTED = 40, 500  # for each line and saving, at an effort of 1
SUBSETS_SPLIT = 8
WHOLE_OPTIONS = 5
SPLIT_BANDS = 8  # splits are kept across the whole range of their smaller part's time


def worthwhile_options(splitter: Splitter, planner: TourPlanner, effort: int) -> Generator[None, None, list[Option]]:
    """End subsets that save one or two stations: the lightest whole ones and the lightest splits of each proportion."""
    end_subsets, options = splitter.end_subsets, list[Option]()

    def load(option: Option) -> float:
        return sum(map(planner.least_load, option.parts))

    for saved in end_subsets.savings()[:2]:
        yield from end_subsets.explore(
            saved, saved * planner.limit * 0.97, SUBSETS_FOUND * effort, SUBSETS_TESTED * effort
        )
        wholes = sorted(filter(None, map(splitter.whole, end_subsets.found[saved])), key=load)
        kinds: dict[object, list[Option]] = defaultdict(list)
        for option in wholes:
            kinds[bool(option.before), bool(option.after)].append(option)
        options += dict.fromkeys([*(own[0] for own in kinds.values()), *wholes[: WHOLE_OPTIONS * effort - 2]])
        bands: dict[object, Option] = {}
        splits = [
            split for subset in end_subsets.found[saved][: SUBSETS_SPLIT * effort] for split in splitter.splits(subset)
        ]
        for option in sorted(splits, key=load):
            smaller = min(map(planner.least_load, option.parts))
            bands.setdefault(
                (int(smaller / planner.limit * SPLIT_BANDS * effort), len(option.before) == len(option.after) == 1),
                option,
            )
        options += bands.values()
        yield
    return options


def worths(options: Sequence[Option]) -> dict[Part, float]:
    """Each part's share of the stations that its option saves. A station pays if its parts are worth more than 1."""
    worth: dict[Part, float] = defaultdict(float)
    for option in options:
        for part in option.parts:
            worth[part] = max(worth[part], option.saved * (part.time + 1e-9) / (option.time + 1e-9 * len(option.parts)))
    return worth


def groups(planner: TourPlanner, lines: Sequence[int]) -> list[tuple[int, ...]]:
    """The sets of lines that one operator might serve: each line with some of its nearest neighbours."""
    found: dict[tuple[int, ...], None] = {}
    for line in lines:
        others = [other for other in lines if other != line and planner.may_share((line, other))]
        turn = {other: (other - line) % len(planner.tracks) for other in others}
        near = sorted(others, key=lambda other: (planner.gap(line, other), turn[other]))[
            : NEIGHBOURS + 2 * (not planner.is_real)
        ]
        for size in range(1, min(planner.terms.most_lines, 4)):
            found |= dict.fromkeys(
                tuple(sorted((line, *rest))) for rest in combinations(near[: NEIGHBOURS + 4 - 2 * size], size)
            )
    return [group for group in found if planner.may_share(group)]


def candidate_tours(planner: TourPlanner, options: Sequence[Option], effort: int) -> Generator[None, None, list[Tour]]:
    """A few stations of whole end subsets for each group of lines, and the worthiest few for each part of a split."""
    worth, whole = worths(options), {option.parts[0] for option in options if len(option.parts) == 1}
    parts: dict[int, list[Part]] = defaultdict(list)
    for part in worth:
        parts[part.line].append(part)
    loads = {line: np.array([planner.least_load(part) for part in own]) for line, own in parts.items()}
    values = {line: np.array([worth[part] for part in own]) for line, own in parts.items()}
    ranked = []
    for group in groups(planner, list(parts)):
        gaps = sorted(planner.gap(*pair) for pair in combinations(group, 2))
        legs = (2 * gaps[0] if len(group) == 2 else sum(gaps[: len(group)])) / max(
            planner.tracks[k].line.cycle_multiple for k in group
        )
        load, value = (sum(np.ix_(*(table[line] for line in group)), np.zeros(1)) for table in (loads, values))
        fitting = np.argwhere((load + legs <= planner.limit) & (value > 0.8))
        rank = value[tuple(fitting.T)] - 0.3 * (load[tuple(fitting.T)] + legs) / planner.limit
        for index in np.argsort(-rank)[: 150 * effort]:
            ranked.append(
                (-rank[index], group, [parts[line][k] for line, k in zip(group, fitting[index], strict=True)])
            )
        yield
    tours, kept, tried = [], defaultdict[object, int](int), defaultdict[object, int](int)
    for _, group, own in sorted(ranked, key=lambda entry: entry[:2]):
        keys = [
            key
            for key in [part for part in own if part not in whole] or [group]
            if kept[key] < 3 * effort and tried[key] < 14 * effort
        ]
        tour = planner.best_tour(own) if keys else None
        tours += [tour] if tour else []
        for key in keys:
            kept[key], tried[key] = kept[key] + bool(tour), tried[key] + 1
        if keys:
            yield
    return tours

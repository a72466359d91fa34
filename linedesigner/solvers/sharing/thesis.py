"""Sparling's own procedure for N lines (thesis, part III): choose one subset on each line, and pack these into
stations. docs/sharing.md says how we settle what the thesis leaves open."""

import math
from collections.abc import Callable, Generator, Sequence
from itertools import combinations
from statistics import fmean

from linedesigner.solvers.problem.network import members
from linedesigner.solvers.sharing.end_subsets import EndSubset, EndSubsets
from linedesigner.solvers.sharing.parts import Option, Splitter
from linedesigner.solvers.sharing.thesis_heuristics import FixedPlaces, FreePlaces, Packer, subset_time
from linedesigner.solvers.sharing.tours import Sharing, TourPlanner

MOST_SUBSETS = 200  # tested in each search of a line, as in the thesis
CROSSOVER_MARGIN = 0.1  # of the lines' mean longest task; the thesis derives its 20 seconds in this way

Ways = list[Option]  # to give one line's subset to stations: whole if that is possible, and then divided
Choosing = Generator[None, None, EndSubset | None]


def thesis_procedure(
    planner: TourPlanner, splitters: list[Splitter], offer: Callable[[Sharing], bool]
) -> Generator[None, None, None]:
    """Offer what each heuristic makes of the subsets that each rule chooses, in the thesis's order of preference."""
    margin = CROSSOVER_MARGIN * fmean(each.problem.shared_cost.max(initial=0.0) for each in splitters)
    tried = []
    for rule in (smallest, lambda line: smallest_or_crossover(line, margin), most_idle):
        subsets = []
        for splitter in splitters:
            subsets.append((yield from rule(splitter.end_subsets)))
        if subsets not in tried:
            tried.append(subsets)
            lines = [ways for pair in zip(splitters, subsets, strict=True) if (ways := _ways(*pair))]
            yield from _run_heuristics(planner, lines, offer)


def smallest(line: EndSubsets) -> Choosing:
    """Criterion 1: the smallest subset that saves a station."""
    yield from line.explore(1, line.limit, most_found=1, most_tests=MOST_SUBSETS)
    return next(iter(line.found[1]), None)


def smallest_or_crossover(line: EndSubsets, margin: float) -> Choosing:
    """Criterion 2: a subset at both ends can be divided, so it is preferred if it is at most `margin` longer."""
    least = yield from smallest(line)
    if least is None or _is_crossover(least):
        return least
    most = min(least.time + margin, line.limit)
    yield from line.explore(1, most, most_tests=MOST_SUBSETS)
    return next((each for each in line.found[1] if _is_crossover(each) and each.time <= most), least)


def most_idle(line: EndSubsets) -> Choosing:
    """Step 2.4: the smallest subset that saves two stations, if it leaves more idle time than that which saves one."""
    least = yield from smallest(line)
    if least is None or 2 not in line.savings():
        return least
    most = least.time + line.cycle_time
    yield from line.explore(2, most, most_found=1, most_tests=MOST_SUBSETS)
    return next((each for each in line.found[2] if _is_crossover(each) and each.time < most), least)


def _is_crossover(subset: EndSubset) -> bool:
    return bool(subset.front and subset.back)


def _ways(splitter: Splitter, subset: EndSubset | None) -> Ways:
    if subset is None:
        return []
    divisions = splitter.splits(subset) if _is_crossover(subset) else ()
    return [*filter(None, [splitter.whole(subset)]), *{frozenset(each.parts): each for each in divisions}.values()]


def _by_sides(ways: Ways) -> Option:
    """The division into a front and a back, if there is one."""
    return next((way for way in ways if len(way.parts) == 2 and len(way.before) == len(way.after) == 1), ways[0])


def _run_heuristics(
    planner: TourPlanner, lines: list[Ways], offer: Callable[[Sharing], bool]
) -> Generator[None, None, None]:
    if len(lines) < 2:
        return
    undivided = [[ways[0] if len(ways[0].parts) == 1 else _by_sides(ways)] for ways in lines]
    by_sides = [[_by_sides(ways)] for ways in lines]
    last = FixedPlaces if planner.is_real else FreePlaces
    idle = _allowed_idle(planner, lines)
    for packer, subsets in ((FreePlaces, undivided), (FreePlaces, by_sides), (last, lines)):
        offer(_legal_sharing(planner, packer, subsets, idle))
        yield


def station_bound(
    times: Sequence[float], indivisible: Sequence[float], cycle_time: float, leg: float, most_lines: int
) -> tuple[int, float]:
    """Step 3.1: the thesis's bound on the stations for subsets of these `times`, and I_max, the mean idle time that so
    many stations have. `leg` is the time between two openings, and `indivisible` the times that no division cuts."""
    joined = max(0, len(times) - math.ceil(sum(times) / cycle_time))
    total = sum(times) + leg * (joined + math.ceil(joined / max(1, most_lines - 1)))
    over_half = sum(time > cycle_time / 2 - leg for time in indivisible)
    stations = max(1, math.ceil(total / cycle_time), over_half)
    return stations, cycle_time - total / stations


def _allowed_idle(planner: TourPlanner, lines: list[Ways]) -> float:
    times, indivisible = list[float](), list[float]()
    for ways in lines:
        parts, cost = ways[0].parts, planner.problems[ways[0].line].shared_cost
        times.append(sum(subset_time(planner, part) for part in parts))
        tasks = (task for part in parts for piece in part.pieces for task in members(piece.bits))
        indivisible += [float(cost[task]) for task in tasks] if len(ways[-1].parts) == 2 else times[-1:]
    distance = planner.distance
    if distance is None:
        distance = min(math.dist(one.opening, other.opening) for one, other in combinations(planner.tracks, 2))
    most_lines = planner.design.lines_per_station
    return station_bound(times, indivisible, planner.limit, planner.pace * distance, most_lines)[1]


def _legal_sharing(planner: TourPlanner, packer: type[Packer], lines: list[Ways], idle: float) -> Sharing:
    """Pack the subsets. If half of one is left with no legal station, pack again with that subset whole."""
    while True:
        options, stations = packer(planner, lines, idle).run()
        tours = [station.tour for station in stations if station.tour]
        stranded = set()
        for option, part in (station.choices[0][:2] for station in stations if not station.tour):
            if len(option.parts) == 1:
                continue  # a whole subset that found no partner goes back to its line
            # No single-line station may stand between a shared one and the opening.
            is_inner = {piece.bits for piece in part.pieces} <= {*option.before[-1:], *option.after[:1]}
            alone = planner.best_tour([part]) if is_inner else None
            if alone and planner.are_clear([*tours, alone]):
                tours.append(alone)
            else:
                stranded.add(option.line)
        if not stranded:
            return sum((team for team in Sharing(options, tuple(tours)).teams() if team.gain > 0), Sharing())
        kept = ([way for way in ways if way.line not in stranded or len(way.parts) == 1] for ways in lines)
        lines = [ways for ways in kept if ways]

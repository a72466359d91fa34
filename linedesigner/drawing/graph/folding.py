"""Wrap a long precedence graph into bands, like lines of text. Needs no Qt.

Places are in the units of `Task.graph_position`. A link from one band to another leaves by a connector at the end of
the first, and comes back by one at the start of the second.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from linedesigner.drawing.graph.layering import BEND_HEIGHT, CONNECTOR_HEIGHT, arranged, depths
from linedesigner.model.design import Point
from linedesigner.model.precedence import Link

COLUMN, ROW = 140.0, 72.0
BAND_GAP = 1.6 * ROW  # from the lowest centre of a band to the highest of the next
CONNECTOR_GAP = 0.72 * COLUMN  # from the centre of a band's first or last column


class Connector(NamedTuple):
    """Where the links from `source` leave its band, or enter another."""

    source: str
    band: int
    is_exit: bool


Stop = str | Connector
Leg = tuple[Stop, Stop]


@dataclass(frozen=True)
class Plan:
    """The places of tasks and connectors, each task's band, and the bends of the legs that have been routed."""

    places: Mapping[Stop, Point]
    band_of: Mapping[str, int]
    bends: Mapping[Leg, list[Point]]


def legs_of(link: Link, band_of: Mapping[str, int]) -> list[Leg]:
    source, target = link
    if band_of[source] == band_of[target]:
        return [link]
    return [(source, Connector(source, band_of[source], True)), (Connector(source, band_of[target], False), target)]


@lru_cache(maxsize=32)
def folded(tasks: tuple[str, ...], links: tuple[Link, ...], columns: int = 0, rows: int = 0) -> Plan:
    """The automatic layout, in bands of at most `columns` by `rows` tasks. Zero sets no limit."""
    depth = depths(tasks, links, rows)
    columns = columns or max(depth.values(), default=0) + 1
    band_of = {task: layer // columns for task, layer in depth.items()}
    layers: dict[int, dict[Stop, int]] = {band: {} for band in sorted(set(band_of.values()))}
    legs: dict[int, list[Leg]] = {band: [] for band in layers}
    for task in tasks:
        layers[band_of[task]][task] = depth[task] % columns + 1
    for leg in dict.fromkeys(leg for link in links for leg in legs_of(link, band_of)):
        band = next(band_of[stop] for stop in leg if isinstance(stop, str))
        legs[band].append(leg)
        layers[band].update({stop: (columns + 1) * stop.is_exit for stop in leg if isinstance(stop, Connector)})
    places, bends, top = dict[Stop, Point](), dict[Leg, list[Point]](), None
    for band, own in layers.items():
        spots, routes = arranged(own, legs[band], sum(isinstance(stop, str) for stop in own), len(layers))
        levels = [row * ROW for _, row in (*spots.values(), *(bend for route in routes.values() for bend in route))]
        drop = 0.0 if top is None else top - min(levels)
        places |= {stop: _place(spot, columns, drop) for stop, spot in spots.items()}
        bends |= {leg: [_place(bend, columns, drop) for bend in route] for leg, route in routes.items()}
        top = max(levels) + drop + BAND_GAP
    return Plan(places, band_of, bends)


def _place(spot: Point, columns: int, drop: float) -> Point:
    x = min(max((spot[0] - 1) * COLUMN, -CONNECTOR_GAP), (columns - 1) * COLUMN + CONNECTOR_GAP)
    return x, round(spot[1] * ROW + drop)


@lru_cache(maxsize=16)
def estimated_sizes(tasks: tuple[str, ...], links: tuple[Link, ...]) -> dict[int, tuple[float, float, int]]:
    """For each number of columns worth trying, about how wide and high the graph is, and its number of bands."""
    depth = depths(tasks, links, 0)
    count, sizes = max(depth.values(), default=0) + 1, {}
    for columns in {max(min(3, count), -(-count // bands)) for bands in range(1, 25)}:
        heights = [0.0] * (count + columns)
        for layer in depth.values():
            heights[layer] += 1
        for source, target in links:
            first, last = depth[source], depth[target]
            end, start = min(last, first - first % columns + columns), last - last % columns
            for layer in (*range(first + 1, end), *(range(start, last) if start > first else ())):
                heights[layer] += BEND_HEIGHT
        tallest = [max(heights[start : start + columns]) for start in range(0, count, columns)]
        height = sum((1.25 * each - 1) * ROW + BAND_GAP for each in tallest) - BAND_GAP + ROW
        sizes[columns] = (columns + 0.6 * (len(tallest) > 1)) * COLUMN, height, len(tallest)
    return sizes


def by_hand(tasks: tuple[str, ...], links: tuple[Link, ...], positions: Mapping[str, Point]) -> Plan:
    """The plan of a graph whose tasks are all placed. What is still where wrapping put it keeps its routes."""
    depth = depths(tasks, links, 0)
    columns = max(
        sorted(estimated_sizes(tasks, links), reverse=True),
        key=lambda count: sum(positions[task][0] == depth[task] % count * COLUMN for task in tasks),
    )
    tidy = folded(tasks, links, columns)
    moved = {task for task in tasks if positions[task] != tidy.places[task]}
    if 2 * len(moved) > len(tasks):
        return _with_connectors(links, positions)
    places = dict(tidy.places)
    places.update(positions.items())
    return Plan(places, tidy.band_of, {leg: route for leg, route in tidy.bends.items() if moved.isdisjoint(leg)})


def _cuts(links: Iterable[Link], positions: Mapping[str, Point]) -> list[float]:
    """The levels between bands: the widest empty stripe that each link crosses on its way down and far back."""
    levels = sorted({y for _, y in positions.values()})
    stripes = [(low - high, (high + low) / 2) for high, low in pairwise(levels) if low - high > 1.2 * ROW]
    ends = ((positions[source], positions[target]) for source, target in links)
    returns = [(one[1], other[1]) for one, other in ends if other[0] <= one[0] - 2 * COLUMN]
    cuts: list[float] = []
    for high, low in sorted(returns, key=lambda span: span[1] - span[0]):
        if not any(high < cut < low for cut in cuts):
            cuts += [level for _, level in sorted(each for each in stripes if high < each[1] < low)[-1:]]
    return cuts


def _with_connectors(links: tuple[Link, ...], positions: Mapping[str, Point]) -> Plan:
    cuts = _cuts(links, positions)
    band_of = {task: sum(cut < y for cut in cuts) for task, (_, y) in positions.items()}
    left, right = (pick(x for x, _ in positions.values()) for pick in (min, max))
    wanted: dict[Connector, float] = {}
    for one, other in (leg for link in links for leg in legs_of(link, band_of)):
        for stop, task in ((one, other), (other, one)):
            if isinstance(stop, Connector) and isinstance(task, str):
                wanted.setdefault(stop, positions[task][1])
    places, free = dict[Stop, Point](positions.items()), dict[tuple[int, bool], float]()
    for stop in sorted(wanted, key=wanted.__getitem__):
        y = max(wanted[stop], free.get(stop[1:], wanted[stop]))
        places[stop] = (right + CONNECTOR_GAP if stop.is_exit else left - CONNECTOR_GAP), y
        free[stop[1:]] = y + CONNECTOR_HEIGHT * ROW
    return Plan(places, band_of, {})

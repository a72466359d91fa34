"""Shortest routes on a floor of benches and obstacles."""

import math
from collections.abc import Sequence
from functools import cached_property, lru_cache
from threading import get_ident
from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from linedesigner.floor.track import Track
from linedesigner.model.design import Design, Point

EPS = 1e-6  # lengths below this are rounding
TIE = 1e-9  # routes that differ by less are equally short
MOST_VIEWS = 3000
Outline = tuple[Point, ...]
Route = tuple[Point, ...]


def polygon(outline: Sequence[Point]) -> BaseGeometry:
    """The area within an outline, even one that crosses itself."""
    return shapely.make_valid(shapely.Polygon(outline))


def polygon_area(outline: Sequence[Point]) -> float:
    corners = zip(outline, [*outline[1:], *outline[:1]], strict=True)
    return abs(sum(ax * by - bx * ay for (ax, ay), (bx, by) in corners)) / 2


def route_length(route: Sequence[Point]) -> float:
    return sum(map(math.dist, route, route[1:]))


def _shrunk(area: BaseGeometry, margin: float) -> BaseGeometry:
    """The area less a margin along all its edges."""
    quick = area.buffer(-margin, join_style="mitre")
    if quick.is_valid and abs(area.area - quick.area) <= 2 * margin * area.length:
        return quick
    # Where a corner touches an edge, GEOS's buffer can lose a whole obstacle. Cutting off each edge is slow but sure.
    rings = (shapely.get_coordinates(ring) for ring in shapely.get_rings(shapely.get_parts(area)))
    edges = shapely.linestrings(np.concatenate([np.stack([ring[:-1], ring[1:]], axis=1) for ring in rings]))
    return area.difference(shapely.union_all(shapely.buffer(edges, margin, cap_style="square")))


class Ways(NamedTuple):
    """The shortest route from each corner to each other: its length, and the corner that it goes to first."""

    distances: NDArray[np.float64]
    following: NDArray[np.int64]


class Floor:
    """The solids of a design. Their edges can be walked along, but the seam where two touch cannot."""

    def __init__(self, outlines: tuple[Outline, ...]) -> None:
        grown = [polygon(outline).buffer(EPS, join_style="mitre") for outline in outlines]
        self.solid = _shrunk(shapely.union_all(grown), 10 * EPS)
        shapely.prepare(self.solid)
        self._outlines = outlines
        self._views: dict[Point, tuple[NDArray[np.float64], NDArray[np.float64]]] = {}

    def clear(self, pairs: Sequence[tuple[Point, Point]]) -> NDArray[np.bool_]:
        """For each pair of points, whether one can walk straight between them."""
        if not pairs:
            return np.zeros(0, bool)
        return ~np.asarray(shapely.intersects(self.solid, shapely.linestrings(np.array(pairs))))

    def routes(self, pairs: Sequence[tuple[Point, Point]]) -> list[list[Route]]:
        """The shortest routes for each pair: several where they are equally short, and none where there is no way."""
        direct = self.clear(pairs)
        return [
            [pair] if ok or math.dist(*pair) < EPS else self._detours(*pair)
            for pair, ok in zip(pairs, direct, strict=True)
        ]

    @cached_property
    def corners(self) -> list[Point]:
        points = dict.fromkeys(point for outline in self._outlines for point in outline)
        return [point for point in points if not shapely.intersects_xy(self.solid, *point)]

    @cached_property
    def ways(self) -> Ways:
        """By Floyd and Warshall's method."""
        count = len(self.corners)
        distances, following = np.zeros((count, count)), np.tile(np.arange(count, dtype=np.int64), (count, 1))
        for index, corner in enumerate(self.corners):
            distances[index, :index] = distances[:index, index] = self._in_sight(corner, index)
        for via in range(count):
            lengths = distances[:, via, None] + distances[via]
            shorter = lengths < distances - TIE / 1000
            np.copyto(distances, lengths, where=shorter)
            np.copyto(following, following[:, via, None], where=shorter)
        return Ways(distances, following)

    def _in_sight(self, point: Point, count: int | None = None) -> NDArray[np.float64]:
        """The distance to each corner, or to the first `count`; infinite for those that are hidden."""
        corners = np.array(self.corners[:count]).reshape(-1, 2)
        ends = np.stack([np.broadcast_to(point, corners.shape), corners], axis=1)
        lengths = np.hypot(*(corners - point).T)
        return np.where(shapely.intersects(self.solid, shapely.linestrings(ends)) & (lengths > EPS), np.inf, lengths)

    def _view(self, point: Point) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        """The distance to each corner: directly, and by the shortest route."""
        if point not in self._views:
            direct = self._in_sight(point)
            seen = np.flatnonzero(direct < np.inf)
            if len(self._views) > MOST_VIEWS:
                self._views.clear()
            self._views[point] = direct, (direct[seen, None] + self.ways.distances[seen]).min(axis=0, initial=np.inf)
        return self._views[point]

    def distance(self, start: Point, end: Point) -> float:
        """By the shortest route; infinite where there is none."""
        if math.dist(start, end) < EPS or self.clear([(start, end)])[0]:
            return math.dist(start, end)
        return float((self._view(start)[1] + self._view(end)[0]).min(initial=np.inf))

    @cached_property
    def outside(self) -> BaseGeometry:
        """The floor that can be reached from beyond everything."""
        free = shapely.get_parts(self.solid.envelope.buffer(1, join_style="mitre").difference(self.solid))
        return max(free, key=lambda part: part.envelope.area, default=self.solid)

    def _detours(self, start: Point, end: Point) -> list[Route]:
        (first_steps, routed), (last_steps, _) = self._view(start), self._view(end)
        longest = (routed + last_steps).min(initial=np.inf) + TIE
        if longest == np.inf:
            return []
        found = sorted(
            (lengths[first], int(first), int(last))
            for last in np.flatnonzero(routed + last_steps <= longest)
            for lengths in [first_steps + self.ways.distances[:, last] + last_steps[last]]
            for first in np.flatnonzero(lengths <= longest)
        )
        return [(start, *self._corners_between(first, last), end) for _, first, last in found]

    def _corners_between(self, first: int, last: int) -> list[Point]:
        path = [first]
        while path[-1] != last:
            path.append(int(self.ways.following[path[-1], last]))
        return [self.corners[corner] for corner in path]


def floor_of(design: Design) -> Floor:
    benches = (tuple(Track(line).bench) for line in design.lines if line.bench_depth)
    return _floor((*benches, *(obstacle.outline for obstacle in design.obstacles)), get_ident())


@lru_cache(maxsize=8)
def _floor(outlines: tuple[Outline, ...], thread: int) -> Floor:
    """One per thread: GEOS builds a prepared geometry's index on first use, without a lock."""
    return Floor(outlines)

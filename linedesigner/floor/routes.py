"""Shortest routes on a floor of benches and obstacles."""

import math
from collections.abc import Sequence
from functools import cached_property, lru_cache
from threading import get_ident

import networkx as nx
import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from linedesigner.floor.track import Track
from linedesigner.model.design import Design, Point

EPS = 1e-6  # lengths below this are rounding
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


class Floor:
    """The solids of a design. Their edges can be walked along, but the seam where two touch cannot."""

    def __init__(self, outlines: tuple[Outline, ...]) -> None:
        grown = [polygon(outline).buffer(EPS, join_style="mitre") for outline in outlines]
        self.solid = shapely.union_all(grown).buffer(-10 * EPS, join_style="mitre")
        shapely.prepare(self.solid)
        self._outlines = outlines
        self._paths: dict[tuple[int, int], list[int]] = {}
        self._views: dict[Point, tuple[NDArray[np.float64], NDArray[np.float64]]] = {}

    def clear(self, pairs: Sequence[tuple[Point, Point]]) -> NDArray[np.bool_]:
        """For each pair of points, whether one can walk straight between them."""
        if not pairs:
            return np.zeros(0, bool)
        return ~np.asarray(shapely.intersects(self.solid, shapely.linestrings(np.array(pairs))))

    def routes(self, pairs: Sequence[tuple[Point, Point]]) -> list[Route | None]:
        """The shortest route for each pair, or None where there is no way."""
        direct = self.clear(pairs)
        return [
            pair if ok or math.dist(*pair) < EPS else self._detour(*pair)
            for pair, ok in zip(pairs, direct, strict=True)
        ]

    @cached_property
    def corners(self) -> list[Point]:
        points = dict.fromkeys(point for outline in self._outlines for point in outline)
        return [point for point in points if not shapely.intersects_xy(self.solid, *point)]

    @cached_property
    def visibility(self) -> "nx.Graph[int]":
        """Between the corners, by their numbers."""
        graph: nx.Graph[int] = nx.Graph()
        graph.add_nodes_from(range(len(self.corners)))
        for index, corner in enumerate(self.corners):
            lengths = self._in_sight(corner, index).tolist()
            graph.add_weighted_edges_from(
                (index, other, length) for other, length in enumerate(lengths) if length < math.inf
            )
        return graph

    @cached_property
    def corner_distances(self) -> NDArray[np.float64]:
        return np.ascontiguousarray(nx.floyd_warshall_numpy(self.visibility))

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
            self._views[point] = direct, (direct[seen, None] + self.corner_distances[seen]).min(axis=0, initial=np.inf)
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

    def _detour(self, start: Point, end: Point) -> Route | None:
        (direct, routed), (last_steps, _) = self._view(start), self._view(end)
        if not np.isfinite(routed + last_steps).any():
            return None
        last = int((routed + last_steps).argmin())
        first = int((direct + self.corner_distances[:, last]).argmin())
        if (first, last) not in self._paths:
            self._paths[first, last] = nx.bidirectional_dijkstra(self.visibility, first, last)[1]
        return (start, *(self.corners[corner] for corner in self._paths[first, last]), end)


def floor_of(design: Design) -> Floor:
    benches = (tuple(Track(line).bench) for line in design.lines if line.bench_depth)
    return _floor((*benches, *(obstacle.outline for obstacle in design.obstacles)), get_ident())


@lru_cache(maxsize=8)
def _floor(outlines: tuple[Outline, ...], thread: int) -> Floor:
    """One per thread: GEOS builds a prepared geometry's index on first use, without a lock."""
    return Floor(outlines)

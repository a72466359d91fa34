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
    def visibility(self) -> "nx.Graph[Point]":
        graph: nx.Graph[Point] = nx.Graph()
        graph.add_nodes_from(self.corners)
        for index, corner in enumerate(self.corners):
            self._join(graph, corner, self.corners[:index])
        return graph

    def _join(self, graph: "nx.Graph[Point]", point: Point, others: list[Point]) -> None:
        pairs = [(point, other) for other in others if other != point]
        seen = zip(pairs, self.clear(pairs), strict=True)
        graph.add_node(point)
        graph.add_weighted_edges_from((*pair, math.dist(*pair)) for pair, ok in seen if ok)

    def _detour(self, start: Point, end: Point) -> Route | None:
        graph = self.visibility.copy()
        self._join(graph, start, self.corners)
        self._join(graph, end, self.corners)
        try:
            return tuple(nx.dijkstra_path(graph, start, end))
        except nx.NetworkXNoPath:
            return None


def floor_of(design: Design) -> Floor:
    benches = (tuple(Track(line).bench) for line in design.lines if line.bench_depth)
    return _floor((*benches, *(obstacle.outline for obstacle in design.obstacles)), get_ident())


@lru_cache(maxsize=8)
def _floor(outlines: tuple[Outline, ...], thread: int) -> Floor:
    """One per thread: GEOS builds a prepared geometry's index on first use, without a lock."""
    return Floor(outlines)

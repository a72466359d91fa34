"""Shortest routes on a floor of benches, obstacles and walls."""

import math
from collections.abc import Sequence
from functools import cached_property, lru_cache
from itertools import compress
from threading import get_ident

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from linedesigner.floor.track import Track
from linedesigner.floor.ways import EPS as EPS
from linedesigner.floor.ways import TIE as TIE
from linedesigner.floor.ways import CornerSearch, CornerTable
from linedesigner.floor.ways import Route as Route
from linedesigner.model.design import Design, Point

MOST_IN_TABLE = 260  # corners; a table answers quickest, but takes the cube of their number to fill
Outline = tuple[Point, ...]


def polygon(outline: Sequence[Point]) -> BaseGeometry:
    """The area within an outline, even one that crosses itself."""
    return shapely.make_valid(shapely.Polygon(outline))


def polygon_area(outline: Sequence[Point]) -> float:
    corners = zip(outline, [*outline[1:], *outline[:1]], strict=True)
    return abs(sum(ax * by - bx * ay for (ax, ay), (bx, by) in corners)) / 2


def outlines_of(area: BaseGeometry) -> tuple[Outline, ...]:
    """The outline of each part of a shape."""
    parts = (part.exterior if isinstance(part, shapely.Polygon) else part for part in shapely.get_parts(area))
    return tuple(tuple((x, y) for x, y in part.coords) for part in parts if part.length)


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


class Floor:
    """The solids of a design, among them all that is beyond its `hall`. Their edges can be walked along, but the seam
    where two touch cannot."""

    def __init__(self, outlines: tuple[Outline, ...], hall: Outline = (), benches: tuple[Outline, ...] = ()) -> None:
        parts, shrunk = _building(outlines, hall)
        grown = list(map(_grown, benches))
        is_touched = np.zeros(len(parts), bool)
        is_touched[shapely.STRtree(parts).query(np.array(grown, object), "intersects")[1]] = True
        joined = _shrunk(shapely.union_all([*grown, *parts[is_touched]]), 10 * EPS)
        solids = shapely.get_parts([joined, *shrunk[~is_touched]])
        self.solid: BaseGeometry = shapely.MultiPolygon(list(solids))
        shapely.prepare(self.solid)
        self._outlines, self._hall = (*benches, *outlines), hall

    def clear(self, pairs: Sequence[tuple[Point, Point]]) -> NDArray[np.bool_]:
        """For each pair of points, whether one can walk straight between them."""
        if not pairs:
            return np.zeros(0, bool)
        return ~np.asarray(shapely.intersects(self.solid, shapely.linestrings(np.array(pairs))))

    def routes(self, pairs: Sequence[tuple[Point, Point]]) -> list[list[Route]]:
        """The shortest routes for each pair: several where they are equally short, and none where there is no way."""
        direct = self.clear(pairs)
        return [
            [pair] if ok or math.dist(*pair) < EPS else self._router.detours(*pair)
            for pair, ok in zip(pairs, direct, strict=True)
        ]

    def distance(self, start: Point, end: Point) -> float:
        """By the shortest route; infinite where there is none."""
        if math.dist(start, end) < EPS or self.clear([(start, end)])[0]:
            return math.dist(start, end)
        return self._router.distance(start, end)

    def corners(self, within: BaseGeometry | None = None) -> list[Point]:
        """The corners that a route may turn at: all, or those within an area."""
        points = list(dict.fromkeys(point for outline in (*self._outlines, self._hall) for point in outline))
        xs, ys = np.array(points, float).reshape(-1, 2).T
        is_wanted = True if within is None else shapely.intersects_xy(within, xs, ys)
        return list(compress(points, ~np.asarray(shapely.intersects_xy(self.solid, xs, ys)) & is_wanted))

    @cached_property
    def _router(self) -> CornerTable | CornerSearch:
        corners = self.corners()
        return (CornerTable if len(corners) <= MOST_IN_TABLE else CornerSearch)(self.solid, corners)

    @cached_property
    def rooms(self) -> list[BaseGeometry]:
        """The parts of the free floor between which there is no way."""
        whole = polygon(self._hall) if self._hall else self.solid.envelope
        margin = 10 * EPS if self._hall else 1
        return list(shapely.get_parts(whole.buffer(margin, join_style="mitre").difference(self.solid)))

    @cached_property
    def outside(self) -> BaseGeometry:
        """The floor that can be reached from beyond everything or, in a hall, its largest room."""
        return max(self.rooms, key=lambda part: (part if self._hall else part.envelope).area, default=self.solid)


@lru_cache(maxsize=8)
def _building(outlines: tuple[Outline, ...], hall: Outline) -> tuple[NDArray[np.object_], NDArray[np.object_]]:
    """The separate solids that stay put while lines move: grown by a hair to close their seams, and shrunk again."""
    grown = list(map(_grown, outlines))
    if hall:
        frame = shapely.box(*shapely.total_bounds([polygon(hall), *grown])).buffer(1, join_style="mitre")
        grown.append(frame.difference(polygon(hall)).buffer(EPS, join_style="mitre"))
    parts = shapely.get_parts(shapely.union_all(grown))
    return parts, np.array([_shrunk(part, 10 * EPS) for part in parts], object)


@lru_cache(maxsize=8192)
def _grown(outline: Outline) -> BaseGeometry:
    return polygon(outline).buffer(EPS, join_style="mitre")


def floor_of(design: Design) -> Floor:
    """The walls count only once every line is inside them. Until then, that is the fault, and not each walk."""
    benches = [(line.bench_depth, tuple(Track(line).bench)) for line in design.lines]
    hall = design.hall if design.hall and all(is_inside(bench, design.hall) for _, bench in benches) else ()
    obstacles = tuple(obstacle.outline for obstacle in design.obstacles)
    return _floor(obstacles, hall, tuple(bench for depth, bench in benches if depth), get_ident())


@lru_cache(maxsize=1024)
def is_inside(outline: Outline, hall: Outline) -> bool:
    """An outline may touch the walls."""
    return bool(_grown(hall).covers(shapely.LineString([*outline, outline[0]])))


@lru_cache(maxsize=8)
def _floor(outlines: tuple[Outline, ...], hall: Outline, benches: tuple[Outline, ...], thread: int) -> Floor:
    """One per thread: GEOS builds a prepared geometry's index on first use, without a lock."""
    return Floor(outlines, hall, benches)

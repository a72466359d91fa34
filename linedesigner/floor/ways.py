"""Shortest ways from corner to corner: a table for a few corners, and a search for thousands."""

import heapq
import math
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from linedesigner.model.design import Point

EPS = 1e-6  # lengths below this are rounding
TIE = 1e-9  # routes that differ by less are equally short
MOST_VIEWS = 3000
Route = tuple[Point, ...]
Floats = NDArray[np.float64]


class Ways(NamedTuple):
    """The shortest route from each corner to each other: its length, and the corner that it goes to first."""

    distances: Floats
    following: NDArray[np.int64]


def sight(solid: BaseGeometry, point: Point, corners: Floats) -> Floats:
    """The distance from a point to each corner; infinite for those that are hidden."""
    ends = np.empty((len(corners), 2, 2))
    ends[:, 0], ends[:, 1] = point, corners
    lengths = np.hypot(*(corners - point).T)
    return np.where(shapely.intersects(solid, shapely.linestrings(ends)) & (lengths > EPS), np.inf, lengths)


class CornerTable:
    """The shortest routes that turn only at these corners."""

    def __init__(self, solid: BaseGeometry, corners: Sequence[Point]) -> None:
        self.solid, self.corners, self._points = solid, corners, np.array(corners, float).reshape(-1, 2)
        self._views: dict[Point, tuple[Floats, Floats]] = {}

    @cached_property
    def ways(self) -> Ways:
        """By Floyd and Warshall's method."""
        count = len(self.corners)
        distances, following = np.zeros((count, count)), np.tile(np.arange(count, dtype=np.int64), (count, 1))
        for index, corner in enumerate(self.corners):
            distances[index, :index] = distances[:index, index] = sight(self.solid, corner, self._points[:index])
        for via in range(count):
            lengths = distances[:, via, None] + distances[via]
            shorter = lengths < distances - TIE / 1000
            np.copyto(distances, lengths, where=shorter)
            np.copyto(following, following[:, via, None], where=shorter)
        return Ways(distances, following)

    def _view(self, point: Point) -> tuple[Floats, Floats]:
        """The distance to each corner: directly, and by the shortest route."""
        if point not in self._views:
            direct = sight(self.solid, point, self._points)
            seen = np.flatnonzero(direct < np.inf)
            if len(self._views) > MOST_VIEWS:
                self._views.clear()
            self._views[point] = direct, (direct[seen, None] + self.ways.distances[seen]).min(axis=0, initial=np.inf)
        return self._views[point]

    def distance(self, start: Point, end: Point) -> float:
        return float((self._view(start)[1] + self._view(end)[0]).min(initial=np.inf))

    def detours(self, start: Point, end: Point) -> list[Route]:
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


class CornerSearch:
    """The same routes as a `CornerTable`, found one by one.

    A route of a given length keeps within an ellipse about its ends. The search widens that until it holds a route,
    and so never looks at the corners of the rest of the floor.
    """

    def __init__(self, solid: BaseGeometry, corners: Sequence[Point]) -> None:
        self.solid, self.corners, self._points = solid, corners, np.array(corners, float).reshape(-1, 2)
        self._seen: dict[Point, Floats] = {}

    def distance(self, start: Point, end: Point) -> float:
        return self._shortest(start, end)[0]

    def detours(self, start: Point, end: Point) -> list[Route]:
        return CornerTable(self.solid, self._shortest(start, end)[1]).detours(start, end)

    def _shortest(self, start: Point, end: Point) -> tuple[float, list[Point]]:
        """The length of the shortest routes, and all corners that are on one."""
        direct, to_end = math.dist(start, end), np.hypot(*(self._points - end).T)
        through, slack = np.hypot(*(self._points - start).T) + to_end, max(direct / 100, 1000 * EPS)
        if shapely.intersects_xy(self.solid, *start) or shapely.intersects_xy(self.solid, *end):
            return math.inf, []
        while slack <= 4 * (self._perimeter + direct):
            found = self._within(direct + slack, np.flatnonzero(through <= direct + slack + EPS), start, end)
            if found:
                return found
            if slack > direct and self._rooms_of(start).isdisjoint(self._rooms_of(end)):
                break
            slack *= 3
        return math.inf, []

    def _within(
        self, longest: float, near: NDArray[np.intp], start: Point, end: Point
    ) -> tuple[float, list[Point]] | None:
        """By the A* method, among the `near` corners; None unless some route is at most `longest`."""
        last_steps, to_end = self._sight(end, near), np.hypot(*(self._points[near] - end).T)
        reached, done, best = self._sight(start, near), list[int](), longest
        queue = [(reached[k] + to_end[k], k) for k in np.flatnonzero(reached < np.inf).tolist()]
        heapq.heapify(queue)
        while queue and queue[0][0] <= best + 10 * TIE:
            estimate, k = heapq.heappop(queue)
            if estimate > reached[k] + to_end[k]:
                continue
            done.append(k)
            best = min(best, reached[k] + last_steps[k])
            hoped = reached[k] + np.hypot(*(self._points[near] - self._points[near[k]]).T)
            useful = np.flatnonzero((hoped < reached - TIE / 1000) & (hoped + to_end <= best + 10 * TIE))
            for other in useful[self._sight(self.corners[near[k]], near[useful]) < np.inf].tolist():
                reached[other] = hoped[other]
                heapq.heappush(queue, (reached[other] + to_end[other], other))
        if not (finals := [k for k in done if reached[k] + last_steps[k] <= best + 10 * TIE]):
            return None
        used = self._leading_to(set(near[finals].tolist()), near[done], reached[done])
        return float((reached + last_steps).min()), [self.corners[k] for k in sorted(used)]

    def _leading_to(self, finals: set[int], corners: NDArray[np.intp], reached: Floats) -> set[int]:
        """The `finals`, and those of the `corners` that are on a shortest route to one of them."""
        used, waiting, lengths = set(finals), list(finals), dict(zip(corners.tolist(), reached, strict=True))
        while waiting:
            k = waiting.pop()
            before = corners[reached + np.hypot(*(self._points[corners] - self._points[k]).T) <= lengths[k] + 10 * TIE]
            new = set(before[self._sight(self.corners[k], before) < np.inf].tolist()) - used
            used |= new
            waiting += new
        return used

    def _sight(self, point: Point, corners: NDArray[np.intp]) -> Floats:
        if point not in self._seen:
            if len(self._seen) * len(self.corners) > 1000 * MOST_VIEWS:
                self._seen.clear()
            self._seen[point] = np.full(len(self.corners), np.nan)
        known = self._seen[point]
        if len(new := corners[np.isnan(known[corners])]):
            known[new] = sight(self.solid, point, self._points[new])
        return known[corners]

    @cached_property
    def _perimeter(self) -> float:
        return float(self.solid.length)

    @cached_property
    def _rooms(self) -> shapely.STRtree:
        """The separate parts of the free floor."""
        return shapely.STRtree(shapely.get_parts(self.solid.envelope.buffer(self._perimeter).difference(self.solid)))

    def _rooms_of(self, point: Point) -> set[int]:
        return set(self._rooms.query_nearest(shapely.Point(point)).tolist())

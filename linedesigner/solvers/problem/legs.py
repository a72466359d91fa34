"""The legs of one station on one U, in the line's own frame.

These are plain functions of numbers and arrays, so that the heuristics call them as they are and the kernels
compile them. The evaluator works on the placed geometry instead, and so checks them.

Shortest routes between nested places do not cross, even round obstacles. Every part of the track is some station's,
so a station interferes exactly if one of its legs runs along track that is not its own.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from linedesigner.floor.routes import EPS, TIE


class UGeometry(NamedTuple):
    """A U, and whatever stands inside it: the edges of solids, their corners, and the floor's `Ways` between those.
    A straight track is a U that is all front."""

    front: float
    width: float
    back: float
    midpoint: bool
    edges: NDArray[np.float64]
    corners: NDArray[np.float64]
    distances: NDArray[np.float64]
    following: NDArray[np.int64]


Own = tuple[float, float, float, float]  # where a station's front stretch starts and ends, and then its back stretch


def local_point(geometry: UGeometry, place: float) -> tuple[float, float]:
    if place <= geometry.front:
        return geometry.back - geometry.front + place, geometry.width
    if place <= geometry.front + geometry.width:
        return geometry.back, geometry.front + geometry.width - place
    return geometry.front + geometry.width + geometry.back - place, 0.0


def in_sight(geometry: UGeometry, ax: float, ay: float, bx: float, by: float) -> bool:
    for k in range(len(geometry.edges)):
        cx, cy, dx, dy = geometry.edges[k, 0], geometry.edges[k, 1], geometry.edges[k, 2], geometry.edges[k, 3]
        straddles = ((bx - ax) * (cy - ay) - (by - ay) * (cx - ax)) * ((bx - ax) * (dy - ay) - (by - ay) * (dx - ax))
        straddled = ((dx - cx) * (ay - cy) - (dy - cy) * (ax - cx)) * ((dx - cx) * (by - cy) - (dy - cy) * (bx - cx))
        if straddles <= 0 and straddled < 0:
            return False
    return True


def is_buried(geometry: UGeometry, x: float, y: float) -> bool:
    """Whether a point is within a solid, as the track is where an obstacle stands flush with the bench."""
    inside = False
    for k in range(len(geometry.edges)):
        cx, cy, dx, dy = geometry.edges[k, 0], geometry.edges[k, 1], geometry.edges[k, 2], geometry.edges[k, 3]
        if (cy > y) != (dy > y) and x < cx + (dx - cx) * (y - cy) / (dy - cy):
            inside = not inside
    return inside


def is_foreign(own: Own, one: float, other: float, arm_start: float, arm_end: float) -> bool:
    """Whether some of an arm between two places is another station's."""
    low, high = max(min(one, other), arm_start), min(max(one, other), arm_end)
    mine = max(0.0, min(high, own[1]) - max(low, own[0])) + max(0.0, min(high, own[3]) - max(low, own[2]))
    return high - low - mine > 100 * EPS


def trespasses(geometry: UGeometry, own: Own, ax: float, ay: float, bx: float, by: float) -> bool:
    """Whether a straight step runs along another station's stretch."""
    front, width, back = geometry.front, geometry.width, geometry.back
    bend, whole = front + width, front + width + back
    if max(abs(ay - width), abs(by - width)) <= EPS:
        return is_foreign(own, ax + front - back, bx + front - back, 0.0, front)
    if max(abs(ax - back), abs(bx - back)) <= EPS:
        return is_foreign(own, bend - ay, bend - by, front, bend)
    return max(abs(ay), abs(by)) <= EPS and is_foreign(own, whole - ax, whole - bx, bend, whole)


def way_trespasses(geometry: UGeometry, own: Own, first: int, last: int) -> bool:
    """Whether the shortest route between two corners runs along another station's stretch."""
    corners = geometry.corners
    while first != last:
        step = geometry.following[first, last]
        if trespasses(geometry, own, corners[first, 0], corners[first, 1], corners[step, 0], corners[step, 1]):
            return True
        first = step
    return False


def detour(geometry: UGeometry, own: Own, ax: float, ay: float, bx: float, by: float) -> float:
    """The shortest route by way of corners; infinite if there is none, or if any that is so short trespasses."""
    shortest = barred = math.inf
    for first in range(len(geometry.corners)):
        px, py = geometry.corners[first, 0], geometry.corners[first, 1]
        if not in_sight(geometry, ax, ay, px, py):
            continue
        for last in range(len(geometry.corners)):
            qx, qy = geometry.corners[last, 0], geometry.corners[last, 1]
            length = math.hypot(px - ax, py - ay) + geometry.distances[first, last] + math.hypot(bx - qx, by - qy)
            if length < barred and length <= shortest + TIE and in_sight(geometry, qx, qy, bx, by):
                shortest = min(shortest, length)
                at_ends = trespasses(geometry, own, ax, ay, px, py) or trespasses(geometry, own, qx, qy, bx, by)
                if at_ends or way_trespasses(geometry, own, first, last):
                    barred = length
    return math.inf if barred <= shortest + TIE else shortest


def route(geometry: UGeometry, own: Own, start: float, end: float) -> float:
    """The length of a leg between two places on the track; infinite if it has no way or would interfere."""
    ax, ay = local_point(geometry, start)
    bx, by = local_point(geometry, end)
    direct = math.sqrt((bx - ax) ** 2 + (by - ay) ** 2)
    if direct < EPS:
        return direct
    if is_buried(geometry, ax, ay) or is_buried(geometry, bx, by):
        return math.inf
    if in_sight(geometry, ax, ay, bx, by):
        return math.inf if trespasses(geometry, own, ax, ay, bx, by) else direct
    return detour(geometry, own, ax, ay, bx, by)


def leg(geometry: UGeometry, start: float, end: float) -> float:
    """The return leg of a station with one stretch. Infinite where the station would interfere."""
    return route(geometry, (start, end, end, end), end, start)


def crossover_legs(geometry: UGeometry, start: float, front_end: float, back_start: float, end: float) -> float:
    """Both legs of a station with two stretches. Infinite where the station would interfere."""
    middle = (geometry.front + geometry.width + geometry.back) / 2
    if geometry.midpoint and (front_end > middle + EPS or back_start < middle - EPS):
        return math.inf
    own = start, front_end, back_start, end
    across = route(geometry, own, front_end, back_start)
    return across if across == math.inf else across + route(geometry, own, end, start)

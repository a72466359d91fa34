"""The legs of one station on one U, in the line's own frame.

These are plain functions of numbers and arrays, so that the heuristics call them as they are and the kernels
compile them. The evaluator works on the placed geometry instead, and so checks them.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from linedesigner.floor.routes import EPS


class UGeometry(NamedTuple):
    """A U, and whatever stands inside it: the edges of solids, their corners, and the distances between those."""

    front: float
    width: float
    back: float
    midpoint: bool
    edges: NDArray[np.float64]
    corners: NDArray[np.float64]
    distances: NDArray[np.float64]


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


def leg(geometry: UGeometry, start: float, end: float) -> float:
    """The shortest route between two places on the track."""
    ax, ay = local_point(geometry, start)
    bx, by = local_point(geometry, end)
    if in_sight(geometry, ax, ay, bx, by):
        return math.sqrt((bx - ax) ** 2 + (by - ay) ** 2)
    best = math.inf
    for first in range(len(geometry.corners)):
        px, py = geometry.corners[first, 0], geometry.corners[first, 1]
        if in_sight(geometry, ax, ay, px, py):
            for last in range(len(geometry.corners)):
                qx, qy = geometry.corners[last, 0], geometry.corners[last, 1]
                length = math.hypot(px - ax, py - ay) + geometry.distances[first, last] + math.hypot(bx - qx, by - qy)
                if length < best and in_sight(geometry, qx, qy, bx, by):
                    best = length
    return best


def may_cross(geometry: UGeometry, front_end: float, back_start: float) -> bool:
    """Whether a crossover leg between these places keeps out of the way of the stations inside it."""
    first, second = geometry.front, geometry.front + geometry.width
    if geometry.midpoint:
        middle = (second + geometry.back) / 2
        if front_end > middle + EPS or back_start < middle - EPS:
            return False
    if back_start - front_end <= 100 * EPS:
        return True
    on_side = front_end >= first - EPS and back_start <= second + EPS
    return not (back_start <= first + EPS or front_end >= second - EPS or on_side)


def crossover_legs(geometry: UGeometry, start: float, front_end: float, back_start: float, end: float) -> float:
    """Infinite where the station would interfere."""
    if not may_cross(geometry, front_end, back_start):
        return math.inf
    return leg(geometry, front_end, back_start) + leg(geometry, end, start)

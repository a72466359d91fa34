"""Describe a placed track to the solvers."""

import math
from collections.abc import Iterable
from functools import lru_cache
from itertools import combinations, pairwise

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from linedesigner.floor.routes import Floor, floor_of
from linedesigner.floor.track import Track
from linedesigner.floor.ways import CornerTable, Route, Ways
from linedesigner.model.design import Design, Point
from linedesigner.rules.catalogue import terms_of
from linedesigner.solvers.problem.legs import UGeometry

MARGIN = 0.01  # round the area that legs keep to, so that solids are not cut off along a leg


def open_geometry(front: float = 0.0, width: float = 0.0, back: float = 0.0, midpoint: bool = False) -> UGeometry:
    nothing = np.zeros((0, 4))
    return UGeometry(
        float(front), float(width), float(back), midpoint, nothing, nothing, nothing, nothing.astype(np.int64)
    )


def is_obstructed(design: Design, track: Track) -> bool:
    """Whether anything stands in the way of a straight walk between two places on the track."""
    inside = shapely.MultiPoint(track.path(0.0, track.length)).convex_hull
    return bool(floor_of(design).solid.intersects(inside))


def has_legs(design: Design, track: Track) -> bool:
    """Whether a station's legs depend on where it stands. On a free straight track they are as long as its stretch."""
    return track.is_u or (design.walk_time > 0 and is_obstructed(design, track))


def geometry_of(design: Design, track: Track) -> UGeometry:
    geometry = open_geometry(*track.arms, terms_of(design).midpoint)
    if not is_obstructed(design, track):
        return geometry
    solid, corners, ways = _surroundings(floor_of(design), tuple(track.path(0.0, track.length)))
    return geometry._replace(
        edges=_edges(solid, track), corners=_local(corners, track), distances=ways.distances, following=ways.following
    )


@lru_cache(maxsize=32)
def _surroundings(floor: Floor, path: Route) -> tuple[BaseGeometry, list[Point], Ways]:
    """The solids and the corners that a leg between two places on a track can meet, and the ways between those."""
    area = shapely.MultiPoint(path).convex_hull.buffer(_reach(floor, path) + MARGIN, join_style="mitre")
    corners = floor.corners(area)
    return floor.solid.intersection(area), corners, CornerTable(floor.solid, corners).ways


def _reach(floor: Floor, path: Route) -> float:
    """How far a shortest route between two places on a track can stray from the track and the inside of its U."""
    if floor.clear(list(pairwise([*path, path[0]]))).all():
        return 0.0  # to walk round the rim is shorter than to leave it
    track = shapely.LineString(path)
    pieces = [each for each in shapely.get_parts(track.difference(floor.solid)) if each.length]
    middles = [each.interpolate(0.5, normalized=True).coords[0] for each in pieces]
    between = (floor.distance(one, other) for one, other in combinations(middles, 2))
    return (track.length + max(filter(math.isfinite, between), default=0.0)) / 2


def _local(points: Iterable[Point], track: Track) -> NDArray[np.float64]:
    """In the frame of a U, whose origin is the exit."""
    local = np.array([track.to_local(point) for point in points], float).reshape(-1, 2)
    local[:, 0] -= 0.0 if track.is_u else track.length
    return local


def _edges(solid: BaseGeometry, track: Track) -> NDArray[np.float64]:
    loops = [_local(ring.coords, track) for ring in shapely.get_rings(shapely.get_parts(solid))]
    return np.concatenate([np.hstack([points[:-1], points[1:]]) for points in loops])

"""Describe a placed track to the solvers."""

from collections.abc import Iterable

import numpy as np
import shapely
from numpy.typing import NDArray

from linedesigner.floor.routes import Floor, floor_of
from linedesigner.floor.track import Track
from linedesigner.model.design import Design, Point
from linedesigner.rules.catalogue import terms_of
from linedesigner.solvers.problem.legs import UGeometry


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
    floor = floor_of(design)
    return geometry._replace(
        edges=_edges(floor, track),
        corners=_local(floor.corners, track),
        distances=floor.ways.distances,
        following=floor.ways.following,
    )


def _local(points: Iterable[Point], track: Track) -> NDArray[np.float64]:
    """In the frame of a U, whose origin is the exit."""
    local = np.array([track.to_local(point) for point in points], float).reshape(-1, 2)
    local[:, 0] -= 0.0 if track.is_u else track.length
    return local


def _edges(floor: Floor, track: Track) -> NDArray[np.float64]:
    loops = [_local(ring.coords, track) for ring in shapely.get_rings(shapely.get_parts(floor.solid))]
    return np.concatenate([np.hstack([points[:-1], points[1:]]) for points in loops])

"""Describe a placed U to the solvers."""

import numpy as np
import shapely
from numpy.typing import NDArray

from linedesigner.floor.routes import Floor, floor_of
from linedesigner.floor.track import Track
from linedesigner.model.design import Design
from linedesigner.rules.catalogue import terms_of
from linedesigner.solvers.problem.legs import UGeometry


def open_geometry(front: float = 0.0, width: float = 0.0, back: float = 0.0, midpoint: bool = False) -> UGeometry:
    nothing = np.zeros((0, 4))
    return UGeometry(float(front), float(width), float(back), midpoint, nothing, nothing, nothing)


def geometry_of(design: Design, track: Track) -> UGeometry:
    geometry = open_geometry(*track.arms, terms_of(design).midpoint)
    floor = floor_of(design)
    inside = shapely.MultiPoint(track.path(0.0, track.length)).convex_hull
    if not floor.solid.intersects(inside):
        return geometry
    return geometry._replace(
        edges=_edges(floor, track),
        corners=np.array([track.to_local(corner) for corner in floor.corners]).reshape(-1, 2),
        distances=floor.corner_distances,
    )


def _edges(floor: Floor, track: Track) -> NDArray[np.float64]:
    rings = shapely.get_rings(shapely.get_parts(floor.solid))
    loops = [np.array([track.to_local((x, y)) for x, y in ring.coords]) for ring in rings]
    return np.concatenate([np.hstack([points[:-1], points[1:]]) for points in loops])

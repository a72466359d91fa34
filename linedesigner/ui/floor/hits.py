"""Which line, area or edge of a task is under the mouse."""

import shapely
from PySide6.QtCore import QPointF

from linedesigner.floor.routes import polygon
from linedesigner.model.areas import HALL, Area, AreaKind, areas_of
from linedesigner.model.balance import TaskRef
from linedesigner.model.design import Line
from linedesigner.ui.floor.surface import FloorSurface

EDGE_REACH = 3.5
WALL_REACH = 5.0


def line_at(canvas: FloorSurface, position: QPointF) -> Line | None:
    """The line under the mouse, counting its bench, the inside of its U, and where its operators stand."""
    point, reach = shapely.Point(canvas.camera.point(position)), 34 / canvas.camera.scale
    for track in reversed(list(canvas.scene.evaluation.layout.tracks.values())):
        beside = [] if track.is_u else track.path(0, track.length, -reach)
        if shapely.MultiPoint(track.bench + beside).convex_hull.intersects(point):
            return track.line
    return None


def area_at(canvas: FloorSurface, position: QPointF, kind: AreaKind) -> Area | None:
    """The aisle or obstacle under the mouse, or the hall if one of its walls is."""
    point, design = shapely.Point(canvas.camera.point(position)), canvas.document.design
    if kind == "hall":
        is_near = design.hall and shapely.LinearRing(design.hall).distance(point) * canvas.camera.scale <= WALL_REACH
        return HALL if is_near else None
    under = (each for each in reversed(areas_of(design, kind)) if polygon(each.outline(design)).intersects(point))
    return next(under, None)


def edge_at(canvas: FloorSurface, position: QPointF) -> TaskRef | None:
    """The task whose far edge is under the mouse; a narrow task must be selected first."""
    for ref, extent in canvas.scene.evaluation.layout.extents.items():
        if (extent.end - extent.start) * canvas.camera.scale > 14 or ref in canvas.document.marks.tasks:
            track = canvas.scene.evaluation.layout.tracks[ref.line]
            edge = shapely.LineString([track.point(extent.end), track.point(extent.end, track.line.bench_depth)])
            if edge.distance(shapely.Point(canvas.camera.point(position))) * canvas.camera.scale <= EDGE_REACH:
                return ref
    return None

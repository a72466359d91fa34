"""Snapping on the floor: to the edges in view where one is near, and otherwise to the grid."""

from collections.abc import Sequence

from PySide6.QtGui import QPainter

from linedesigner.drawing import strokes
from linedesigner.drawing.camera import bounds_of
from linedesigner.drawing.theme import pen
from linedesigner.editing import shaping
from linedesigner.editing.snapping import Edge, edges_of, snap
from linedesigner.model.areas import Area
from linedesigner.model.design import Point
from linedesigner.ui.canvas.gestures import Keys
from linedesigner.ui.floor.surface import FloorSurface

REACH = 6.0  # pixels


class Magnet:
    """It pulls towards everything `but` the area or line that is being dragged, and squares up with `corners`."""

    def __init__(self, canvas: FloorSurface, but: Area | str | None = None, corners: Sequence[Point] = ()) -> None:
        self.canvas, seen = canvas, canvas.camera.seen(canvas.view)
        edges = edges_of(canvas.document.committed, but)
        self.edges = [edge for edge in edges if bounds_of(edge[:2]).adjusted(-1e-6, -1e-6, 1e-6, 1e-6).intersects(seen)]
        step = 1 / canvas.camera.scale
        self.edges += [Edge((x, y), end, True) for x, y in corners for end in ((x + step, y), (x, y + step))]
        self.guides: Sequence[tuple[Point, Point]] = ()

    def pull(self, points: Sequence[Point], anchor: Point, keys: Keys) -> Point:
        """How far to move `points` so that they meet an edge, or else so that `anchor` lands on the grid."""
        x, y = (self.canvas.snapped(value, keys) - value for value in anchor)
        edges = self.edges if self.canvas.snaps(keys) else []
        shift, self.guides = snap(points, edges, REACH / self.canvas.camera.scale, (x, y))
        return shift

    def point(self, point: Point, keys: Keys) -> Point:
        return shaping.shifted(point, self.pull([point], point, keys))

    def paint(self, painter: QPainter) -> None:
        for guide in self.guides:
            strokes.polyline(painter, self.canvas.camera.pixels(guide), pen(self.canvas.scene.theme.good, 1.6, (4, 3)))

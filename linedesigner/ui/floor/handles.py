"""The handles and dimension lines of whatever is selected on the floor."""

import math
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QPainter

from linedesigner.drawing import strokes
from linedesigner.drawing.theme import pen
from linedesigner.editing import shaping
from linedesigner.editing.shaping import ArmName
from linedesigner.floor.track import Track
from linedesigner.model.design import Line
from linedesigner.ui.canvas.gestures import Gesture
from linedesigner.ui.floor.gestures import DragObstacle, ResizeLine, TurnLine
from linedesigner.ui.floor.surface import FloorSurface

REACH = 8.0
NEIGHBOURS = 2  # lines to which the distance is shown


class Handle(NamedTuple):
    name: str
    pixel: QPointF
    begin: Callable[[QPointF], Gesture]


class Dimension(NamedTuple):
    """A dimension line that can be edited. `apply` returns the selected line with this dimension at a new value."""

    name: str
    ends: tuple[QPointF, QPointF]
    value: float
    apply: Callable[[float], Line]

    @property
    def box(self) -> QRectF:
        return strokes.around((self.ends[0] + self.ends[1]) * 0.5, 52, 18)


class Handles:
    def __init__(self, canvas: FloorSurface) -> None:
        self.canvas = canvas
        self.handles: list[Handle] = []
        self.dimensions: list[Dimension] = []
        design, marks = canvas.document.design, canvas.document.marks
        if marks.line in design.by_id:
            self._of_line(Track(design.by_id[marks.line]))
        elif marks.obstacle is not None and marks.obstacle < len(design.obstacles):
            for corner, point in enumerate(design.obstacles[marks.obstacle].outline):
                begin = partial(DragObstacle, canvas, index=marks.obstacle, corner=corner)
                self.handles.append(Handle("corner", canvas.camera.pixel(point), begin))

    def _of_line(self, track: Track) -> None:
        line, (front, width, back), canvas = track.line, track.arms, self.canvas
        depth, gap = line.bench_depth, 13 / canvas.camera.scale
        out = depth + gap

        def at(x: float, y: float) -> QPointF:
            return canvas.camera.pixel(track.to_floor((x, y)))

        def arm(name: ArmName, handle: QPointF, ends: tuple[QPointF, QPointF]) -> None:
            self.handles.append(Handle(name, handle, partial(ResizeLine, canvas, line=line, arm=name)))
            self.dimensions.append(
                Dimension(name, ends, getattr(track.arms, name), partial(shaping.resized, line, name))
            )

        if track.is_u:
            arm("front", at(back - front, width + depth / 2), (at(back - front, width + out), at(back, width + out)))
            arm("back", at(0, -depth / 2), (at(0, -out), at(back, -out)))
            arm("width", at(back + depth, width), (at(back + out + gap * 0.8, 0), at(back + out + gap * 0.8, width)))
        else:
            arm("front", at(front, depth / 2), (at(0, out), at(front, out)))
        turn = at(back + out, width + out) if track.is_u else at(front + gap, out)
        self.handles.append(Handle("turn", turn, partial(TurnLine, canvas, line=line)))
        others = [each for each in canvas.document.design.lines if each.id != line.id]
        for other in sorted(others, key=lambda each: math.dist(Track(each).opening, track.opening))[:NEIGHBOURS]:
            here, there = track.opening, Track(other).opening
            ends = canvas.camera.pixel(here), canvas.camera.pixel(there)
            self.dimensions.append(
                Dimension(
                    f"distance to {other.id}", ends, math.dist(here, there), partial(shaping.at_distance, line, other)
                )
            )

    def handle_at(self, pixel: QPointF) -> Handle | None:
        return next((each for each in self.handles if strokes.distance(each.pixel, pixel) <= REACH), None)

    def dimension_at(self, pixel: QPointF) -> Dimension | None:
        return next((each for each in self.dimensions if each.box.contains(pixel)), None)

    def paint(self, painter: QPainter) -> None:
        theme, design = self.canvas.scene.theme, self.canvas.document.design
        for each in self.dimensions:
            strokes.polyline(painter, each.ends, pen(theme.accent))
            strokes.arrow_head(painter, *each.ends, theme.accent)
            strokes.arrow_head(painter, each.ends[1], each.ends[0], theme.accent)
            strokes.tag(
                painter, each.box.center(), design.distance(each.value), theme.text, theme.tint(theme.accent, 0.16)
            )
        painter.setPen(pen(theme.accent, 1.8))
        for handle in self.handles:
            painter.setBrush(QColor(theme.accent if handle.name == "turn" else theme.canvas))
            radius = 5 if handle.name == "turn" else 1.5
            painter.drawRoundedRect(strokes.around(handle.pixel, 10, 10), radius, radius)

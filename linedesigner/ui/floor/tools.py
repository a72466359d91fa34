"""The floor's tools: put down a line or an obstacle, and place the plant image."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QPainter

from linedesigner.drawing import strokes
from linedesigner.drawing.scene import Marks
from linedesigner.drawing.theme import pen
from linedesigner.editing import outlines, shaping
from linedesigner.editing.building import added_clear, usual_width
from linedesigner.editing.edits import add_line
from linedesigner.files.cells import parse_number
from linedesigner.model.areas import next_area
from linedesigner.model.design import Design, Line, Point, Shape
from linedesigner.model.units import METRES, number
from linedesigner.ui.canvas.gestures import Gesture, Keys
from linedesigner.ui.floor.gestures import FloorDrag, MoveUnderlay
from linedesigner.ui.floor.surface import FloorSurface, Tool
from linedesigner.ui.widgets.inline_editor import Entry

Maker = Callable[[Design, Point, Point | None], Design]  # between two corners, or of the usual size at one point
BENCH_METRES = 0.8


def make_line(shape: Shape, design: Design, start: Point, end: Point | None) -> Design:
    line = Line("", shape, (), bench_depth=round(BENCH_METRES / METRES[design.length_unit], 1))
    if end is None:
        line = replace(line, width=usual_width(design) if shape == "u" else None)
        return added_clear(design, shaping.aligned(line, shaping.centre(line), start))
    dx, dy = end[0] - start[0], end[1] - start[1]
    if shape == "straight":
        turn = shaping.tidy(math.degrees(math.atan2(dy, dx)) % 360)
        return add_line(design, replace(line, origin=start, front=shaping.tidy(math.hypot(dx, dy)), rotation=turn))
    # The opening is where the drag began.
    arm, width = (shaping.tidy(max(abs(size), shaping.SHORTEST)) for size in (dx, dy))
    origin = start[0], (min if dx >= 0 else max)(start[1], end[1])
    return add_line(design, replace(line, origin=origin, front=arm, back=arm, width=width, rotation=180.0 * (dx < 0)))


def make_obstacle(design: Design, start: Point, end: Point | None) -> Design:
    if end is None or start[0] == end[0] or start[1] == end[1]:
        half = round(1 / METRES[design.length_unit]) / 2
        start, end = shaping.shifted(start, (-half, -half)), shaping.shifted(start, (half, half))
    return outlines.with_outline(design, next_area(design, "obstacle"), outlines.rectangle(start, end))


class Draw(FloorDrag):
    """Put a new piece on the floor. A drag sets its size, and a click gives it the usual size."""

    cursor = Qt.CursorShape.CrossCursor

    def __init__(self, canvas: FloorSurface, position: QPointF, words: str, make: Maker) -> None:
        super().__init__(canvas, position)
        self.words, self.make = words, make

    def changed(self, point: Point) -> Design:
        start, end = self.snapped_point(self.origin), self.snapped_point(point)
        return self.make(self.design, start, None if start == end else end)

    def click(self) -> None:
        self.canvas.document.preview(self.changed(self.origin), is_dragged=True)
        self.end()

    def end(self) -> None:
        document = self.canvas.document
        if document.is_previewing:
            super().end()
            if len(document.design.obstacles) > len(self.design.obstacles):
                document.select(Marks(area=next_area(self.design, "obstacle")))
            else:
                document.select(Marks(line=document.design.lines[-1].id))
                if not self.canvas.view.contains(self.canvas.camera.pixel(shaping.centre(document.line))):
                    self.canvas.fit()


class DragIn(Draw):
    """Drag a new piece from a button of the palette onto the floor. Positions are in the canvas's coordinates."""

    cursor = Qt.CursorShape.DragCopyCursor

    def changed(self, point: Point) -> Design:
        is_inside = self.canvas.view.contains(self.canvas.camera.pixel(point))
        return self.make(self.design, self.snapped_point(point), None) if is_inside else self.design


class ScaleUnderlay(Gesture):
    """Scale the plant image from two points at a known distance: drag between them, or click one and then the other."""

    cursor = Qt.CursorShape.CrossCursor

    def __init__(self, canvas: FloorSurface, position: QPointF, first: QPointF | None = None) -> None:
        self.canvas, self.ends = canvas, [position if first is None else first, position]

    def move(self, position: QPointF, keys: Keys) -> None:
        self.ends[1] = position

    def paint(self, painter: QPainter) -> None:
        strokes.polyline(painter, self.ends, pen(self.canvas.scene.theme.accent, 2))

    def click(self) -> None:
        if self.ends[0] != self.ends[1]:
            self.end()
        else:
            self.canvas.use(Tool("Now click the second point", partial(ScaleUnderlay, first=self.ends[0])))

    def end(self) -> None:
        self.points = [self.canvas.camera.point(end) for end in self.ends]
        if length := math.dist(*self.points):
            entry = Entry("Real distance", number(length, 3), 90, self.canvas.document.design.length_unit)
            self.canvas.ask((self.ends[0] + self.ends[1]) * 0.5, entry, self._accept)

    def _accept(self, text: str) -> bool:
        return self.canvas.document.edit("Scale plant image", lambda: self._scaled(parse_number(text, "the distance")))

    def _scaled(self, distance: float) -> Design:
        design, (x, y), factor = self.canvas.document.design, self.points[0], distance / math.dist(*self.points)
        if design.underlay is None:
            return design
        left, top = design.underlay.origin
        origin = x + (left - x) * factor, y + (top - y) * factor
        return replace(design, underlay=replace(design.underlay, origin=origin, width=design.underlay.width * factor))


class Piece(NamedTuple):
    """A kind of line or obstacle that the palette offers."""

    name: str
    symbol: str
    hint: str
    make: Maker

    @property
    def tool(self) -> Tool:
        return Tool(self.hint, partial(Draw, words=f"Add {self.name}", make=self.make))


PIECES = (
    Piece("U-line", "arrow-u-left-bottom", "Drag from the opening to the far corner", partial(make_line, "u")),
    Piece("straight line", "arrow-right", "Drag from the entry to the exit", partial(make_line, "straight")),
    Piece("obstacle", "square-rounded-outline", "Drag from corner to corner", make_obstacle),
)
MOVE_IMAGE = Tool("Drag the plant image", MoveUnderlay)
SCALE_IMAGE = Tool("Click two points whose distance you know", ScaleUnderlay)

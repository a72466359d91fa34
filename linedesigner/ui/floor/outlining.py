"""Draw the hall, an aisle or an obstacle, as a rectangle or corner by corner, and measure the floor."""

import math
from functools import partial

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QPainter

from linedesigner.drawing import strokes
from linedesigner.drawing.floor.hall import paint_dimension
from linedesigner.drawing.scene import Marks
from linedesigner.drawing.theme import faded, pen
from linedesigner.editing import outlines
from linedesigner.model.areas import AreaKind, Outline, next_area, sides
from linedesigner.model.design import Point
from linedesigner.ui.canvas.gestures import Gesture, Keys
from linedesigner.ui.floor.magnet import Magnet
from linedesigner.ui.floor.surface import FloorSurface, Tool

CLOSING = 8.0  # pixels from the first corner, within which a click closes the outline


def outline_tool(kind: AreaKind, corners: Outline = ()) -> Tool:
    """The tool that draws an area, once `corners` have been clicked."""
    return Tool(
        "Click the next corner; Enter closes" if corners else "Drag a rectangle, or click each corner",
        partial(Trace, kind=kind, corners=corners),
        paint=partial(_paint_trace, corners),
        finish=partial(_finish, kind, corners),
        back=lambda: outline_tool(kind, corners[:-1]),
    )


class Pointing(Gesture):
    """A press and perhaps a drag, from `first` to `last`. Both are snapped."""

    cursor = Qt.CursorShape.CrossCursor

    def __init__(self, canvas: FloorSurface, position: QPointF, corners: Outline = ()) -> None:
        self.canvas, self.magnet = canvas, Magnet(canvas, corners=corners)
        self.first = self.last = self.magnet.point(canvas.camera.point(position), canvas.keys)

    def move(self, position: QPointF, keys: Keys) -> None:
        self.last = self.magnet.point(self.canvas.camera.point(position), keys)


class Trace(Pointing):
    """A click adds a corner. Before the first corner, a drag makes a whole rectangle."""

    def __init__(self, canvas: FloorSurface, position: QPointF, kind: AreaKind, corners: Outline) -> None:
        super().__init__(canvas, position, corners)
        self.kind, self.corners = kind, corners

    def click(self) -> None:
        corners, pixel = self.corners, self.canvas.camera.pixel
        if len(corners) > 2 and strokes.distance(pixel(self.last), pixel(corners[0])) <= CLOSING:
            _finish(self.kind, corners, self.canvas)
        elif self.last not in corners:
            self.canvas.use(outline_tool(self.kind, (*corners, self.last)))

    def end(self) -> None:
        box = outlines.rectangle(self.first, self.last)
        _finish(self.kind, box, self.canvas) if not self.corners and outlines.is_simple(box) else self.click()

    def cancel(self) -> None:
        self.canvas.use(None)

    def paint(self, painter: QPainter) -> None:
        box = outlines.rectangle(self.first, self.last)
        _paint_draft(self.canvas, painter, (*self.corners, self.last) if self.corners else (*box, self.first))
        self.magnet.paint(painter)


def _finish(kind: AreaKind, corners: Outline, canvas: FloorSurface) -> None:
    """Add the area. If it is refused, the tool stays in hand with its corners."""
    document, area = canvas.document, next_area(canvas.document.design, kind)
    canvas.keeps_fit = False
    if document.edit(f"Draw {kind}", lambda: outlines.with_outline(document.design, area, outlines.checked(corners))):
        canvas.use(None)
        document.select(Marks(area=area))


def _paint_trace(corners: Outline, canvas: FloorSurface, painter: QPainter, mouse: QPointF) -> None:
    next_corner = Pointing(canvas, mouse, corners)
    _paint_draft(canvas, painter, (*corners, next_corner.last))
    next_corner.magnet.paint(painter)


def _paint_draft(canvas: FloorSurface, painter: QPainter, corners: Outline) -> None:
    """Paint an open outline, with the lengths of its last two sides."""
    theme, camera = canvas.scene.theme, canvas.camera
    painter.setPen(strokes.NO_PEN)
    painter.setBrush(faded(theme.accent, 0.1))
    painter.drawPolygon(camera.polygon(corners))
    strokes.polyline(painter, camera.pixels(corners), pen(theme.accent, 2))
    for pixel in camera.pixels(corners):
        painter.drawRect(strokes.around(pixel, 6, 6))
    for start, end in list(sides(corners))[-3:-1]:
        if start != end:
            words, middle = (
                canvas.document.design.distance(math.dist(start, end)),
                camera.pixel(start) + camera.pixel(end),
            )
            strokes.tag(painter, middle * 0.5, words, theme.text, theme.tint(theme.accent, 0.16))


def measuring_tool(ends: Outline = ()) -> Tool:
    """The tape measure, with none, one or both of its `ends` put down. It stays in hand until Esc."""
    hint = "Click the other end" if len(ends) == 1 else "Drag to measure, or click both ends"
    return Tool(hint, partial(Measure, ends=ends if len(ends) == 1 else ()), paint=partial(_paint_tape, ends))


class Measure(Pointing):
    def __init__(self, canvas: FloorSurface, position: QPointF, ends: Outline) -> None:
        super().__init__(canvas, position, ends)
        self.first = ends[0] if ends else self.first
        self.magnet = Magnet(canvas, corners=[self.first])

    def end(self) -> None:
        self.canvas.use(measuring_tool((self.first,) if self.first == self.last else (self.first, self.last)))

    def click(self) -> None:
        self.end()

    def paint(self, painter: QPainter) -> None:
        self.magnet.paint(painter)
        _paint_distance(self.canvas, painter, self.first, self.last)


def _paint_tape(ends: Outline, canvas: FloorSurface, painter: QPainter, mouse: QPointF) -> None:
    if ends:
        _paint_distance(canvas, painter, ends[0], ends[1] if ends[1:] else Pointing(canvas, mouse, ends).last)


def _paint_distance(canvas: FloorSurface, painter: QPainter, start: Point, end: Point) -> None:
    design, across, up = canvas.document.design, abs(end[0] - start[0]), abs(end[1] - start[1])
    words = design.distance(math.dist(start, end))
    if min(across, up) > 1e-6:
        words += f" ({design.distance(across)} across, {design.distance(up)} up)"
    paint_dimension(painter, (canvas.camera.pixel(start), canvas.camera.pixel(end)), words, canvas.scene.theme)

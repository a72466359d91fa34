"""Where the boxes and arrows of a line's precedence graph lie."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from itertools import pairwise

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainterPath

from linedesigner.drawing.layering import layered
from linedesigner.drawing.strokes import around
from linedesigner.model.design import Line, Point
from linedesigner.model.precedence import Link, links

BOX_WIDTH, BOX_HEIGHT = 104.0, 56.0
COLUMN, ROW = 140.0, 72.0
HEAD = 7.0


def box_at(centre: Point) -> QRectF:
    return around(QPointF(*centre), BOX_WIDTH, BOX_HEIGHT)


def curve(start: QPointF, end: QPointF, bends: Sequence[Point] = ()) -> QPainterPath:
    """Leaves and arrives level, and runs level past the boxes of each layer on the way."""
    points = [start, *(QPointF(x + side * BOX_WIDTH / 2, y) for x, y in bends for side in (-1, 1)), end]
    path = QPainterPath(start)
    for one, other in pairwise(points):
        gap = other.x() - one.x()
        reach = QPointF(gap * 0.55 if gap > 10 else min(90.0, 25 - gap / 3), 0)
        path.cubicTo(one + reach, other - reach, other)
    return path


class GraphShape:
    def __init__(self, line: Line) -> None:
        self.links = tuple(dict.fromkeys(links(line)))
        layering = layered(tuple(line.by_id), self.links)
        self.centres = {task: _scaled(place) for task, place in layering.places.items()}
        self._bends = {link: list(map(_scaled, bends)) for link, bends in layering.bends.items()}

    @cached_property
    def boxes(self) -> Mapping[str, QRectF]:
        return {task: box_at(centre) for task, centre in self.centres.items()}

    @cached_property
    def curves(self) -> Mapping[Link, QPainterPath]:
        return {link: curve(self.port(link[0]), self.inlet(link[1]), self._bends.get(link, ())) for link in self.links}

    @cached_property
    def bounds(self) -> QRectF:
        bounds = QRectF()
        for box in (*self.boxes.values(), *(path.controlPointRect() for path in self.curves.values())):
            bounds = bounds.united(box)
        return bounds if self.boxes else QRectF(0, 0, 4 * COLUMN, 2 * ROW)

    def port(self, task: str) -> QPointF:
        x, y = self.centres[task]
        return QPointF(x + BOX_WIDTH / 2, y)

    def inlet(self, task: str) -> QPointF:
        """Where links end, and their arrow head starts."""
        x, y = self.centres[task]
        return QPointF(x - BOX_WIDTH / 2 - HEAD, y)

    def task_at(self, point: Point) -> str | None:
        place = QPointF(*point)
        return next((task for task, box in reversed(list(self.boxes.items())) if box.contains(place)), None)


def _scaled(place: Point) -> Point:
    return place[0] * COLUMN, round(place[1] * ROW)

"""Where the boxes and arrows of a line's precedence graph lie."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from itertools import pairwise

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainterPath, QPainterPathStroker

from linedesigner.drawing.camera import BoxIndex
from linedesigner.drawing.graph.layering import layered
from linedesigner.drawing.strokes import around
from linedesigner.model.design import Line, Point
from linedesigner.model.precedence import Link, links, topological_order

BOX_WIDTH, BOX_HEIGHT = 104.0, 56.0
COLUMN, ROW = 140.0, 72.0
HEAD = 7.0
MOST_DODGED = 200  # tasks


def box_at(centre: Point) -> QRectF:
    return around(QPointF(*centre), BOX_WIDTH, BOX_HEIGHT)


def curve(start: QPointF, end: QPointF, bends: Sequence[Point] = ()) -> QPainterPath:
    """The path of a link. It is horizontal at both ends, and where it passes the boxes of each layer on the way."""
    points = [start, *(QPointF(x + sign * BOX_WIDTH / 2, y) for x, y in bends for sign in (-1, 1)), end]
    path = QPainterPath(start)
    for one, other in pairwise(points):
        gap = other.x() - one.x()
        reach = QPointF(gap * 0.55 if gap > 10 else min(90.0, 25 - gap / 3), 0)
        path.cubicTo(one + reach, other - reach, other)
    return path


class GraphShape:
    def __init__(self, line: Line) -> None:
        self.links = tuple(dict.fromkeys(links(line)))
        self._layering = layered(tuple(line.by_id), self.links)
        self._tidy = {task: _scaled(place) for task, place in self._layering.places.items()}
        self.centres = {task.id: task.graph_position for task in line.tasks if task.graph_position} or self._tidy
        if len(self.centres) < len(line.tasks):
            self._place_newcomers(line)

    def _place_newcomers(self, line: Line) -> None:
        """Place the tasks that have no position in a graph laid out by hand: right of their predecessors, in a free
        row."""
        top = min(y for _, y in self.centres.values())
        left = min(x for x, _ in self.centres.values())
        for task in (line.by_id[name] for name in topological_order(line) if name not in self.centres):
            x, y = max((self.centres[other] for other in task.predecessors), default=(left - COLUMN, top))
            self.centres[task.id] = self.free_place((x + COLUMN, y))

    def free_place(self, wanted: Point) -> Point:
        x, y = wanted
        for row in sorted(other[1] for other in self.centres.values() if abs(other[0] - x) < BOX_WIDTH + 8):
            y = row + ROW if abs(row - y) < BOX_HEIGHT + 8 else y
        return x, y

    def _bends(self, link: Link) -> list[Point]:
        if all(self.centres[task] == self._tidy[task] for task in link):
            return list(map(_scaled, self._layering.bends[link]))
        return self._detour(*(self.centres[task] for task in link)) if len(self.centres) <= MOST_DODGED else []

    def _detour(self, start: Point, end: Point) -> list[Point]:
        """The bends that take a link just above or below each box that a straight line would cross."""
        bends: list[Point] = []
        for x, y in sorted(self.centres.values()):
            from_x, from_y = bends[-1] if bends else start
            if from_x + BOX_WIDTH < x < end[0] - BOX_WIDTH:
                level = from_y + (end[1] - from_y) * (x - from_x) / (end[0] - from_x)
                if abs(level - y) < ROW / 2 + 8:
                    bends.append((x, y + (ROW / 2 if level > y else -ROW / 2)))
        return bends

    @cached_property
    def boxes(self) -> Mapping[str, QRectF]:
        return {task: box_at(centre) for task, centre in self.centres.items()}

    @cached_property
    def curves(self) -> Mapping[Link, QPainterPath]:
        return {link: curve(self.port(link[0]), self.inlet(link[1]), self._bends(link)) for link in self.links}

    @cached_property
    def box_index(self) -> BoxIndex[str]:
        return BoxIndex(self.boxes)

    @cached_property
    def link_index(self) -> BoxIndex[Link]:
        return BoxIndex({link: path.controlPointRect() for link, path in self.curves.items()})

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
        """The point where the links into a task end and their arrow head starts."""
        x, y = self.centres[task]
        return QPointF(x - BOX_WIDTH / 2 - HEAD, y)

    def task_at(self, point: Point) -> str | None:
        place = QPointF(*point)
        return next((task for task, box in reversed(list(self.boxes.items())) if box.contains(place)), None)

    def link_at(self, point: Point, reach: float) -> Link | None:
        place, stroker = QPointF(*point), QPainterPathStroker()
        stroker.setWidth(2 * reach)
        spot = around(place, 2 * reach, 2 * reach)
        near = (
            link for link, path in self.curves.items() if path.controlPointRect().adjusted(0, -1, 0, 1).intersects(spot)
        )
        return next((link for link in near if stroker.createStroke(self.curves[link]).contains(place)), None)


def _scaled(place: Point) -> Point:
    return place[0] * COLUMN, round(place[1] * ROW)

"""Dragging in the precedence graph."""

from dataclasses import replace
from itertools import pairwise

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from linedesigner.drawing import strokes
from linedesigner.drawing.graph.folding import Stop
from linedesigner.drawing.graph.shape import HEAD, curve
from linedesigner.drawing.scene import Marks
from linedesigner.drawing.strokes import NO_BRUSH, saved
from linedesigner.drawing.theme import faded, pen
from linedesigner.editing.edits import link
from linedesigner.model.balance import TaskRef
from linedesigner.model.design import Point
from linedesigner.model.precedence import cycle_closed_by
from linedesigner.ui.canvas.gestures import Gesture, Keys
from linedesigner.ui.canvas.picking import extends, pick
from linedesigner.ui.graph.surface import GraphSurface

GRID = 4.0
ALIGN_WITHIN = 6  # pixels


class MoveTasks(Gesture):
    """Drag the selected tasks. The design changes only at the end, so that each frame paints only what moves."""

    def __init__(self, canvas: GraphSurface, ref: TaskRef, position: QPointF, keys: Keys) -> None:
        self.canvas, self.ref, self.keys = canvas, ref, keys
        self.origin, self.shift = canvas.camera.point(position), (0.0, 0.0)
        self.was_selected = ref in canvas.document.marks.tasks
        if not self.was_selected:
            pick(canvas.document, ref, None, keys)

    def click(self) -> None:
        if self.was_selected:
            pick(self.canvas.document, self.ref, None, self.keys)

    def start(self) -> None:
        self.shape, self.tasks = self.canvas.picture.shape, self.canvas.selected_tasks()
        links = (each for each in self.shape.links if not self.tasks.isdisjoint(each))
        self.legs = {leg for each in links for leg in self.shape.legs(each)}
        self.others = [centre for task, centre in self.shape.centres.items() if task not in self.tasks]
        self.canvas.lifted = self.tasks

    def move(self, position: QPointF, keys: Keys) -> None:
        point, start = self.canvas.camera.point(position), self.shape.centres[self.ref.task]
        x, y = (
            self._snapped(start[axis] + point[axis] - self.origin[axis], axis, keys) - start[axis] for axis in (0, 1)
        )
        self.shift = x, y

    def _snapped(self, value: float, axis: int, keys: Keys) -> float:
        """A coordinate snapped into line with a nearby task, or else to the grid. Ctrl turns snapping off."""
        if keys & Keys.ControlModifier:
            return round(value)
        nearest = min((other[axis] for other in self.others), key=lambda other: abs(other - value), default=value + 1e9)
        return nearest if abs(nearest - value) * self.canvas.camera.scale < ALIGN_WITHIN else round(value / GRID) * GRID

    def _shift_of(self, stop: Stop) -> QPointF:
        return QPointF(*self.shift) if stop in self.tasks else QPointF()

    def _centre(self, task: str) -> Point:
        x, y = self.shape.centres[task]
        return (x + self.shift[0], y + self.shift[1]) if task in self.tasks else (x, y)

    def paint(self, painter: QPainter) -> None:
        picture, scale = self.canvas.picture, self.canvas.camera.scale
        with saved(painter):
            painter.setTransform(self.canvas.camera.transform, True)
            painter.setPen(pen(picture.link_colour, 0.99 / scale))
            for before, after in self.legs:
                start, end = self.shape.port(before), self.shape.inlet(after) + QPointF(HEAD, 0)
                painter.drawPath(curve(start + self._shift_of(before), end + self._shift_of(after)))
            for task in self.tasks:
                picture.paint_task(
                    painter, task, self.shape.box_at(self._centre(task)), scale, is_marked=len(self.tasks) < 30
                )

    def end(self) -> None:
        self.cancel()
        if any(self.shift):
            self.canvas.place({task: self._centre(task) for task in self.tasks})

    def cancel(self) -> None:
        self.canvas.lifted = frozenset()


class DrawLink(Gesture):
    cursor = Qt.CursorShape.CrossCursor

    def __init__(self, canvas: GraphSurface, source: str) -> None:
        self.canvas, self.source = canvas, source
        self.target: str | None = None
        self.cycle: list[str] = []
        self.position = QPointF()

    def move(self, position: QPointF, keys: Keys) -> None:
        self.position, ref = position, self.canvas.task_at(position)
        if (target := ref.task if ref else None) != self.target:
            self.target = target
            is_other = target is not None and target != self.source
            self.cycle = cycle_closed_by(self.canvas.document.line, (self.source, str(target))) if is_other else []
        self.canvas.setCursor(Qt.CursorShape.ForbiddenCursor if self.cycle else self.cursor)

    def paint(self, painter: QPainter) -> None:
        canvas, theme = self.canvas, self.canvas.scene.theme
        shape, scale, point = canvas.picture.shape, canvas.camera.scale, canvas.camera.point(self.position)
        colour = QColor(theme.danger if self.cycle else theme.accent)
        end = shape.inlet(self.target) if self.target not in (None, self.source) and self.target else QPointF(*point)
        ghost = shape.box_at(self._new_centre())
        with saved(painter):
            painter.setTransform(canvas.camera.transform, True)
            canvas.picture.paint_links(painter, pairwise(self.cycle), colour, 2.5, scale)
            painter.setPen(pen(colour, 2.2 / scale, () if self.target else (3, 2)))
            painter.setBrush(NO_BRUSH)
            painter.drawPath(curve(shape.port(self.source), end))
            painter.setBrush(faded(colour, 0.15))
            for box in [shape.boxes[task] for task in self.cycle or [self.target]] if self.target else [ghost]:
                painter.drawRoundedRect(box, 7, 7)
        words = "Would close a cycle" if self.cycle else "" if self.target else "New task"
        if words:
            strokes.tag(painter, self.position + QPointF(30, -30), words, theme.canvas, colour)

    def click(self) -> None:
        self.canvas.add_task(self.canvas.picture.shape.place_after(self.source), after=self.source)

    def _new_centre(self) -> Point:
        x, y = self.canvas.camera.point(self.position)
        return x + self.canvas.picture.shape.size.width / 2 + HEAD, y

    def end(self) -> None:
        document = self.canvas.document
        if self.cycle:
            document.refused.emit(f"that link would close the cycle {' → '.join([*self.cycle, self.cycle[0]])}")
        elif self.target is None and self.canvas.view.contains(self.position):
            self.canvas.add_task(self._new_centre(), after=self.source)
        elif self.target not in (None, self.source) and self.target:
            document.edit("Link tasks", link(document.design, document.line, self.source, self.target))


class RubberBand(Gesture):
    cursor = Qt.CursorShape.CrossCursor

    def __init__(self, canvas: GraphSurface, position: QPointF, keys: Keys) -> None:
        self.canvas, self.origin, self.before = canvas, position, canvas.document.marks
        self.kept = self.before if extends(keys) else Marks()
        self.box = QRectF()

    def click(self) -> None:
        camera = self.canvas.camera
        found = self.canvas.picture.shape.link_at(camera.point(self.origin), 5 / camera.scale)
        self.canvas.document.select(replace(self.kept, links=self.kept.links ^ {found}) if found else self.kept)

    def move(self, position: QPointF, keys: Keys) -> None:
        self.box = QRectF(self.origin, position).normalized()

    def _caught(self) -> dict[str, QRectF]:
        area = self.canvas.camera.seen(self.box)
        return {task: box for task, box in self.canvas.picture.shape.boxes.items() if box.intersects(area)}

    def paint(self, painter: QPainter) -> None:
        accent, transform = self.canvas.scene.theme.accent, self.canvas.camera.transform
        painter.setPen(pen(accent))
        painter.setBrush(faded(accent, 0.12))
        painter.drawRects([self.box, *map(transform.mapRect, self._caught().values())])

    def end(self) -> None:
        caught = {TaskRef(self.canvas.document.line.id, task) for task in self._caught()}
        self.canvas.document.select(replace(self.kept, tasks=self.kept.tasks | caught))

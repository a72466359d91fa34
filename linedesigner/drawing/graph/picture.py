"""Paint a line's precedence graph, coloured by station."""

from collections.abc import Collection, Iterable

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QPainter

from linedesigner.drawing import strokes
from linedesigner.drawing.camera import Camera
from linedesigner.drawing.graph.shape import BOX_HEIGHT, BOX_WIDTH, HEAD, GraphShape
from linedesigner.drawing.rule_marks import paint_on_graph
from linedesigner.drawing.scene import Marks, Scene
from linedesigner.drawing.strokes import LEFT, NO_BRUSH, RIGHT, saved, text
from linedesigner.drawing.theme import pen
from linedesigner.model.balance import TaskRef
from linedesigner.model.design import Line
from linedesigner.model.precedence import Link, relatives
from linedesigner.model.units import mean_digits

# Further away, less is written in each box, and larger.
NAMES_FROM, TIMES_FROM, IDS_FROM = 0.66, 0.3, 0.13


class GraphPicture:
    def __init__(
        self, scene: Scene, line: Line, shape: GraphShape | None = None, *, sharpness: float = 1.0, model: str = ""
    ) -> None:
        """Prepare a line's graph, or only one `model`'s.

        `sharpness` is above 1 on paper, where smaller print is legible.
        """
        self.scene, self.line, self.shape = scene, line, shape or GraphShape(line)
        self.sharpness, self.model = sharpness, model
        self.times = {task.id: task.time_for(model) for task in line.tasks} if model else line.times

    def camera_for(self, view: QRectF) -> Camera:
        return Camera.fitting(self.shape.bounds, view.adjusted(12, 12, -12, -12), up=1, largest=1.15)

    def paint(
        self, painter: QPainter, camera: Camera, view: QRectF, marks: Marks, without: Collection[str] = ()
    ) -> None:
        """Paint the graph. The tasks in `without`, which are being dragged, are left out with their links."""
        seen, marked = camera.seen(view).adjusted(-8, -8, 8, 8), self.scene.marked(marks)
        theme, shown = self.scene.theme, self.shape.box_index.within(seen)
        own = [ref.task for ref in marks.tasks if ref.line == self.line.id]
        before, after = relatives(self.line, own[0]) if len(own) == 1 and not without else (set(), set())
        links = [
            link
            for link in self.shape.link_index.within(seen)
            if link[0] not in without
            and link[1] not in without
            and (not self.model or self.model in (self.line.by_id[link[1]].models_after(link[0]) or [self.model]))
        ]
        with saved(painter):
            painter.setTransform(camera.transform, True)
            self.paint_links(painter, links, self.link_colour, 1.0, camera.scale)
            for family, colour in ((before, theme.accent), (after, theme.good)):
                related = [link for link in links if family and (family | {*own}).issuperset(link)]
                self.paint_links(painter, related, QColor(colour), 1.8 if len(related) < 80 else 1.0, camera.scale)
            self.paint_links(
                painter, [link for link in links if link in marks.links], QColor(theme.text), 3, camera.scale
            )
            for task in shown:
                if task not in without:
                    is_unrelated = (before or after) and not (task in before or task in after or task in own)
                    painter.setOpacity(0.2 if self.model and not self.times[task] else 0.4 if is_unrelated else 1)
                    self.paint_task(
                        painter, task, self.shape.boxes[task], camera.scale, TaskRef(self.line.id, task) in marked
                    )
        if not without:
            paint_on_graph(painter, camera, self.scene, self.line, self.shape.boxes, shown)

    @property
    def link_colour(self) -> QColor:
        return self.scene.theme.tint(self.scene.theme.muted, 0.5 if self.scene.theme.dark else 0.66)

    def paint_links(self, painter: QPainter, links: Iterable[Link], colour: QColor, width: float, scale: float) -> None:
        """Paint links as arrows. `width` is in pixels; lines of one pixel paint many times faster than wider ones."""
        stroke = pen(colour, width / scale * min(1.0, scale * 3) ** (self.sharpness > 1) * 0.99)
        painter.setPen(stroke)
        painter.setBrush(NO_BRUSH)
        ends = set()
        for link in links:
            painter.drawPath(self.shape.curves[link])
            ends.add(link[1])
        if scale * self.sharpness >= IDS_FROM:
            for task in sorted(ends):
                inlet = self.shape.inlet(task)
                strokes.arrow_head(painter, inlet, inlet + QPointF(HEAD, 0), colour, min(14.0, max(9.0, 5 / scale)))

    def paint_task(self, painter: QPainter, task: str, box: QRectF, scale: float, is_marked: bool) -> None:
        ref, theme = TaskRef(self.line.id, task), self.scene.theme
        if is_marked or ref in self.scene.faulty:
            painter.setPen(pen(theme.danger if ref in self.scene.faulty else theme.text, 2.4 / min(scale, 1.0)))
        else:
            painter.setPen(pen(theme.stroke(self.scene.station_of(ref)), 0.99 / scale / self.sharpness))
        painter.setBrush(self.scene.fill(ref))
        painter.drawRoundedRect(box, 7, 7)
        if scale * self.sharpness >= NAMES_FROM and self.line.by_id[task].name:
            self._write_all(painter, ref, box)
        elif scale * self.sharpness >= TIMES_FROM:
            self._write_id_and_time(painter, ref, box, large=scale * self.sharpness < NAMES_FROM)
        elif scale * self.sharpness >= IDS_FROM:
            text(painter, box, task, theme.text, 44, bold=True)

    def _time(self, ref: TaskRef) -> str:
        design, time = self.scene.design, self.times[ref.task]
        return design.duration(time, mean_digits(time) if design.by_id[ref.line].models else 4)

    def _write_all(self, painter: QPainter, ref: TaskRef, box: QRectF) -> None:
        theme, time = self.scene.theme, self._time(ref)
        top = QRectF(box.x() + 7, box.y() + 4, BOX_WIDTH - 14, 17)
        if station := self.scene.station_of(ref):
            strokes.badge(painter, QPointF(box.right() - 12, top.center().y()), station, theme, 8)
            top.setRight(top.right() - 17)
        text(painter, top.adjusted(0, 0, -strokes.text_width(time, 11) - 3, 0), ref.task, theme.text, 12, True, LEFT)
        text(painter, top, time, theme.text, 11, align=RIGHT)
        for row, words in enumerate(strokes.wrapped(self.line.by_id[ref.task].name, BOX_WIDTH - 12, 11, 2)):
            text(
                painter, QRectF(top.x(), box.y() + 23 + 14 * row, BOX_WIDTH - 12, 14), words, theme.text, 11, align=LEFT
            )

    def _write_id_and_time(self, painter: QPainter, ref: TaskRef, box: QRectF, large: bool) -> None:
        theme, time = self.scene.theme, self._time(ref)
        top = QRectF(box.x() + 8, box.y() + 2, BOX_WIDTH - 14, BOX_HEIGHT / 2)
        radius = 13 if large else 10
        text(painter, top.translated(0, 24), time, theme.text, 20 if large else 15, align=LEFT)
        if station := self.scene.station_of(ref):
            strokes.badge(painter, QPointF(box.right() - radius - 4, box.y() + radius + 4), station, theme, radius)
            top.setRight(top.right() - 2 * radius)
        text(painter, top, ref.task, theme.text, 24 if large else 17, True, LEFT)

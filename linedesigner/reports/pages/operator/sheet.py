"""One operator's page: their loop on the floor, and their standard work combination chart."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import chain
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from linedesigner.analysis.figures import StationFigures
from linedesigner.drawing import strokes
from linedesigner.drawing.camera import Camera, bounds_of
from linedesigner.drawing.floor.picture import KEY_HEIGHT, FloorPicture
from linedesigner.drawing.strokes import LEFT, RIGHT, text
from linedesigner.drawing.theme import pen
from linedesigner.model.balance import TaskRef
from linedesigner.model.units import column_figure, number
from linedesigner.rules.machines import unattended_time

FLOOR_SHARE = 0.4  # of the first page
HEAD, LINE = 34.0, 14.0
NAME_WIDTH, FIGURE_WIDTH = 280.0, 52.0


class WorkRow(NamedTuple):
    """A task, with the walk along it and the leg that follows it."""

    order: int
    ref: TaskRef
    lines: tuple[str, ...]
    start: float
    manual: float
    machine: float
    walk: float

    @property
    def height(self) -> float:
        return 14 + LINE * len(self.lines)


class OperatorSheet:
    def __init__(self, floor: FloorPicture, station: StationFigures) -> None:
        self.floor, self.scene, self.station, self.design = floor, floor.scene, station, floor.scene.design
        self.rows: list[WorkRow] = []
        for step in self.scene.evaluation.schedule.steps[station.number - 1]:
            if step.task is None:
                self.rows[-1] = self.rows[-1]._replace(walk=self.rows[-1].walk + step.walk)
            else:
                lines = strokes.wrapped(self._words(step.task), NAME_WIDTH - 34, 12, 12)
                times = step.start, step.work, unattended_time(self.design, step.task), step.walk
                self.rows.append(WorkRow(len(self.rows) + 1, step.task, lines, *times))
        self.cycle = self.scene.evaluation.cycle_time * station.cycles

    def _words(self, ref: TaskRef) -> str:
        task, line = self.design.task(ref), self.design.by_id[ref.line]
        models = ", ".join(f"{each.id} {number(self.design.work(ref, each.id), 3)}" for each in line.models)
        name = f"{ref.line}: " * (len(self.design.lines) > 1) + " · ".join(filter(None, [task.id, task.name]))
        return name + f" ({models})" * (task.model_times is not None)

    def pages(self, body: QRectF) -> list[Callable[[QPainter, QRectF], None]]:
        parts, room = [list[WorkRow]()], body.height() * (1 - FLOOR_SHARE) - HEAD - 40
        for row in self.rows:
            if row.height > room and parts[-1]:
                parts.append([])
                room = body.height() - HEAD - 40
            parts[-1].append(row)
            room -= row.height
        return [partial(self._paint, rows=rows) for rows in parts]

    def _paint(self, painter: QPainter, box: QRectF, rows: list[WorkRow]) -> None:
        if rows[0].order == 1:
            needed = sum(row.height for row in rows) + HEAD + 40
            top = QRectF(
                box.x(),
                box.y(),
                box.width(),
                max(box.height() * FLOOR_SHARE, min(box.height() * 0.6, box.height() - needed)),
            )
            self._paint_figures(painter, QRectF(top.x(), top.y(), 236, top.height()))
            self._paint_loop(painter, top.adjusted(252, 0, 0, -8))
            box = box.adjusted(0, top.height(), 0, 0)
        self._paint_chart(painter, box, rows)

    def _paint_figures(self, painter: QPainter, box: QRectF) -> None:
        station, theme, time = self.station, self.scene.theme, self.design.duration
        strokes.badge(painter, box.topLeft() + QPointF(24, 26), station.number, theme, 22)
        text(
            painter, QRectF(box.x() + 56, box.y() + 8, 180, 36), f"Station {station.number}", theme.text, 24, True, LEFT
        )
        figures = {
            "Cycle time": time(self.scene.evaluation.cycle_time, 6),
            "Operators in parallel": str(station.operators) * (station.operators > 1),
            "Time for one loop": time(self.cycle, 6) * (station.cycles > 1),
            "Manual work": time(station.work * station.cycles),
            "Walking": f"{time(station.walk * station.cycles, 3)}, {self.design.distance(station.distance, 3)}"
            * bool(station.walk),
            "Waiting" if station.idle >= 0 else "Over the cycle by": time(abs(station.idle) * station.cycles, 3),
        }
        for index, (name, value) in enumerate((name, value) for name, value in figures.items() if value):
            line = QRectF(box.x(), box.y() + 64 + 27 * index, box.width(), 26)
            text(painter, line, name, theme.muted, 12, align=LEFT)
            text(painter, line, value, theme.danger if name.startswith("Over") else theme.text, 14, True, RIGHT)
            strokes.level(painter, line, line.bottom(), pen(theme.border, 0.6))

    def _paint_loop(self, painter: QPainter, box: QRectF) -> None:
        """Paint the operator's loop on the floor; of a large floor, only the part around it. Others' tasks are pale."""
        loop, theme = self.scene.evaluation.layout.loops[self.station.number - 1], self.scene.theme
        own = bounds_of(
            chain(*(self.floor.bands[ref] for ref in self.station.tasks), *(leg.route for leg in loop.legs))
        )
        reach = max(own.width(), own.height()) * 0.6
        near = own.adjusted(-reach, -reach / 3, reach, reach / 3).intersected(self.floor.bounds).united(own)
        camera = Camera.fitting(near, box.adjusted(44, 18, -24, -KEY_HEIGHT - 34), up=-1, largest=1e9)
        whole = self.floor.camera_for(box)
        camera = whole if whole.scale > 0.6 * camera.scale else camera
        with strokes.saved(painter):
            painter.setClipRect(box, Qt.ClipOperation.IntersectClip)
            self.floor.paint_one(painter, camera, box, self.station.number)
        painter.setPen(pen(theme.border))
        painter.setBrush(strokes.NO_BRUSH)
        painter.drawRect(box)

    def _paint_chart(self, painter: QPainter, box: QRectF, rows: list[WorkRow]) -> None:
        theme, unit = self.scene.theme, self.design.time_unit
        left = box.x() + NAME_WIDTH + 3 * FIGURE_WIDTH + 28
        area = QRectF(left, box.y() + HEAD, box.right() - left - 8, sum(row.height for row in rows))
        scale = area.width() / (1.04 * max(self.cycle, self.station.load * self.station.cycles))
        head = QRectF(box.x(), box.y() + HEAD - 20, NAME_WIDTH, 18)
        text(painter, head, "Tasks, in the order worked", theme.muted, 11, align=LEFT)
        self._write_figures(painter, head, ["Manual", "Machine", "Walk"], theme.muted)
        step = strokes.round_step(44 / scale)
        for tick in range(int(area.width() / scale / step) + 1):
            x = area.x() + tick * step * scale
            strokes.polyline(painter, [QPointF(x, area.top()), QPointF(x, area.bottom())], pen(theme.border, 0.5))
            text(
                painter,
                strokes.around(QPointF(x, area.top() - 10), 60, 14),
                number(tick * step) + f" {unit}" * (not tick),
                theme.muted,
                10,
            )
        y, time = area.top(), partial(column_figure, largest=self.cycle)
        for row in rows:
            strokes.level(painter, box, y, pen(theme.border, 0.6))
            line = QRectF(box.x(), y + 7, NAME_WIDTH, LINE)
            text(painter, line, f"{row.order}.", theme.muted, 10, align=LEFT)
            for index, words in enumerate(row.lines):
                text(painter, line.adjusted(26, LINE * index, 0, LINE * index), words, theme.text, 12, align=LEFT)
            self._write_figures(
                painter, line, [time(each) if each else "–" for each in (row.manual, row.machine, row.walk)], theme.text
            )
            self._paint_row(painter, row, QPointF(area.x(), y + 14), scale, row.height if row is not rows[-1] else 0)
            y += row.height
        strokes.level(painter, box, y, pen(theme.muted, 0.8))
        x = area.x() + self.cycle * scale
        strokes.polyline(painter, [QPointF(x, area.top() - 2), QPointF(x, y + 2)], pen(theme.danger, 2))
        entries: list[tuple[str, QColor | QPen]] = [
            ("Manual", theme.station(self.station.number)),
            ("Machine", pen(theme.text, 1.4, (3, 2.5))),
            ("Walking", pen(theme.muted, 1.6, (0.1, 2))),
            ("Cycle time", pen(theme.danger, 2)),
        ]
        strokes.key(painter, QRectF(area.x() - 8, y + 8, area.width(), 16), entries, theme.muted)

    def _write_figures(self, painter: QPainter, line: QRectF, cells: Sequence[str], colour: str) -> None:
        for index, cell in enumerate(cells):
            text(
                painter,
                QRectF(line.right() + index * FIGURE_WIDTH, line.y(), FIGURE_WIDTH, line.height()),
                cell,
                colour,
                11,
                align=RIGHT,
            )

    def _paint_row(self, painter: QPainter, row: WorkRow, origin: QPointF, scale: float, drop: float) -> None:
        """Paint one task's row of the chart. Machine time that passes the end of the cycle wraps round to its start."""
        theme, end = self.scene.theme, row.start + row.manual

        def at(time: float, down: float = 0.0) -> QPointF:
            return origin + QPointF(time * scale, down)

        painter.fillRect(QRectF(at(row.start, -4), at(end, 4)), theme.station(self.station.number))
        strokes.polyline(painter, [at(end), at(end + row.walk, drop)], pen(theme.muted, 1.6, (0.1, 2)))
        if machine := row.machine:
            for start, stop in (
                (end, min(end + machine, self.cycle)),
                (0.0, min(end + machine - self.cycle, self.cycle)),
            ):
                if stop > start:
                    strokes.polyline(painter, [at(start), at(stop)], pen(theme.text, 1.4, (3, 2.5)))

"""The Yamazumi chart: each station's tasks, walking and idle time, stacked against the cycle line."""

import math
import zlib
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter
from PySide6.QtWidgets import QWidget

from linedesigner.analysis.figures import StationFigures
from linedesigner.drawing import strokes
from linedesigner.drawing.charts.plot import Overlay, Plot
from linedesigner.drawing.scene import Marks, Scene
from linedesigner.drawing.strokes import LEFT, NO_BRUSH, NO_PEN, around, saved, text, text_width
from linedesigner.drawing.theme import Theme, faded, pen
from linedesigner.model.balance import TaskRef
from linedesigner.model.units import number

BAR = 0.42  # half a bar's width, in stations
VALUE_COLOURS = {"value-adding": "#1f9d55", "necessary": "#e0b000", "waste": "#d63c3c"}
LOADS_ROOM = 32  # pixels between the key's last row and the bars


class Block(NamedTuple):
    ref: TaskRef
    low: float
    high: float


class KeyEntry(NamedTuple):
    words: str
    colour: QColor | None
    at: QPointF


class Yamazumi(Plot):
    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.shown: Scene | None = None
        self.marks = Marks()
        self.overlay = Overlay(self.box, self._paint)
        self.box.sigResized.connect(self._frame)
        self.box.sigXRangeChanged.connect(self._number_stations)

    def present(self, scene: Scene) -> None:
        old, self.shown = self.shown, scene
        self.style_axes(scene.theme, {"left": f"Time per cycle ({scene.design.time_unit})", "bottom": "Station"})
        if old is None or old.evaluation.station_count != scene.evaluation.station_count:
            self.fit()
        self._frame()
        self.overlay.update()

    def mark(self, marks: Marks) -> None:
        self.marks = marks
        self.overlay.update()

    def fit(self) -> None:
        count = self.shown.evaluation.station_count if self.shown else 0
        self.box.setLimits(xMin=0.4, xMax=max(count, 3) + 0.6, minXRange=2)
        self.box.setXRange(0.4, max(count, 3) + 0.6, padding=0)

    def show_part(self, first: int, last: int) -> None:
        """Show only stations `first` to `last`, for a chart that runs over several pages."""
        self.box.setLimits(xMin=None, xMax=None)
        self.box.setXRange(first - 0.5, last + 0.5, padding=0)

    def blocks(self, station: StationFigures) -> list[Block]:
        assert self.shown
        blocks, low = [], 0.0
        for ref in station.tasks:
            blocks.append(Block(ref, low, low + self.shown.design.work(ref) / station.cycles))
            low = blocks[-1].high
        return blocks

    def station_at(self, position: QPointF) -> StationFigures | None:
        stations = self.shown.evaluation.stations if self.shown else ()
        index = round(self.value(position).x()) - 1
        return stations[index] if 0 <= index < len(stations) else None

    def task_at(self, position: QPointF) -> TaskRef | None:
        station, time = self.station_at(position), self.value(position).y()
        return next((b.ref for b in self.blocks(station) if b.low <= time <= b.high), None) if station else None

    def bar(self, station: int, low: float, high: float) -> QRectF:
        return QRectF(self.pixel(station - BAR, high), self.pixel(station + BAR, low))

    def _frame(self) -> None:
        if self.shown:
            top = max(self.shown.evaluation.cycle_time, self.shown.evaluation.shortest_cycle_time)
            room = LOADS_ROOM + _key(self.shown, self.box.width())[-1].at.y()
            self.box.setYRange(0, top / (1 - min(0.5, room / max(self.box.height(), 1))), padding=0)
            self._number_stations()

    def _number_stations(self) -> None:
        (left, right), count = self.box.viewRange()[0], self.shown.evaluation.station_count if self.shown else 0
        step = int(strokes.round_step(max(1.0, (right - left) * (10 + 7 * len(str(count))) / max(self.box.width(), 1))))
        self.getAxis("bottom").setTicks([[(each, str(each)) for each in range(step, count + 1, step)]])

    def _in_view(self, scene: Scene) -> Sequence[StationFigures]:
        left, right = self.box.viewRange()[0]
        return scene.evaluation.stations[max(0, math.floor(left) - 1) : math.ceil(right)]

    def paint_bars(self, painter: QPainter, scene: Scene) -> None:
        marked = scene.marked(self.marks)
        for station in self._in_view(scene):
            self._paint_spare_time(painter, scene, station)
            self._paint_tasks(painter, scene, station, marked)
            self._paint_total(painter, scene, station)

    def _paint(self, painter: QPainter, area: QRectF) -> None:
        scene = self.shown
        if scene is None:
            return
        if not scene.evaluation.stations:
            text(painter, area, "No balance yet", scene.theme.muted, 13)
            return
        self.paint_bars(painter, scene)
        for station in self._in_view(scene):
            self._paint_hints(painter, scene, station)
        y = self.pixel(0, scene.evaluation.cycle_time).y()
        painter.setPen(pen(scene.theme.text, 1.4, (5, 3)))
        painter.drawLine(QLineF(area.left(), y, area.right(), y))
        if scene.terms.usable_share < 1:
            y = self.pixel(0, scene.evaluation.cycle_time * scene.terms.usable_share).y()
            strokes.level(painter, area, y, pen(scene.theme.caution, 1.2, (2, 3)))
        _paint_key(painter, scene, area)

    def _fill(self, scene: Scene, ref: TaskRef) -> QColor:
        if scene.design.chart_colours == "value":
            return scene.theme.tint(VALUE_COLOURS[scene.design.task(ref).value_class], 0.45)
        if scene.design.chart_colours == "task":
            hue = zlib.crc32(ref.task.encode()) * 0.618034 % 1
            return scene.theme.tint(QColor.fromHsvF(hue, 0.75, 0.85), 0.42)
        return scene.fill(ref)

    def _paint_hints(self, painter: QPainter, scene: Scene, station: StationFigures) -> None:
        hints, theme = self.marks.hints, scene.theme
        if colour := scene.hint_colour(self.marks, station.number):
            painter.setPen(pen(colour, 2.5))
            painter.setBrush(NO_BRUSH)
            painter.drawRoundedRect(
                self.bar(station.number, 0, scene.evaluation.cycle_time).adjusted(-1, -1, 1, 0), 2, 2
            )
        if hints and (after := hints.loads.get(station.number)):
            colour = theme.danger if after.overloaded else theme.good
            change = self.bar(station.number, min(station.load, after.load), max(station.load, after.load))
            change.setTop(max(change.top(), 20))
            painter.setPen(pen(colour, 1.4, (3, 2)))
            painter.setBrush(faded(colour if after.load > station.load else theme.canvas, 0.55))
            painter.drawRect(change)
            edge = max(min(change.top(), self.pixel(0, scene.evaluation.cycle_time).y()) - 10, 26)
            strokes.tag(painter, QPointF(change.center().x(), edge), number(after.load, 3), theme.canvas, colour)

    def _paint_tasks(
        self, painter: QPainter, scene: Scene, station: StationFigures, marked: frozenset[TaskRef]
    ) -> None:
        whole = self.bar(station.number, 0, station.work)
        if whole.width() <= 3 and marked.isdisjoint(station.tasks) and scene.faulty.isdisjoint(station.tasks):
            painter.fillRect(whole, scene.theme.station(station.number))
            return
        theme, boxes = scene.theme, [(b.ref, self.bar(station.number, b.low, b.high)) for b in self.blocks(station)]
        is_shared = len({ref.line for ref in station.tasks}) > 1
        edge = theme.stroke(station.number if scene.design.chart_colours == "station" else None)
        for ref, box in boxes:
            painter.setPen(pen(edge, 0.8) if box.width() > 3 else NO_PEN)
            painter.setBrush(self._fill(scene, ref) if box.width() > 3 else theme.station(station.number))
            painter.drawRect(box)
            if box.width() > 7:
                words = f"{ref.line}·{ref.task}" if is_shared and box.width() > 44 else ref.task
                _write_task(painter, box, words, scene.design.task(ref).name, theme)
        painter.setBrush(NO_BRUSH)
        painter.setPen(pen(theme.text, 1.8))
        painter.drawLines(
            [
                QLineF(box.bottomLeft(), box.bottomRight())
                for (one, _), (other, box) in pairwise(boxes)
                if one.line != other.line
            ]
        )
        for ref, box in boxes:
            if ref in marked or ref in scene.faulty:
                painter.setPen(pen(theme.danger if ref in scene.faulty else theme.text, 2.2))
                painter.drawRect(box)

    def _paint_spare_time(self, painter: QPainter, scene: Scene, station: StationFigures) -> None:
        theme, cycle = scene.theme, scene.evaluation.cycle_time
        if station.idle > 0:
            _paint_idle(painter, self.bar(station.number, station.load, cycle), theme)
        if station.reserve:
            painter.fillRect(
                self.bar(station.number, station.load, station.load + station.reserve), theme.tint(theme.caution, 0.3)
            )
        if station.walk:
            _paint_walking(painter, self.bar(station.number, station.work, station.load), theme)

    def _paint_total(self, painter: QPainter, scene: Scene, station: StationFigures) -> None:
        theme, cycle = scene.theme, scene.evaluation.cycle_time
        top = self.bar(station.number, cycle, max(cycle, station.needed * scene.terms.usable_share))
        if station.overloaded:
            painter.setPen(pen(theme.danger, 1.5))
            painter.setBrush(faded(theme.danger, 0.3))
            painter.drawRect(top)
        words = number(station.load, 3) + f" ×{station.operators}" * (station.operators > 1)
        if text_width(words, 11, True) < top.width() * 1.15:
            box = around(QPointF(top.center().x(), top.top() - 10), 80, 14)
            text(painter, box, words, theme.danger if station.overloaded else theme.muted, 11, station.overloaded)


def _key(scene: Scene, width: float) -> list[KeyEntry]:
    """The legend's entries, laid out in as many rows as `width` needs."""
    design, theme = scene.design, scene.theme
    colours: dict[str, QColor | None] = {f"Cycle {design.duration(scene.evaluation.cycle_time, 6)}": None, "Idle": None}
    if design.walk_time:
        colours["Walking"] = None
    if design.chart_colours == "value":
        colours |= {name.capitalize(): theme.tint(colour, 0.45) for name, colour in VALUE_COLOURS.items()}
    if design.z and design.varies:
        colours["Reserve"] = theme.tint(theme.caution, 0.3)
    entries: list[KeyEntry] = []
    x, y = 8.0, 8.0
    for words, colour in colours.items():
        if entries and x + 16 + text_width(words, 11) > width:
            x, y = 8, y + 14
        entries.append(KeyEntry(words, colour, QPointF(x, y)))
        x += 27 + text_width(words, 11)
    return entries


def _paint_key(painter: QPainter, scene: Scene, area: QRectF) -> None:
    theme = scene.theme
    for index, (words, colour, at) in enumerate(_key(scene, area.width())):
        x, y = area.left() + at.x(), area.top() + at.y()
        swatch = QRectF(x, y - 5, 11, 10)
        if index == 0:
            painter.setPen(pen(theme.text, 1.4, (4, 2.5)))
            painter.drawLine(QLineF(x - 2, y, x + 12, y))
        elif colour is not None:
            painter.fillRect(swatch, colour)
        else:
            (_paint_idle if words == "Idle" else _paint_walking)(painter, swatch, theme)
        text(painter, QRectF(x + 16, y - 8, max(0.0, area.right() - x - 16), 16), words, theme.muted, 11, align=LEFT)


def _paint_idle(painter: QPainter, box: QRectF, theme: Theme) -> None:
    painter.setPen(pen(theme.border, 0.8) if box.width() > 3 else NO_PEN)
    painter.setBrush(QColor(theme.grid))
    painter.drawRect(box)


def _paint_walking(painter: QPainter, box: QRectF, theme: Theme) -> None:
    """Paint a block of walking time. It is hatched with lines, because a pattern brush becomes a bitmap in a PDF."""
    painter.setPen(pen(theme.muted, 0.8))
    painter.setBrush(QColor(theme.canvas))
    painter.drawRect(box)
    with saved(painter):
        painter.setClipRect(box, Qt.ClipOperation.IntersectClip)
        starts = range(-math.ceil(box.height()), math.ceil(box.width()), 5)
        painter.drawLines([QLineF(box.x() + x, box.bottom(), box.x() + x + box.height(), box.y()) for x in starts])


def _write_task(painter: QPainter, box: QRectF, task: str, name: str, theme: Theme) -> None:
    size, room = min(11, int(box.height()) - 1), box.width() - 8
    if size < 8 or (box.width() < 30 and text_width(task, size, True) > box.width() - 2):
        return
    if not name or room < 76:
        text(painter, box, task, theme.text, size, bold=True)
        return
    own = min(text_width(task, size, True), room / 2)
    text(painter, QRectF(box.x() + 4, box.y(), own, box.height()), task, theme.text, size, True, LEFT)
    lines = strokes.wrapped(name, room - own - 4, size, max(1, int(box.height() // 13)))
    for row, words in enumerate(lines):
        y = box.center().y() + 13 * (row - len(lines) / 2)
        text(painter, QRectF(box.x() + own + 8, y, room - own - 4, 13), words, theme.text, size, align=LEFT)

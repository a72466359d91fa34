"""Paint a Gantt chart for each position: a row for each workplace, with its tasks and waits against the cycle."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from linedesigner.analysis.waiting import Wait, waits_of
from linedesigner.drawing import strokes
from linedesigner.drawing.charts.loads_legend import BAND_LOOKS, card_fill, paint_moved
from linedesigner.drawing.charts.stacks import Column, scheduled_column
from linedesigner.drawing.charts.task_cards import crew_mark, write_card
from linedesigner.drawing.scene import NO_MARKS, Marks, Scene
from linedesigner.drawing.strokes import LEFT, NO_BRUSH, RIGHT, around, text, text_width
from linedesigner.drawing.theme import faded, pen
from linedesigner.editing.seating import Spot, spots_of, vacant_spots
from linedesigner.model.balance import TaskRef
from linedesigner.model.units import number

HEAD_HEIGHT, VACANT_HEIGHT, ROW_GAP, PANEL_GAP = 22, 18, 6, 8
PLAIN_HEIGHT, NAMED_HEIGHT = 32, 62  # of a row; the taller one lets a narrow card turn its label
NUMBERS_HEIGHT = 11
RIGHT_MARGIN = 14


class Row(NamedTuple):
    """One workplace. Where nobody stands, `station` is 0."""

    spot: Spot
    station: int
    top: float
    height: float
    column: Column
    waits: Sequence[Wait] = ()


class Panel(NamedTuple):
    """One position."""

    line: str
    position: int
    top: float
    bottom: float
    rows: list[Row]


def wait_words(scene: Scene, wait: Wait) -> str:
    """How long a wait lasts, and for which task."""
    design, words = scene.design, f"Waits {scene.design.duration(wait.end - wait.start, 3)}"
    if wait.cause is None:
        return words
    words += f" for {design.label(wait.cause)} at station {scene.station_of(wait.cause)}"
    task = design.task(wait.task)
    if wait.cause.task in task.predecessors:
        return words
    is_in_the_way = task.area and task.area == design.task(wait.cause).area
    return words + (f", which occupies {task.area}" if is_in_the_way else ", to work as a crew")


class GanttPicture:
    """With `is_numbered`, each card has its turn above it, for a key to refer to. `zoom` stretches the time axis, and
    `shift` is how many of its pixels are scrolled out of sight."""

    def __init__(self, scene: Scene, width: float, is_numbered: bool = False) -> None:
        self.scene, self.width, self.is_numbered = scene, width, is_numbered
        self.zoom, self.shift, self.height = 1.0, 0.0, 0.0
        design, evaluation = scene.design, scene.evaluation
        is_named = any(text_width(scene.labels.full(ref), 10, True) > 30 for ref in evaluation.station_of)
        self._row_height = NAMED_HEIGHT if is_named else PLAIN_HEIGHT
        positions: dict[Spot, list[tuple[Spot, int]]] = defaultdict(list)
        for station, spot in enumerate(spots_of(design, evaluation.balance), 1):
            if spot:
                positions[spot._replace(workplace="")].append((spot, station))
        lines = list(design.by_id)
        self.panels = [
            self._panel(each, positions[each]) for each in sorted(positions, key=lambda s: (lines.index(s.line), s))
        ]
        self.rows = [row for panel in self.panels for row in panel.rows]
        names = (words for row in self.rows for words in (row.spot.workplace, self._who(row)))
        self.left = min(max([64, *(text_width(each, 11, True) + 36 for each in names)]), width / 4, 190)
        self.longest = max([evaluation.cycle_time, *(row.column.total for row in self.rows)]) or 1.0

    def _panel(self, position: Spot, taken: list[tuple[Spot, int]]) -> Panel:
        design, evaluation = self.scene.design, self.scene.evaluation
        vacant = vacant_spots(design, [spot for spot, _ in taken], position) if position.position else []
        rank = {name: index for index, name in enumerate(design.by_id[position.line].workplaces)}
        top, y, rows = self.height, self.height + HEAD_HEIGHT, []
        for spot, station in sorted([*taken, *((s, 0) for s in vacant)], key=lambda s: rank.get(s[0].workplace, 99)):
            if station:
                y += NUMBERS_HEIGHT * self.is_numbered
                column = scheduled_column(design, evaluation, evaluation.stations[station - 1])
                waits = list(waits_of(evaluation.schedule.timing, station))
                rows.append(Row(spot, station, y, self._row_height, column, waits))
            else:
                rows.append(Row(spot, 0, y, VACANT_HEIGHT, Column([], [], 0.0, evaluation.cycle_time)))
            y += rows[-1].height + ROW_GAP
        self.height = y + PANEL_GAP
        return Panel(position.line, position.position, top, self.height, rows)

    def _who(self, row: Row) -> str:
        parts = (self.scene.who(row.station), self.scene.station_name(row.station)) if row.station else ()
        return " · ".join(filter(None, parts))

    @property
    def room(self) -> float:
        """The pixels of the time axis that are in sight."""
        return max(1.0, self.width - self.left - RIGHT_MARGIN)

    def x(self, time: float) -> float:
        return self.left - self.shift + time / self.longest * self.room * self.zoom

    def time_at(self, x: float) -> float:
        """Negative over the rows' names."""
        return -1.0 if x < self.left else (x - self.left + self.shift) / (self.room * self.zoom) * self.longest

    def box(self, row: Row, start: float, end: float) -> QRectF:
        return QRectF(self.x(start), row.top, self.x(end) - self.x(start), row.height)

    def row_at(self, pixel: QPointF) -> Row | None:
        half = ROW_GAP / 2
        return next((row for row in self.rows if row.top - half <= pixel.y() < row.top + row.height + half), None)

    def task_at(self, pixel: QPointF) -> TaskRef | None:
        row, time = self.row_at(pixel), self.time_at(pixel.x())
        return next((each.ref for each in row.column.blocks if each.low <= time <= each.high), None) if row else None

    def wait_at(self, pixel: QPointF) -> Wait | None:
        row, time = self.row_at(pixel), self.time_at(pixel.x()) * self._cycles(self.row_at(pixel))
        return next((each for each in row.waits if each.start <= time <= each.end), None) if row else None

    def _cycles(self, row: Row | None) -> float:
        return self.scene.evaluation.stations[row.station - 1].cycles if row and row.station else 1

    def paint_panel(self, painter: QPainter, panel: Panel, marks: Marks = NO_MARKS) -> None:
        self._paint_head(painter, panel)
        for row in panel.rows:
            self._paint_name(painter, row, marks)
        with strokes.saved(painter):
            inside = QRectF(self.left - 2, panel.top, self.width - self.left + 2, panel.bottom - panel.top)
            painter.setClipRect(inside, Qt.ClipOperation.IntersectClip)
            self._paint_joins(painter, panel)
            for row in panel.rows:
                self._paint_row(painter, row, marks)
            for row in panel.rows:
                self._paint_waits(painter, panel, row)
            self._paint_axis(painter, panel)

    def _title(self, panel: Panel) -> str:
        words = f"Position {panel.position}" if panel.position else "No position"
        return f"{panel.line} · " * (len(self.scene.design.lines) > 1) + words

    def _is_stuck(self, panel: Panel) -> bool:
        stuck = self.scene.evaluation.schedule.timing.stuck
        return any(block.ref in stuck for row in panel.rows for block in row.column.blocks)

    def _heading(self, panel: Panel) -> str:
        return self._title(panel) + ": this sequence would deadlock" * self._is_stuck(panel)

    def _paint_head(self, painter: QPainter, panel: Panel) -> None:
        theme, head = self.scene.theme, QRectF(0, panel.top, self.width, HEAD_HEIGHT - 3)
        painter.fillRect(head, QColor(theme.window))
        colour = theme.danger if self._is_stuck(panel) else theme.text
        text(painter, head.adjusted(6, 0, 0, 0), self._heading(panel), colour, 12, True, LEFT)

    def _paint_axis(self, painter: QPainter, panel: Panel) -> None:
        theme, cycle, y = self.scene.theme, self.scene.evaluation.cycle_time, panel.top + HEAD_HEIGHT - 3
        words = f"Cycle {self.scene.design.duration(cycle, 6)}"
        first = text_width(self._heading(panel), 12, True) + 22
        label = QRectF(self.x(cycle) - text_width(words, 10, True) - 6, panel.top, text_width(words, 10, True) + 2, 19)
        step = strokes.round_step(self.longest * 48 / (self.room * self.zoom))
        for time in (k * step for k in range(int(self.longest / step) + 1)):
            if first < (x := self.x(time)) < self.width - 12 and not label.left() - 16 < x < label.right() + 18:
                text(painter, around(QPointF(x, y - 10), 48, 12), number(time, 6), theme.muted, 10)
                painter.setPen(pen(theme.muted, 0.8))
                painter.drawLine(QLineF(x, y - 3, x, y))
        if label.left() > first - 16:
            text(painter, label, words, theme.text, 10, True, RIGHT)
        painter.setPen(pen(theme.text, 1.4, (5, 3)))
        painter.drawLine(QLineF(self.x(cycle), panel.top + 2, self.x(cycle), panel.bottom - PANEL_GAP))

    def _paint_name(self, painter: QPainter, row: Row, marks: Marks) -> None:
        theme, who = self.scene.theme, self._who(row)
        if row.station in marks.stations:
            painter.fillRect(QRectF(0, row.top, self.left - 3, row.height), theme.tint(theme.accent, 0.14))
        line = QRectF(28, row.top + row.height / 2 - 7 - 7 * bool(who), max(0.0, self.left - 32), 14)
        text(painter, line, row.spot.workplace, theme.text if row.station else theme.muted, 11, bool(row.station), LEFT)
        text(painter, line.translated(0, 14), who, theme.muted, 10, align=LEFT)
        if row.station:
            strokes.badge(painter, QPointF(14, row.top + row.height / 2), row.station, theme, 9)

    def _paint_row(self, painter: QPainter, row: Row, marks: Marks) -> None:
        scene, theme, cycle = self.scene, self.scene.theme, self.scene.evaluation.cycle_time
        if not row.station:
            painter.setPen(pen(theme.border, 1, (3, 3)))
            painter.setBrush(NO_BRUSH)
            painter.drawRect(box := self.box(row, 0, cycle))
            text(painter, box.adjusted(6, 0, 0, 0), "Nobody", theme.muted, 10, align=LEFT)
            return
        for band in row.column.bands:
            BAND_LOOKS[band.kind](painter, self.box(row, band.low, band.high), theme)
        boxes = [(each.ref, self.box(row, each.low, each.high)) for each in row.column.blocks]
        for (ref, box), block in zip(boxes, row.column.blocks, strict=True):
            painter.setPen(pen(theme.stroke(row.station), 0.8))
            painter.setBrush(card_fill(scene, ref, row.station))
            painter.drawRect(box)
            if ref in scene.moved:
                paint_moved(painter, box, theme)
            write_card(painter, box, scene, ref, number(block.high - block.low, 4) + crew_mark(scene, ref))
        if scene.evaluation.stations[row.station - 1].overloaded and row.column.total > cycle:
            painter.fillRect(self.box(row, cycle, row.column.total), faded(theme.danger, 0.3))
        painter.setBrush(NO_BRUSH)
        for ref, box in boxes:
            if ref in marks.tasks or ref in scene.outlined:
                painter.setPen(pen(scene.outline_colour(ref, ref in marks.tasks), 2.2))
                painter.drawRect(box)
        if colour := scene.hint_colour(marks, row.station):
            painter.setPen(pen(colour, 2.5))
            painter.drawRoundedRect(self.box(row, 0, cycle).adjusted(-1, -1, 1, 1), 2, 2)
        if self.is_numbered:
            self._number_cards(painter, [box for _, box in boxes])

    def _number_cards(self, painter: QPainter, cards: Sequence[QRectF]) -> None:
        """Where cards are thin, the numbers move along and point back at them."""
        x, colour = self.left - 8, self.scene.theme.muted
        for turn, card in enumerate(cards, 1):
            x = max(card.center().x(), x + 12)
            text(painter, around(QPointF(x, card.top() - 8), 20, 10), str(turn), colour, 9)
            painter.setPen(pen(colour, 0.6))
            painter.drawLine(QLineF(x, card.top() - 3, card.center().x(), card.top()))

    def _paint_joins(self, painter: QPainter, panel: Panel) -> None:
        """Bridge the gaps between the cards of a crew's task."""
        cards, theme = defaultdict(list), self.scene.theme
        for row in panel.rows:
            for block in row.column.blocks:
                cards[block.ref].append(self.box(row, block.low, block.high))
        for upper, lower in (pair for own in cards.values() for pair in pairwise(own)):
            painter.setPen(pen(theme.text, 1))
            painter.setBrush(theme.tint(theme.text, 0.16))
            painter.drawRect(QRectF(upper.bottomLeft(), QPointF(upper.right(), lower.top())))

    def _paint_waits(self, painter: QPainter, panel: Panel, row: Row) -> None:
        """Name the task that each wait is for, and point from its end to the task that can then start."""
        theme, cycles = self.scene.theme, self._cycles(row)
        for wait in row.waits:
            box = self.box(row, wait.start / cycles, wait.end / cycles)
            lines = [f"wait {number((wait.end - wait.start) / cycles, 3)}"]
            if wait.cause:
                room = int(box.width() - 8 - text_width("for ", 10))
                lines += [f"for {self.scene.labels.fitted(wait.cause, room, 10)}"] if room >= 12 else []
            for index, words in enumerate(lines if text_width(lines[0], 10) < box.width() - 4 else ()):
                centre = box.center() + QPointF(0, 12 * (index + 0.5 - len(lines) / 2))
                text(painter, around(centre, box.width() - 4, 12), words, theme.caution, 10)
            sources = (each for each in panel.rows if any(block.ref == wait.cause for block in each.column.blocks))
            if source := min(sources, key=lambda each: abs(each.top - row.top), default=None):
                is_above = source.top < row.top
                tail = QPointF(box.right(), source.top + (source.height - 6 if is_above else 6))
                tip = QPointF(box.right(), box.top() + 9 if is_above else box.bottom() - 9)
                strokes.polyline(painter, [tail, tip], pen(theme.caution, 1.6))
                strokes.arrow_head(painter, tail, tip, theme.caution)

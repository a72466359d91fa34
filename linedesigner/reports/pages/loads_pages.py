"""The Yamazumi chart on paper and as a picture, with a key that gives every task's id and name in full."""

import math
from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QRectF, QSizeF
from PySide6.QtGui import QPainter

from linedesigner.drawing.charts.yamazumi import Yamazumi
from linedesigner.drawing.scene import Scene
from linedesigner.drawing.strokes import LEFT, RIGHT, text, text_width, wrapped
from linedesigner.reports.chart import Chart
from linedesigner.reports.contents import Contents
from linedesigner.reports.pages.blocks import paint_chart
from linedesigner.reports.pages.frame import Page, body_of

PLAIN_COLUMN, KEYED_COLUMN = 50, 125  # pixels for a station, at least
ROW, SIZE = 15, 11
INDENT, FIGURE, GAP = 24, 56, 24  # the widths that a key's column has besides its words
CHART_HEIGHT, WIDEST = 560, 6000  # of a picture
THINNEST = 0.025  # the share of the chart's height that a card needs for its label


class KeyRow(NamedTuple):
    station: int
    words: str
    place: str = ""
    figure: str = ""
    is_heading: bool = False


def needs_key(scene: Scene) -> bool:
    """Whether the cards alone could leave something unsaid: a name, a long id, or the id of a very short task."""
    design, evaluation = scene.design, scene.evaluation
    least = THINNEST * max(evaluation.cycle_time, evaluation.shortest_cycle_time)
    return any(each.name or len(each.lines) > 1 for each in evaluation.balance.stations) or any(
        design.task(ref).label != ref.task
        or text_width(ref.task, 10, True) > 30
        or design.work(ref, people=own.people) / station.cycles < least
        for station, own in zip(evaluation.stations, evaluation.balance.stations, strict=True)
        for ref in station.tasks
    )


class Key:
    """Each station's tasks, numbered as on the chart, in as many columns as fit `width` without wrapping."""

    def __init__(self, scene: Scene, width: float, entries: Sequence[KeyRow] = ()) -> None:
        self.scene, entries = scene, entries or list(_entries(scene))
        widest = max((text_width(each.words, SIZE, each.is_heading) for each in entries), default=0)
        self.across = max(1, int((width + GAP) // (min(max(widest, 120), 1000) + 2 + INDENT + FIGURE + GAP)))
        self.width = (width + GAP) / self.across - GAP
        room = self.width - INDENT - FIGURE
        self.rows = [
            each._replace(words=words, place=each.place * (not index), figure=each.figure * (not index))
            for each in entries
            for index, words in enumerate(wrapped(each.words, room * (0.9 if each.is_heading else 1), SIZE))
        ]

    def columns(self, height: float) -> list[list[KeyRow]]:
        """A station starts a new column rather than break, unless it is longer than one."""
        most, rest, found = max(1, int(height // ROW)), self.rows, []
        while rest:
            breaks = [k for k, row in enumerate(rest[: most + 1]) if k and row.station != rest[k - 1].station]
            count = breaks[-1] if breaks and len(rest) > most else most
            found.append(rest[:count])
            rest = rest[count:]
        return found

    def least_height(self) -> int:
        """The height at which one set of columns holds it all."""
        height = ROW * math.ceil(len(self.rows) / self.across)
        while len(self.columns(height)) > self.across:
            height += ROW
        return height

    def paint(self, painter: QPainter, box: QRectF, columns: Sequence[Sequence[KeyRow]]) -> None:
        theme = self.scene.theme
        for across, rows in enumerate(columns):
            for down, row in enumerate(rows):
                line = QRectF(box.x() + across * (self.width + GAP), box.y() + down * ROW, self.width, ROW)
                if row.is_heading:
                    painter.fillRect(line, theme.tint(theme.station(row.station), 0.18))
                text(painter, QRectF(line.x(), line.y(), INDENT - 6, ROW), row.place, theme.muted, 10, align=RIGHT)
                text(painter, line.adjusted(INDENT, 0, 0, 0), row.words, theme.text, SIZE, row.is_heading, LEFT)
                text(painter, line.adjusted(0, 0, -4, 0), row.figure, theme.text, SIZE, row.is_heading, RIGHT)


def _entries(scene: Scene) -> Iterator[KeyRow]:
    design = scene.design
    for station in scene.evaluation.stations:
        title, people = (
            scene.station_title(station.number),
            scene.evaluation.balance.stations[station.number - 1].people,
        )
        yield KeyRow(station.number, title, figure=design.duration(station.load, 3), is_heading=True)
        for place, ref in enumerate(station.tasks, 1):
            task = design.task(ref)
            parts = ref.line * (len(design.lines) > 1), task.id, task.name * (task.name != task.id)
            time = design.work(ref, people=people) / (1 + design.allowance)
            yield KeyRow(station.number, " · ".join(filter(None, parts)), str(place), design.duration(time))
    if shelved := [ref for ref in design.refs() if ref not in scene.evaluation.station_of]:
        yield KeyRow(0, "No station yet", is_heading=True)
        yield from (KeyRow(0, design.label(ref), figure=design.duration(design.time(ref))) for ref in shelved)


def _paint_board(painter: QPainter, box: QRectF, scene: Scene, part: tuple[int, int] | None = None) -> None:
    paint_chart(painter, box, partial(Yamazumi, is_numbered=needs_key(scene)), [scene], part)


def pages(chart: Chart, report: Contents, scene: Scene, body: QRectF) -> list[Page]:
    count, has_key = scene.evaluation.station_count, needs_key(scene)
    sheets = max(1, math.ceil(count / max(1, body.width() // (KEYED_COLUMN if has_key else PLAIN_COLUMN))))
    size = math.ceil(count / sheets)
    found = [
        Page(
            chart.title + f", {k + 1} of {sheets}" * (sheets > 1),
            partial(_paint_board, scene=scene, part=(1 + k * size, (k + 1) * size) if sheets > 1 else None),
        )
        for k in range(sheets)
    ]
    if has_key:
        key = Key(scene, body.width())
        columns = key.columns(min(body.height(), key.least_height()))
        for start in range(0, len(columns), key.across):
            found.append(Page("Key to the loads", partial(key.paint, columns=columns[start : start + key.across])))
    return found


def picture_size(report: Contents) -> QSizeF:
    scene = Scene(report.design, report.evaluation)
    has_key = needs_key(scene)
    width = min(WIDEST, max(1200, report.evaluation.station_count * (KEYED_COLUMN if has_key else PLAIN_COLUMN)))
    body = body_of(QRectF(0, 0, width, 1000), has_title_block=False)
    below = Key(scene, body.width()).least_height() + GAP if has_key else 0
    return QSizeF(width, 1000 - body.height() + CHART_HEIGHT + below if has_key else 640)


def changes_size(report: Contents) -> QSizeF:
    """The size of the Changes chart, which has two bars for each station."""
    each = 200 if needs_key(Scene(report.design, report.evaluation)) else PLAIN_COLUMN
    return QSizeF(min(WIDEST, max(1200, each * report.evaluation.station_count)), 640)


def paint_picture(painter: QPainter, box: QRectF, chart: Chart, report: Contents, scene: Scene) -> None:
    if needs_key(scene):
        key = Key(scene, box.width())
        height = key.least_height()
        key.paint(painter, box.adjusted(0, box.height() - height, 0, 0), key.columns(height))
        box = box.adjusted(0, 0, 0, -height - GAP)
    _paint_board(painter, box, scene)

"""What goes on each page of the report."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QLineF, QRectF
from PySide6.QtGui import QPainter

from linedesigner.drawing.scene import Scene
from linedesigner.drawing.staffing import StaffingChart
from linedesigner.drawing.strokes import LEFT, RIGHT, text
from linedesigner.drawing.theme import pen
from linedesigner.model.design import Task
from linedesigner.model.units import column_figure, percent
from linedesigner.reports import sections
from linedesigner.reports.graph_pages import graph_pages
from linedesigner.reports.sections import TILE_HEIGHT, Report, captioned
from linedesigner.reports.tables import Column, Row, Table
from linedesigner.solvers.summary import distance_table, route_text

MARGIN = 38


class Page(NamedTuple):
    title: str
    paint: Callable[[QPainter, QRectF], None]


def body_of(sheet: QRectF) -> QRectF:
    return sheet.adjusted(MARGIN, MARGIN + 42, -MARGIN, -MARGIN - 14)


def paint_page(painter: QPainter, sheet: QRectF, report: Report, page: Page, footer: str) -> None:
    theme, body = report.scene.theme, body_of(sheet)
    head = QRectF(body.x(), sheet.y() + MARGIN - 6, body.width(), 30)
    text(painter, head.adjusted(0, 0, -230, 0), report.title, theme.text, 20, True, LEFT)
    text(painter, head.adjusted(head.width() - 220, 0, 0, 0), page.title, theme.muted, 14, align=RIGHT)
    painter.setPen(pen(theme.border))
    painter.drawLine(QLineF(head.left(), head.bottom() + 4, head.right(), head.bottom() + 4))
    foot = QRectF(body.x(), body.bottom() + 10, body.width(), 14)
    text(painter, foot.adjusted(0, 0, -200, 0), report.scene.design.description, theme.muted, 10, align=LEFT)
    text(painter, foot, footer, theme.muted, 10, align=RIGHT)
    page.paint(painter, body)


def report_pages(report: Report, body: QRectF) -> list[Page]:
    scene = report.scene
    pages = [Page("Summary", lambda painter, box: paint_summary(painter, box, report))]
    pages += _table_pages("Problems", [Column("What must be mended")], _problem_rows(scene), scene, body)
    pages.append(Page("Floor plan", partial(sections.paint_floor, scene=scene)))
    for line in (each for each in scene.design.lines if each.tasks):
        title = "Precedence graph" + f" of {line.id}" * (len(scene.design.lines) > 1)
        pages += [Page(title, paint) for paint in graph_pages(scene, line, body)]
    pages += _table_pages("Stations", _station_columns(scene), list(_station_rows(scene)), scene, body)
    if len(scene.design.lines) > 1:
        header, *rows = distance_table(scene.design)
        for start in range(1, len(header), 10):
            columns = [Column(header[0]), *(Column(name, 88) for name in header[start : start + 10])]
            pages += _table_pages(
                "Between the openings", columns, [Row([row[0], *row[start : start + 10]]) for row in rows], scene, body
            )
    if report.staffing:
        pages.append(Page("Staffing", partial(sections.paint_chart, kind=StaffingChart, data=[scene, report.staffing])))
    return pages


def paint_summary(painter: QPainter, box: QRectF, report: Report) -> None:
    scene = report.scene
    sections.paint_tiles(painter, box, report)
    floor = loads = box.adjusted(0, TILE_HEIGHT + 16, 0, 0)
    cut = floor.height() * 0.52
    floor, loads = floor.adjusted(0, 0, 0, cut - floor.height()), loads.adjusted(0, cut + 6, 0, 0)
    sections.paint_floor(painter, captioned(painter, floor, "Floor and walking paths", scene), scene)
    sections.paint_loads(painter, captioned(painter, loads, "Loads (Yamazumi)", scene), scene)


def paint_poster(painter: QPainter, box: QRectF, report: Report) -> None:
    """The summary with the precedence graph, for a single picture."""
    scene, cut = report.scene, box.height() * 0.72
    paint_summary(painter, box.adjusted(0, 0, 0, cut - box.height()), report)
    area = captioned(painter, box.adjusted(0, cut + 10, 0, 0), "Precedence graph", scene)
    lines = [line for line in scene.design.lines if line.tasks]
    across = round(len(lines) ** 0.5 + 0.4)
    width, height = area.width() / across, area.height() / -(-len(lines) // across)
    for index, line in enumerate(lines):
        cell = QRectF(area.x() + index % across * width, area.y() + index // across * height, width, height)
        sections.paint_graph(painter, cell, scene, line)


def _table_pages(title: str, columns: Sequence[Column], rows: Sequence[Row], scene: Scene, body: QRectF) -> list[Page]:
    table = Table(columns, rows, body.width(), scene.theme)
    return [Page(title, partial(table.paint, rows=part)) for part in table.pages(body.height())]


def _problem_rows(scene: Scene) -> list[Row]:
    evaluation = scene.evaluation
    return [
        Row([each.message], is_faulty=each in evaluation.violations)
        for each in (*evaluation.violations, *evaluation.warnings)
    ]


def _station_columns(scene: Scene) -> list[Column]:
    time, length = scene.design.time_unit, scene.design.length_unit
    titles = [f"Work ({time})", f"Walking ({time})", f"Load ({time})", f"Idle ({time})", "Busy", f"Walk ({length})"]
    return [Column("Tasks, in the order worked ( | is a walk across)"), *(Column(title, 88) for title in titles)]


def _station_rows(scene: Scene) -> Iterator[Row]:
    design, evaluation = scene.design, scene.evaluation
    time = partial(column_figure, largest=evaluation.cycle_time)
    for figures, station in zip(evaluation.stations, evaluation.balance.stations, strict=True):
        times = map(time, (figures.work, figures.walk, figures.load, figures.idle))
        walked = f"{figures.distance:.1f}" if design.walk_time else "–"
        cells = [route_text(design, station), *times, percent(figures.load / evaluation.cycle_time), walked]
        yield Row(cells, figures.number, figures.overloaded)
        for ref in (each for each in figures.tasks if _task_text(design.task(each)) != each.task):
            yield Row([_task_text(design.task(ref)), time(design.time(ref)), *[""] * 5])


def _task_text(task: Task) -> str:
    return " · ".join(filter(None, [task.id, task.name, task.value_class * (task.value_class != "value-adding")]))

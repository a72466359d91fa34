"""The pages that compare scenarios with their base."""

from functools import partial

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from linedesigner.drawing.charts.scenarios import ScenarioChart
from linedesigner.drawing.scene import Scene
from linedesigner.reports.pages import blocks
from linedesigner.reports.pages.frame import Page
from linedesigner.reports.pages.tables import Column, Row, Table
from linedesigner.studies.scenarios import ScenarioRun, base_first, changes_from_base, figure_table

OTHERS_PER_PAGE = 3
TABLES_SHARE = 0.72  # of the first page, at most
GAP = 10


def scenario_pages(title: str, runs: list[ScenarioRun], scene: Scene, body: QRectF) -> list[Page]:
    """A chart, the figures and what was changed, with the base beside each few of the others."""
    runs, pages = base_first(runs), list[Page]()
    for start in range(1, len(runs), OTHERS_PER_PAGE):
        own = [runs[0], *runs[start : start + OTHERS_PER_PAGE]]
        header, *rows = figure_table(own)
        figures = _table(header, rows, scene, body)
        changes = _table(["Scenario", f"What was changed from {own[0].name}"], _change_rows(own), scene, body)
        room = body.height() * TABLES_SHARE
        shown, *further = figures.pages(body.height(), first_height=room)
        first, *rest = changes.pages(body.height(), first_height=max(1, room - figures.height(shown) - GAP))
        pages.append(Page(title, partial(_paint, tables=[(figures, shown), (changes, first)], runs=own, scene=scene)))
        for table, parts in ((figures, further), (changes, rest)):
            pages += (Page(f"{title}, continued", partial(table.paint, rows=part)) for part in parts)
    return pages


def _change_rows(runs: list[ScenarioRun]) -> list[list[str]]:
    return [[name * (not k), words] for name, own in changes_from_base(runs).items() for k, words in enumerate(own)]


def _table(header: list[str], rows: list[list[str]], scene: Scene, body: QRectF) -> Table:
    columns = [Column(header[0], 150, is_text=True), *map(Column, header[1:])]
    return Table(columns, list(map(Row, rows)), body.width(), scene.theme)


def _paint(
    painter: QPainter, box: QRectF, tables: list[tuple[Table, list[Row]]], runs: list[ScenarioRun], scene: Scene
) -> None:
    for table, rows in reversed(tables):
        height = table.height(rows)
        table.paint(painter, box.adjusted(0, box.height() - height, 0, 0), rows)
        box = box.adjusted(0, 0, 0, -height - GAP)
    indent = 28 + table.widths[0] - 52  # so that each scenario's bars stand over its column
    blocks.paint_chart(painter, box.adjusted(indent, 0, 0, 0), ScenarioChart, [scene, runs])

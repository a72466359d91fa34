"""The pages that compare scenarios with their base."""

from functools import partial

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from linedesigner.drawing.charts.scenarios import ScenarioChart
from linedesigner.drawing.scene import Scene
from linedesigner.reports.pages import blocks
from linedesigner.reports.pages.frame import Page
from linedesigner.reports.pages.tables import Column, Row, Table
from linedesigner.studies.scenarios import ScenarioRun, base_first, scenario_table

OTHERS_PER_PAGE = 3
TABLE_SHARE = 0.68  # of the first page, at most


def scenario_pages(title: str, runs: list[ScenarioRun], scene: Scene, body: QRectF) -> list[Page]:
    """A chart over a table, with the base beside each few of the others. A long table runs on over further pages."""
    runs, pages = base_first(runs), list[Page]()
    for start in range(1, len(runs), OTHERS_PER_PAGE):
        own = [runs[0], *runs[start : start + OTHERS_PER_PAGE]]
        header, *rows = scenario_table(own)
        columns = [Column(header[0], 150, is_text=True), *map(Column, header[1:])]
        table = Table(columns, list(map(Row, rows)), body.width(), scene.theme)
        first, *rest = table.pages(body.height(), first_height=body.height() * TABLE_SHARE)
        pages.append(Page(title, partial(_paint, table=table, rows=first, runs=own, scene=scene)))
        pages += (Page(f"{title}, continued", partial(table.paint, rows=part)) for part in rest)
    return pages


def _paint(
    painter: QPainter, box: QRectF, table: Table, rows: list[Row], runs: list[ScenarioRun], scene: Scene
) -> None:
    height = table.height(rows) + 10
    table.paint(painter, box.adjusted(0, box.height() - height, 0, 0), rows)
    indent = 28 + table.widths[0] - 52  # so that each scenario's bars stand over its column
    blocks.paint_chart(painter, box.adjusted(indent, 0, 0, -height - 6), ScenarioChart, [scene, runs])

"""The Yamazumi chart of each limit, on paper and as a picture."""

import math
from functools import partial

from PySide6.QtCore import QRectF, QSizeF
from PySide6.QtGui import QPainter

from linedesigner.drawing.charts.yamazumi import Yamazumi
from linedesigner.drawing.scene import Scene
from linedesigner.reports.chart import Chart
from linedesigner.reports.contents import Contents
from linedesigner.reports.pages.blocks import paint_chart
from linedesigner.reports.pages.frame import Page
from linedesigner.reports.pages.loads_pages import KEYED_COLUMN, PLAIN_COLUMN, WIDEST, needs_key

HEIGHT = 440  # of each limit's chart in a picture


def _column_width(scene: Scene) -> int:
    return KEYED_COLUMN if needs_key(scene) else PLAIN_COLUMN


def _paint(painter: QPainter, box: QRectF, scene: Scene, limit: str, part: tuple[int, int] | None = None) -> None:
    paint_chart(painter, box, partial(Yamazumi, quantity=limit), [scene], part)


def pages(chart: Chart, report: Contents, scene: Scene, body: QRectF) -> list[Page]:
    count = scene.evaluation.station_count
    sheets = max(1, math.ceil(count / max(1, body.width() // _column_width(scene))))
    size = math.ceil(count / sheets)
    return [
        Page(
            f"{chart.title}: {limit.id}" + f", {k + 1} of {sheets}" * (sheets > 1),
            partial(_paint, scene=scene, limit=limit.id, part=(1 + k * size, (k + 1) * size) if sheets > 1 else None),
        )
        for limit in scene.design.limits
        for k in range(sheets)
    ]


def picture_size(report: Contents) -> QSizeF:
    width = report.evaluation.station_count * _column_width(Scene(report.design, report.evaluation))
    return QSizeF(min(WIDEST, max(1200, width)), 120 + HEIGHT * max(1, len(report.design.limits)))


def paint_picture(painter: QPainter, box: QRectF, chart: Chart, report: Contents, scene: Scene) -> None:
    for index, limit in enumerate(scene.design.limits):
        height = box.height() / len(scene.design.limits)
        _paint(painter, QRectF(box.x(), box.y() + index * height, box.width(), height), scene, limit.id)

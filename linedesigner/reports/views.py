"""A chart as one picture, by its key."""

from pkgutil import resolve_name

from PySide6.QtCore import QRectF, QSizeF
from PySide6.QtGui import QPainter

from linedesigner.drawing.scene import Scene
from linedesigner.reports.chart_list import chart_named
from linedesigner.reports.contents import Contents


def size_of(view: str, report: Contents) -> QSizeF:
    """The picture's size, in pixels at 96 dpi."""
    return QSizeF(resolve_name(chart_named(view).size)(report))


def paint_view(painter: QPainter, box: QRectF, view: str, report: Contents, scene: Scene) -> None:
    chart = chart_named(view)
    if chart.picture is None:
        raise ValueError(f"{view} is a section of the report, and has no picture")
    resolve_name(chart.picture)(painter, box, chart, report, scene)

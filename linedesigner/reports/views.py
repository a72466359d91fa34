"""Each view as one picture."""

from collections.abc import Callable, Sequence
from typing import Any

from PySide6.QtCore import QRectF, QSizeF
from PySide6.QtGui import QPainter

from linedesigner.drawing.charts.changes import ChangesChart, TradeOffChart
from linedesigner.drawing.charts.imbalance import ImbalanceChart
from linedesigner.drawing.charts.risk import RiskChart
from linedesigner.drawing.charts.scenarios import ScenarioChart
from linedesigner.drawing.charts.staffing import StaffingChart
from linedesigner.drawing.charts.widths import WidthChart
from linedesigner.drawing.charts.yamazumi import Yamazumi
from linedesigner.drawing.graph.shape import GraphShape
from linedesigner.drawing.scene import Scene
from linedesigner.floor.track import Track
from linedesigner.model.design import Line
from linedesigner.reports import sections
from linedesigner.reports.contents import Contents
from linedesigner.reports.pages.sections import TILE_HEIGHT, captioned

SIZES = {"summary": QSizeF(1200, 1200), "floor": QSizeF(1200, 800)}
USUAL_SIZE = QSizeF(1200, 640)


def chart_of(name: str, report: Contents, scene: Scene) -> tuple[Callable[[], Any], list[object]]:
    """How to make it, and what it presents."""
    charts: dict[str, tuple[Callable[[], Any], list[object]]] = {
        "loads": (Yamazumi, []),
        "staffing": (StaffingChart, [report.staffing or {}]),
        "imbalance": (ImbalanceChart, [report.result and report.result.before]),
        "risk": (RiskChart, [report.simulation]),
        "changes": (ChangesChart, []),
        "scenarios": (ScenarioChart, [report.scenarios or []]),
        "shape": (WidthChart, [report.widths or [], Track(report.own_line).arms.width]),
        "trade-off": (TradeOffChart, [report.trade_off or []]),
    }
    return charts[name][0], [scene, *charts[name][1]]


def paint_summary(painter: QPainter, box: QRectF, report: Contents, scene: Scene) -> None:
    sections.paint_tiles(painter, box, report)
    floor = loads = box.adjusted(0, TILE_HEIGHT + 16, 0, 0)
    cut = floor.height() * 0.52
    floor, loads = floor.adjusted(0, 0, 0, cut - floor.height()), loads.adjusted(0, cut + 6, 0, 0)
    sections.paint_floor(painter, captioned(painter, floor, "Floor and walking paths", scene), scene)
    sections.paint_loads(painter, captioned(painter, loads, "Loads (Yamazumi)", scene), scene)


def _paint_graphs(painter: QPainter, area: QRectF, scene: Scene, lines: Sequence[Line]) -> None:
    across = round(len(lines) ** 0.5 + 0.4)
    width, height = area.width() / across, area.height() / -(-len(lines) // across)
    for index, line in enumerate(lines):
        cell = QRectF(area.x() + index % across * width, area.y() + index // across * height, width, height)
        sections.paint_graph(painter, captioned(painter, cell, line.id, scene) if len(lines) > 1 else cell, scene, line)


def size_of(view: str, report: Contents) -> QSizeF:
    """Larger where there is more to show."""
    size = QSizeF(SIZES.get(view, USUAL_SIZE))
    if view == "graph" and (report.line or len(report.design.lines) == 1):
        return (
            (GraphShape(report.own_line).bounds.size() + QSizeF(100, 150))
            .expandedTo(QSizeF(700, 300))
            .boundedTo(QSizeF(6000, 4000))
        )
    if view in ("loads", "imbalance", "risk", "changes"):
        size.setWidth(min(6000, max(size.width(), 44 * report.evaluation.station_count)))
    return size


def paint_view(painter: QPainter, box: QRectF, view: str, report: Contents, scene: Scene) -> None:
    lines = [line for line in scene.design.lines if line.tasks] or [report.own_line]
    if view == "summary":
        cut = box.height() * 0.72
        paint_summary(painter, box.adjusted(0, 0, 0, cut - box.height()), report, scene)
        _paint_graphs(
            painter, captioned(painter, box.adjusted(0, cut + 10, 0, 0), "Precedence graph", scene), scene, lines
        )
    elif view == "graph":
        _paint_graphs(painter, box, scene, [report.own_line] if report.line else lines)
    elif view == "floor":
        sections.paint_floor(painter, box, scene)
    else:
        sections.paint_chart(painter, box, *chart_of(view, report, scene))

"""The shape study's chart: operators, walking and floor area against the U's width."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QLineF, QRectF
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QWidget

from linedesigner.drawing import strokes
from linedesigner.drawing.charts.plot import Stack
from linedesigner.drawing.scene import Scene
from linedesigner.drawing.theme import pen
from linedesigner.studies.shape import WidthOption, best_option

READINGS: list[Callable[[WidthOption], float]] = [
    lambda option: option.result.operator_count or 0,
    lambda option: option.result.evaluation.walk if option.result.evaluation else 0,
    lambda option: option.area,
]


class WidthChart(Stack):
    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__([partial(self._paint, index) for index in range(3)], [4, 4, 5], parent)
        self.shown: Scene | None = None
        self.options: list[WidthOption] = []
        self.now = 0.0

    def present(self, scene: Scene, options: list[WidthOption], width: float) -> None:
        self.shown, self.now, self.options = scene, width, [each for each in options if each.result.evaluation]
        time, length = scene.design.time_unit, scene.design.length_unit
        self.style_axes(scene.theme, f"U width ({length})", ["Operators", f"Walk ({time})", f"Area ({length}²)"])
        values = [[read(each) for each in self.options] or [1] for read in READINGS]
        spans = [
            (min(own) - margin, max(own) + margin) for own in values for margin in [(max(own) - min(own)) * 0.15 or 0.6]
        ]
        self.frame((0, 1.05 * max([width, *(each.width for each in options)]) or 1), spans)
        self.whole_ticks(0, int(min(values[0])), int(max(values[0])))

    def _paint(self, index: int, painter: QPainter, area: QRectF) -> None:
        if self.shown is None or not self.options:
            return
        theme, at, best = self.shown.theme, self.plots[index].pixel, best_option(self.options)
        painter.setPen(pen(theme.text, 1, (4, 3)))
        painter.drawLine(QLineF(at(self.now, 0).x(), area.top(), at(self.now, 0).x(), area.bottom()))
        points = [at(each.width, READINGS[index](each)) for each in self.options]
        strokes.polyline(painter, points, pen(theme.accent, 1.8))
        for option, point in zip(self.options, points, strict=True):
            colour, radius = (theme.good, 5.0) if option is best else (theme.accent, 2.6)
            painter.setPen(pen(colour, 1.3))
            painter.setBrush(theme.tint(colour, float(option.result.status == "optimal")))
            painter.drawEllipse(point, radius, radius)

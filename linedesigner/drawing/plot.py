"""The look that all charts share, on pyqtgraph."""

from collections.abc import Callable

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter
from PySide6.QtWidgets import QWidget

# isort: split
import pyqtgraph as pg  # after PySide6, so that it uses that binding

from linedesigner.drawing.theme import Theme, font, pen


class Overlay(pg.GraphicsObject):
    """Paints over a plot in pixels, so that text and strokes keep their size at any zoom."""

    def __init__(self, view: pg.ViewBox, draw: Callable[[QPainter, QRectF], None]) -> None:
        super().__init__()
        self._view, self._draw = view, draw
        self.setParentItem(view)
        view.sigResized.connect(self._resized)

    def _resized(self) -> None:
        self.prepareGeometryChange()

    def boundingRect(self) -> QRectF:
        return self._view.rect()

    def paint(self, painter: QPainter, *_: object) -> None:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        self._draw(painter, self.boundingRect())


class Plot(pg.PlotWidget):
    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent, enableMenu=False)
        self.box: pg.ViewBox = self.getPlotItem().getViewBox()
        self.box.disableAutoRange()
        self.box.setMouseEnabled(x=False, y=False)
        self.getPlotItem().hideButtons()
        self.getPlotItem().layout.setContentsMargins(2, 4, 8, 2)

    def dress(self, theme: Theme, labels: dict[str, str]) -> None:
        """`labels` are our own words, never the user's: pyqtgraph reads them as HTML."""
        self.setBackground(QColor(theme.canvas))
        for side, words in labels.items():
            axis = self.getAxis(side)
            axis.setPen(pen(theme.border))
            axis.setTextPen(pen(theme.muted))
            axis.setStyle(tickFont=font(11), maxTickLevel=0, tickLength=3)
            axis.enableAutoSIPrefix(False)
            axis.setLabel(words, color=theme.muted)
            axis.label.setFont(font(11))

    def pixel(self, x: float, y: float) -> QPointF:
        """In the overlay's coordinates."""
        (left, right), (low, high) = self.box.viewRange()
        return QPointF((x - left) / (right - left) * self.box.width(), (high - y) / (high - low) * self.box.height())

    def value(self, position: QPointF) -> QPointF:
        """The data point under a position in the widget."""
        return self.box.mapSceneToView(self.mapToScene(position.toPoint()))

    def print_to(self, painter: QPainter, target: QRectF) -> None:
        """As vectors. The painter's device must be at about 96 dpi, or pyqtgraph garbles its axes."""
        size = target.size().toSize()
        self.resize(size)
        self.getPlotItem().setGeometry(QRectF(0, 0, size.width(), size.height()))
        for _ in range(2):  # the axes learn their width from the first pass
            self.getPlotItem().layout.activate()
            self.scene().prepareForPaint()
            self.grab()
        painter.setBrush(Qt.BrushStyle.NoBrush)  # pyqtgraph would fill its frame with it
        self.scene().render(painter, target, self.getPlotItem().sceneBoundingRect())

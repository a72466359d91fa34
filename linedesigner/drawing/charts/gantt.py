"""The Gantt charts of all positions, one below the other, in a view that scrolls and zooms."""

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QAbstractScrollArea, QFrame, QWidget

from linedesigner.drawing.charts.gantt_picture import GanttPicture
from linedesigner.drawing.scene import Marks, Scene
from linedesigner.drawing.strokes import text

FOOT_HEIGHT = 34  # below the last position
MOST_ZOOM, ZOOM_STEP = 20.0, 1.25


class GanttChart(QAbstractScrollArea):
    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.picture: GanttPicture | None = None
        self.marks, self.zoom = Marks(), 1.0
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.verticalScrollBar().setSingleStep(24)
        self.horizontalScrollBar().setSingleStep(24)

    def present(self, scene: Scene) -> None:
        self.picture = GanttPicture(scene, self.viewport().width())
        self._frame()

    def _frame(self) -> None:
        if picture := self.picture:
            down, across, height = self.verticalScrollBar(), self.horizontalScrollBar(), self.viewport().height()
            picture.zoom, picture.width = self.zoom, self.viewport().width()
            down.setRange(0, max(0, int(picture.height) + FOOT_HEIGHT - height))
            down.setPageStep(height)
            across.setRange(0, round(picture.room * (self.zoom - 1)))
            across.setPageStep(int(picture.room))
            picture.shift = across.value()
        self.viewport().update()

    def pixel(self, position: QPointF) -> QPointF:
        """The point of the picture that lies under a point of the view."""
        return position + QPointF(0, self.verticalScrollBar().value())

    def scrollContentsBy(self, dx: int, dy: int) -> None:
        if self.picture:
            self.picture.shift = self.horizontalScrollBar().value()
        self.viewport().update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        if self.picture:
            self.present(self.picture.scene)

    def wheelEvent(self, event: QWheelEvent) -> None:
        if not (self.picture and event.modifiers() & Qt.KeyboardModifier.ControlModifier):
            super().wheelEvent(event)
            return
        x, across = event.position().x(), self.horizontalScrollBar()
        time = max(0.0, self.picture.time_at(x))
        self.zoom = min(MOST_ZOOM, max(1.0, self.zoom * ZOOM_STEP ** (event.angleDelta().y() / 120)))
        self._frame()
        across.setValue(round(across.value() + self.picture.x(time) - x))

    def paintEvent(self, event: QPaintEvent) -> None:
        if (picture := self.picture) is None:
            return
        top, view = self.verticalScrollBar().value(), QRectF(self.viewport().rect())
        with QPainter(self.viewport()) as painter:
            painter.fillRect(view, QColor(picture.scene.theme.canvas))
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            if not picture.panels:
                text(painter, view, "No balance yet", picture.scene.theme.muted, 13)
            painter.translate(0, -top)
            for panel in picture.panels:
                if panel.bottom > top and panel.top < top + view.height():
                    picture.paint_panel(painter, panel, self.marks)
            self.paint_over(painter, picture)

    def paint_over(self, painter: QPainter, picture: GanttPicture) -> None:
        """Paint what a subclass adds, in the picture's pixels."""

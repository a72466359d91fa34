"""The Yamazumi chart in the window."""

from PySide6.QtCore import QEvent, QPointF, Qt
from PySide6.QtGui import QColor, QContextMenuEvent, QMouseEvent, QPainter, QPixmap

from linedesigner.drawing.charts.yamazumi import Yamazumi
from linedesigner.drawing.scene import Marks, Scene
from linedesigner.model.balance import TaskRef
from linedesigner.ui.canvas.balance_view import ask_for_menu, description, marks_for, show_tip, tip_position
from linedesigner.ui.canvas.gestures import GestureRunner
from linedesigner.ui.canvas.picking import pick
from linedesigner.ui.canvas.task_drag import Drop, TaskDrag
from linedesigner.ui.document import Document
from linedesigner.ui.solving.live_balance import LiveBalance


class LoadsChart(Yamazumi):
    def __init__(self, document: Document, live: LiveBalance) -> None:
        super().__init__()
        self.document, self.live, self.runner = document, live, GestureRunner(self)
        self._bars: tuple[object, QPixmap] | None = None
        self.setAccessibleName("Loads")
        self.setMinimumSize(200, 120)
        self.box.setMouseEnabled(x=True, y=False)
        live.updated.connect(self._follow)
        document.selected.connect(self._mark)

    def _follow(self) -> None:
        self.present(self.live.scene)

    def _mark(self) -> None:
        self.mark(self.document.marks)

    def paint_bars(self, painter: QPainter, scene: Scene) -> None:
        """Paint the bars. While a task is dragged only the hints change, so the bars come from a cached bitmap."""
        if not self.marks.hints:
            self._bars = None
            super().paint_bars(painter, scene)
            return
        ratio, size = self.devicePixelRatioF(), self.box.size()
        key = scene, scene.marked(self.marks), self.box.viewRect(), size, ratio
        if self._bars is None or self._bars[0] != key:
            bitmap = QPixmap((size * ratio).toSize())
            bitmap.setDevicePixelRatio(ratio)
            bitmap.fill(QColor(scene.theme.canvas))
            with QPainter(bitmap) as own:
                own.setRenderHint(QPainter.RenderHint.Antialiasing)
                super().paint_bars(own, scene)
            self._bars = key, bitmap
        painter.drawPixmap(0, 0, self._bars[1])

    def marks_at(self, position: QPointF) -> Marks:
        station = self.station_at(position)
        return marks_for(self.task_at(position), station.number if station else None)

    def drop_at(self, position: QPointF, ref: TaskRef) -> Drop | None:
        station = self.station_at(position)
        return Drop(station.number) if station else None

    def mousePressEvent(self, event: QMouseEvent) -> None:
        task, station = self.task_at(event.position()), self.station_at(event.position())
        if event.button() == Qt.MouseButton.LeftButton:
            pick(self.document, task, station.number if station else None, event.modifiers())
            if task and self.live.has_balance:
                self.runner.press(TaskDrag(self, self.document, self.live, task), event.position())
                return
        if event.button() != Qt.MouseButton.RightButton:
            super().mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if not self.runner.move(event.position(), event.modifiers()):
            super().mouseMoveEvent(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self.runner.release()
        super().mouseReleaseEvent(event)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.fit()

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        ask_for_menu(self.document, self, self.marks_at(QPointF(event.pos())), event.pos())

    def viewportEvent(self, event: QEvent) -> bool:
        if (position := tip_position(event)) is not None:
            return show_tip(self, position, description(self.live.scene, self.marks_at(position)))
        return super().viewportEvent(event)

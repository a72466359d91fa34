"""The Yamazumi chart in the window."""

from PySide6.QtCore import QEvent, QPointF
from PySide6.QtGui import QHelpEvent, QMouseEvent
from PySide6.QtWidgets import QToolTip

from linedesigner.drawing.yamazumi import Yamazumi
from linedesigner.ui.document import Document
from linedesigner.ui.live import LiveBalance
from linedesigner.ui.picking import pick
from linedesigner.ui.style import tooltip


class LoadsChart(Yamazumi):
    def __init__(self, document: Document, live: LiveBalance) -> None:
        super().__init__()
        self.document, self.live = document, live
        self.setAccessibleName("Loads")
        self.setMinimumSize(200, 120)
        self.box.setMouseEnabled(x=True, y=False)
        live.updated.connect(self._follow)
        document.selected.connect(self._follow)

    def _follow(self) -> None:
        self.mark(self.document.marks)
        self.present(self.live.scene)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        station = self.station_at(event.position())
        pick(self.document, self.task_at(event.position()), station.number if station else None, event.modifiers())
        super().mousePressEvent(event)

    def viewportEvent(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ToolTip and isinstance(event, QHelpEvent):
            QToolTip.showText(event.globalPos(), tooltip(self._tip(QPointF(event.pos()))), self)
            return True
        return super().viewportEvent(event)

    def _tip(self, position: QPointF) -> str:
        if task := self.task_at(position):
            return self.live.scene.describe(task)
        station = self.station_at(position)
        return self.live.scene.describe_station(station.number) if station else ""

"""The list of stations: who does which tasks, and how busy they are."""

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QHelpEvent, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QToolTip, QWidget

from linedesigner.drawing.scene import Marks
from linedesigner.drawing.station_cards import StationCards
from linedesigner.ui.document import Document
from linedesigner.ui.live import LiveBalance
from linedesigner.ui.picking import pick
from linedesigner.ui.style import tooltip


class StationList(QWidget):
    def __init__(self, document: Document, live: LiveBalance) -> None:
        super().__init__()
        self.document, self.live = document, live
        self.setAccessibleName("Stations")
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self._follow()
        live.updated.connect(self._follow)
        document.selected.connect(self.update)

    def _follow(self) -> None:
        self.cards = StationCards(self.live.scene, self.width())
        self.setMinimumHeight(int(self.cards.height))
        self.update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        if event.size().width() != event.oldSize().width():
            self._follow()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(event.rect(), QColor(self.live.theme.canvas))
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            self.cards.paint(painter, QRectF(event.rect()), self.document.marks)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        pick(
            self.document,
            self.cards.task_at(event.position()),
            self.cards.station_at(event.position()),
            event.modifiers(),
        )

    def keyPressEvent(self, event: QKeyEvent) -> None:
        step = {Qt.Key.Key_Down.value: 1, Qt.Key.Key_Up.value: -1}.get(event.key())
        count = self.live.scene.evaluation.station_count
        if step and count:
            number = (min(self.document.marks.stations, default=int(step < 0)) + step - 1) % count + 1
            self.document.select(Marks(stations=frozenset([number])))
        else:
            super().keyPressEvent(event)

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ToolTip and isinstance(event, QHelpEvent):
            task, station = self.cards.task_at(QPointF(event.pos())), self.cards.station_at(QPointF(event.pos()))
            words = (
                self.live.scene.describe(task) if task else self.live.scene.describe_station(station) if station else ""
            )
            QToolTip.showText(event.globalPos(), tooltip(words), self)
            return True
        return super().event(event)

"""The list of stations: who does which tasks, and how busy they are."""

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt
from PySide6.QtGui import (
    QColor,
    QContextMenuEvent,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QResizeEvent,
)
from PySide6.QtWidgets import QWidget

from linedesigner.drawing.scene import Marks
from linedesigner.drawing.station_cards import StationCards
from linedesigner.model.balance import TaskRef
from linedesigner.ui.canvas.balance_view import ask_for_menu, description, marks_for, show_tip, tip_position
from linedesigner.ui.canvas.gestures import GestureRunner
from linedesigner.ui.canvas.task_drag import SHELF, Drop, grab
from linedesigner.ui.document import Document
from linedesigner.ui.solving.live_balance import LiveBalance


class StationList(QWidget):
    def __init__(self, document: Document, live: LiveBalance) -> None:
        super().__init__()
        self.document, self.live, self.runner = document, live, GestureRunner(self)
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

    def marks_at(self, position: QPointF) -> Marks:
        return marks_for(self.cards.task_at(position), self.cards.station_at(position))

    def drop_at(self, position: QPointF, ref: TaskRef) -> Drop | None:
        station = self.cards.station_at(position)
        return Drop(station) if station else SHELF if self.cards.card_at(position) else None

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            task, station = self.cards.task_at(event.position()), self.cards.station_at(event.position())
            self.runner.press(grab(self, self.live, task, station, event.modifiers()), event.position())

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self.runner.move(event.position(), event.modifiers())

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self.runner.release()

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        ask_for_menu(self.document, self, self.marks_at(QPointF(event.pos())), event.pos())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        step = {Qt.Key.Key_Down.value: 1, Qt.Key.Key_Up.value: -1}.get(event.key())
        count = self.live.scene.evaluation.station_count
        if step and count:
            number = (min(self.document.marks.stations, default=int(step < 0)) + step - 1) % count + 1
            self.document.select(Marks(stations=frozenset([number])))
        else:
            super().keyPressEvent(event)

    def event(self, event: QEvent) -> bool:
        if (position := tip_position(event)) is not None:
            return show_tip(self, position, description(self.live.scene, self.marks_at(position)))
        return super().event(event)

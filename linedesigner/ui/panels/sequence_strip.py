"""The sequence of models as a row of chips that can be dragged into order."""

from dataclasses import replace

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QWidget

from linedesigner.drawing.strokes import NO_PEN, on_colour, text
from linedesigner.drawing.theme import pen
from linedesigner.ui.canvas.gestures import Gesture, GestureRunner, Keys
from linedesigner.ui.solving.live_balance import LiveBalance

CHIP, GAP = 26, 3


class SequenceStrip(QWidget):
    def __init__(self, live: LiveBalance) -> None:
        super().__init__()
        self.live, self.document, self.runner = live, live.document, GestureRunner(self)
        self.held: int | None = None

    @property
    def across(self) -> int:
        return max(1, self.width() // (CHIP + GAP))

    def chip(self, index: int) -> QRectF:
        down, along = divmod(index, self.across)
        return QRectF(along * (CHIP + GAP) + 1, down * (CHIP + GAP) + 2, CHIP, CHIP)

    def index_at(self, position: QPointF) -> int:
        along, down = (max(0, int(value // (CHIP + GAP))) for value in (position.x(), position.y()))
        return min(down * self.across + min(along, self.across - 1), len(self.document.line.mix) - 1)

    def follow(self) -> None:
        self.setFixedHeight(int(self.chip(len(self.document.line.mix) - 1).bottom()) + 3)
        self.update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.follow()

    def paintEvent(self, event: QPaintEvent) -> None:
        scene = self.live.scene
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for index, model in enumerate(self.document.line.mix):
                colour = scene.model_colours.get(model, scene.theme.model(None))
                painter.setPen(pen(scene.theme.text, 2) if index == self.held else NO_PEN)
                painter.setBrush(colour)
                painter.drawRoundedRect(self.chip(index), 5, 5)
                text(painter, self.chip(index), model[:2], on_colour(colour), 11, True)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self.runner.press(Reorder(self, self.index_at(event.position())), event.position())

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self.runner.move(event.position(), event.modifiers())

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self.runner.release()


class Reorder(Gesture):
    def __init__(self, strip: SequenceStrip, index: int) -> None:
        self.strip, self.index, self.line = strip, index, strip.document.line

    def move(self, position: QPointF, keys: Keys) -> None:
        if (place := self.strip.index_at(position)) != self.strip.held:
            self.strip.held, order = place, list(self.line.mix)
            order.insert(place, order.pop(self.index))
            self.strip.document.preview(
                self.strip.document.committed.with_line(replace(self.line, sequence=tuple(order)))
            )

    def end(self) -> None:
        self.strip.held = None
        self.strip.document.commit("Reorder the sequence")

    def cancel(self) -> None:
        self.strip.held = None
        self.strip.document.abort()

"""Edit a few values in place, over a canvas."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from PySide6.QtCore import QEvent, QObject, QPointF, Qt
from PySide6.QtGui import QFocusEvent, QKeyEvent
from PySide6.QtWidgets import QApplication, QFrame, QLineEdit, QWidget

from linedesigner.ui.widgets.style import label, row


class Entry(NamedTuple):
    name: str
    text: str
    width: int
    unit: str = ""


class InlineEditor(QFrame):
    """Text boxes over a canvas.

    Enter, or a click elsewhere, accepts; Esc cancels. After Enter it stays open if `accept` returns false.
    """

    def __init__(self, canvas: QWidget, centre: QPointF, entries: Sequence[Entry], accept: Callable[..., bool]) -> None:
        super().__init__(canvas)
        self.setObjectName("banner")
        self._canvas, self._accept, self._is_open = canvas, accept, True
        self.boxes = [QLineEdit(entry.text, placeholderText=entry.name) for entry in entries]
        layout = row(margins=(5, 4), spacing=4)
        for box, entry in zip(self.boxes, entries, strict=True):
            box.setFixedWidth(entry.width)
            box.setAccessibleName(entry.name)
            box.installEventFilter(self)
            layout.addWidget(box)
            if entry.unit:
                layout.addWidget(label(entry.unit, "muted"))
        self.setLayout(layout)
        self.adjustSize()
        x = min(max(0, int(centre.x()) - self.width() // 2), canvas.width() - self.width())
        self.move(x, min(max(0, int(centre.y()) - self.height() // 2), canvas.height() - self.height()))
        self.show()
        self.boxes[0].setFocus()
        self.boxes[0].selectAll()

    def finish(self, accepting: bool, may_stay: bool = False) -> None:
        if not self._is_open:
            return
        self._is_open = False
        if accepting and not self._accept(*(box.text() for box in self.boxes)) and may_stay:
            self._is_open = True
            return
        if self.isAncestorOf(QApplication.focusWidget() or self._canvas):
            self._canvas.setFocus()
        self.hide()
        self.deleteLater()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Escape):
            self.finish(accepting=event.key() != Qt.Key.Key_Escape, may_stay=True)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QFocusEvent) and event.lostFocus() and event.reason() != Qt.FocusReason.PopupFocusReason:
            focus = QApplication.focusWidget()
            if focus is not None and focus not in self.boxes:
                self.finish(accepting=True)
        return False

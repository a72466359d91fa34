"""Messages that float over the window, so that none of them interrupts a drag or shifts the pictures."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, QObject, QTimer
from PySide6.QtWidgets import QFrame, QPushButton, QWidget

from linedesigner.drawing.strokes import text_width
from linedesigner.ui.widgets.style import action, button_for, label, menu_text, restyle, row

Remedy = tuple[str, Callable[[], object]]  # a button's words, and what it does

Message = tuple[str, bool, tuple[Remedy, ...]]  # its words, whether it is an alarm, and its buttons
NOTE_SECONDS = 8
MOST_REMEDIES = 3


class Banner(QFrame):
    """Shows a passing message if there is one, and else the standing one."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setObjectName("banner")
        self.words = label(wraps=True)
        self.buttons = [QPushButton() for _ in range(MOST_REMEDIES)]
        self.closer = button_for(action(self, "Dismiss", self.dismiss, symbol="close"))
        layout = row(self.words, *self.buttons, self.closer, margins=(12, 6), spacing=10)
        layout.setStretch(0, 1)
        self.setLayout(layout)
        self._standing: Message = ("", False, ())
        self._passing: Message = ("", False, ())
        self._dismissed = ""
        self._timer = QTimer(self, singleShot=True, interval=NOTE_SECONDS * 1000)
        self._timer.timeout.connect(self.dismiss)
        for index, button in enumerate(self.buttons):
            button.clicked.connect(lambda _=False, index=index: self._remedy(index))
        parent.installEventFilter(self)
        self.hide()

    @property
    def message(self) -> str:
        return "" if self.isHidden() else self.words.text()

    def note(self, words: str, *remedies: Remedy) -> None:
        self._passing = words, False, remedies
        self._timer.stop() if remedies else self._timer.start()
        self._show()

    def alarm(self, words: str, *remedies: Remedy) -> None:
        self._passing = words, True, remedies
        self._timer.stop()
        self._show()

    def stand(self, words: str, is_alarm: bool = True, remedies: tuple[Remedy, ...] = ()) -> None:
        changed, self._standing = words != self._standing[0], (words, is_alarm, remedies)
        if changed:
            self._dismissed = ""
            self._show()

    def clear_passing(self) -> None:
        """Remove the passing message, unless it is an offer that awaits an answer."""
        if self._passing[0] and not self._passing[2]:
            self.dismiss()

    def dismiss(self) -> None:
        self._timer.stop()
        self._dismissed = self._dismissed if self._passing[0] else self._standing[0]
        self._passing = ("", False, ())
        self._show()

    def _remedy(self, index: int) -> None:
        words, _, remedies = self._passing if self._passing[0] else self._standing
        if words == self._passing[0]:
            self.dismiss()
        remedies[index][1]()

    def _show(self) -> None:
        words, is_alarm, remedies = self._passing if self._passing[0] else self._standing
        self.words.setText(words[:1200])
        for index, button in enumerate(self.buttons):
            button.setVisible(index < len(remedies))
            button.setText(menu_text(remedies[index][0]) if index < len(remedies) else "")
        restyle(self, "alarm", is_alarm)
        self.setVisible(bool(words) and words != self._dismissed)
        self._place()

    def _place(self) -> None:
        parent, layout = self.parentWidget(), self.layout()
        assert parent and layout
        buttons = sum(button.sizeHint().width() + 10 for button in self.buttons if button.text())
        width = int(min(parent.width() - 40, 780, text_width(self.words.text()) + buttons + 84))
        layout.invalidate()
        self.setGeometry((parent.width() - width) // 2, 36, width, max(40, layout.heightForWidth(width) + 2))
        self.raise_()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Resize:
            self._place()
        return False

"""A box for a number."""

from typing import Protocol, runtime_checkable

from PySide6.QtCore import QLocale, Qt
from PySide6.QtGui import QFocusEvent, QKeyEvent, QValidator, QWheelEvent
from PySide6.QtWidgets import QDoubleSpinBox, QLabel, QWidget

from linedesigner.files.cells import parse_signed
from linedesigner.model.checks import LARGEST
from linedesigner.model.errors import DesignError
from linedesigner.model.units import number


@runtime_checkable
class ShowsRefusals(Protocol):
    """A window that can say why something typed in it was not taken."""

    def refuse(self, reason: str) -> None: ...


class NumberBox(QDoubleSpinBox):
    """It reads numbers as the task table does, shows no trailing zeros, and reports only complete values.

    Every key is let in, and the text is judged as a whole: dropping the keys that do not fit would turn 0:25 into 25.
    Text that is refused gives way to the old value, and the box's window is told why.
    """

    def __init__(self, least: float = 0.0, most: float = LARGEST, whole: bool = False) -> None:
        super().__init__()
        self.setLocale(QLocale.c())
        self.setDecimals(0 if whole else 9)
        self.setRange(least, most)
        self.setKeyboardTracking(False)
        if not whole:
            self.setStepType(QDoubleSpinBox.StepType.AdaptiveDecimalStepType)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMinimumWidth(50)

    def textFromValue(self, value: float) -> str:
        return number(value, 5 if value >= 10 else 4)

    def _read(self, text: str) -> float:
        text = text.removesuffix(self.suffix()).strip().removesuffix(self.suffix().strip()).strip()
        if text == self.textFromValue(self.value()):
            return self.value()
        what = f"the {self.accessibleName().lower() or 'value'}"
        value = parse_signed(text, what)
        if not self.decimals() and not value.is_integer():
            raise DesignError(f"{what} must be a whole number")
        if value < self.minimum():
            raise DesignError(f"{what} must be at least {number(self.minimum())}")
        if value > self.maximum():
            raise DesignError(f"{what} must be at most {number(self.maximum())}")
        return value

    def _fault(self, text: str) -> str:
        try:
            self._read(text)
        except DesignError as error:
            return str(error)
        return ""

    def valueFromText(self, text: str) -> float:
        return self.value() if self._fault(text) else self._read(text)

    def validate(self, text: str, position: int) -> tuple[QValidator.State, str, int]:
        return QValidator.State.Intermediate if self._fault(text) else QValidator.State.Acceptable, text, position

    def fixup(self, text: str) -> str:
        """Qt's own would remove the commas."""
        return text

    def _refuse_fault(self) -> bool:
        if fault := self._fault(self.text()):
            self.lineEdit().setText(self.textFromValue(self.value()) + self.suffix())
            self.selectAll()
            if isinstance(window := self.window(), ShowsRefusals):
                window.refuse(fault)
        return bool(fault)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if not (event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self._refuse_fault()):
            super().keyPressEvent(event)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        self._refuse_fault()
        super().focusOutEvent(event)

    def wheelEvent(self, event: QWheelEvent) -> None:
        """Ignore the wheel, so that scrolling a panel does not change the numbers that pass under the mouse."""
        super().wheelEvent(event) if self.hasFocus() else event.ignore()

    def display(self, value: float, unit: str = "") -> None:
        """Show a value without reporting it."""
        self.blockSignals(True)
        if self.suffix().strip() != unit:
            self.setSuffix(f" {unit}" if unit else "")
        if self.value() != round(value, 9):
            self.setValue(value)
        self.blockSignals(False)


class RefusalLabel(QLabel):
    """Says in a dialog why a number was refused, and holds its OK button back until a number is changed."""

    def __init__(self, confirm: QWidget, boxes: list[NumberBox]) -> None:
        super().__init__(wordWrap=True, textFormat=Qt.TextFormat.PlainText)
        self.confirm = confirm
        self.setProperty("role", "danger")
        self.hide()
        for box in boxes:
            box.lineEdit().textEdited.connect(self._forget)
            box.valueChanged.connect(self._forget)

    def tell(self, reason: str) -> None:
        self.setText(f"Not changed: {reason}.")
        self.show()
        self.confirm.setEnabled(False)

    def _forget(self) -> None:
        self.hide()
        self.confirm.setEnabled(True)

"""Let the keys for Undo and Redo reach the design from a box that keeps the focus."""

from PySide6.QtCore import QEvent, QObject, Qt, SignalInstance
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import (
    QAbstractItemView,
    QAbstractSpinBox,
    QApplication,
    QComboBox,
    QLineEdit,
    QPlainTextEdit,
    QTextEdit,
    QWidget,
)

from linedesigner.ui.widgets.inline_editor import InlineEditor

BOXES = (QLineEdit, QAbstractSpinBox, QComboBox, QPlainTextEdit, QTextEdit)


class UndoKeys(QObject):
    """Qt gives those keys to any text box. Here a box keeps them only while it holds typing that is not yet entered."""

    def __init__(self, window: QWidget, entered: SignalInstance) -> None:
        super().__init__(window)
        self._window, self._is_typing = window, False
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        application.focusChanged.connect(self._watch)
        entered.connect(self._end_typing)

    def _end_typing(self) -> None:
        self._is_typing = False

    def _watch(self, _: QWidget | None, box: QWidget | None) -> None:
        self._end_typing()
        if isinstance(box, BOXES) and box.window() is self._window and not _closes_on_enter(box):
            box.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QKeyEvent):
            return False
        is_history = _is_undo_or_redo(event)
        if event.type() == QEvent.Type.KeyPress and not is_history:
            is_enter = event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)
            self._is_typing = not is_enter and (self._is_typing or _changes_text(event))
        if event.type() == QEvent.Type.ShortcutOverride and is_history and not (self._is_typing and _can_undo(watched)):
            event.ignore()
            return True
        return False


def _is_undo_or_redo(event: QKeyEvent) -> bool:
    has_control = bool(event.modifiers() & Qt.KeyboardModifier.ControlModifier)
    return has_control and event.key() in (Qt.Key.Key_Z, Qt.Key.Key_Y)


def _changes_text(event: QKeyEvent) -> bool:
    if event.modifiers() == Qt.KeyboardModifier.ControlModifier:
        return event.matches(QKeySequence.StandardKey.Paste) or event.matches(QKeySequence.StandardKey.Cut)
    return bool(event.text()) and event.key() != Qt.Key.Key_Escape


def _can_undo(box: QObject) -> bool:
    if isinstance(box, QPlainTextEdit | QTextEdit):
        return box.document().isUndoAvailable()
    line = box if isinstance(box, QLineEdit) else box.findChild(QLineEdit)
    return line is not None and line.isUndoAvailable()


def _closes_on_enter(box: QWidget) -> bool:
    """Whether it edits a cell or a node, which must not be undone from under it."""
    widget: QWidget | None = box
    while widget is not None:
        is_editing = isinstance(widget, QAbstractItemView) and widget.state() == QAbstractItemView.State.EditingState
        if is_editing or isinstance(widget, InlineEditor):
            return True
        widget = widget.parentWidget()
    return False

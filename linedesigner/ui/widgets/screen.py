"""Keep windows within the screen."""

from PySide6.QtCore import QMargins, QSize
from PySide6.QtWidgets import QWidget

FRAME = QMargins(8, 40, 8, 8)  # an estimate: the system adds the real one only once the window is shown


def room_for(window: QWidget) -> QSize:
    return window.screen().availableSize().shrunkBy(FRAME)


def resize_within_screen(window: QWidget, width: int, height: int) -> None:
    window.resize(QSize(width, height).boundedTo(room_for(window)))


def show_within_screen(window: QWidget) -> None:
    """Show a window, maximised if it would not fit the screen otherwise."""
    room = room_for(window)
    if window.width() > room.width() or window.height() > room.height():
        window.resize(window.size().boundedTo(room))
        window.showMaximized()
    else:
        window.show()

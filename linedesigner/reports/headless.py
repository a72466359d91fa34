"""Qt without a display."""

import sys

from PySide6.QtWidgets import QApplication

from linedesigner.drawing.theme import font

_kept: list[QApplication] = []


def ensure_application() -> None:
    """Start Qt if it is not running. A display is used only on Windows and macOS, which always have one."""
    if QApplication.instance() is None:
        platform = [] if sys.platform in ("win32", "darwin") else ["-platform", "offscreen"]
        _kept.append(QApplication(["linedesigner", *platform]))
        _kept[0].setFont(font())

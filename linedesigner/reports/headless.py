"""Qt without a display."""

import sys

from PySide6.QtWidgets import QApplication

from linedesigner.drawing.theme import font

_kept: list[QApplication] = []


def ensure_application() -> None:
    """Windows and macOS can always paint; elsewhere a display may be missing, so none is used."""
    if QApplication.instance() is None:
        platform = [] if sys.platform in ("win32", "darwin") else ["-platform", "offscreen"]
        _kept.append(QApplication(["linedesigner", *platform]))
        _kept[0].setFont(font())

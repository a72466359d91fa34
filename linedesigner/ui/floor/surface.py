"""What a gesture, a handle or a tool may use of the floor canvas."""

from collections.abc import Callable
from typing import NamedTuple, Protocol

from PySide6.QtCore import QPointF
from PySide6.QtGui import QPainter

from linedesigner.ui.canvas.gestures import Gesture, Keys
from linedesigner.ui.canvas.surface import Surface
from linedesigner.ui.solving.live_balance import LiveBalance
from linedesigner.ui.widgets.inline_editor import Entry


class Tool(NamedTuple):
    """It serves for one gesture, unless it can `paint` its work so far: then it stays until it is put down.

    Enter and a double-click `finish` that work, and Backspace goes `back` a step.
    """

    hint: str
    begin: Callable[["FloorSurface", QPointF], Gesture]
    paint: Callable[["FloorSurface", QPainter, QPointF], None] | None = None
    finish: Callable[["FloorSurface"], None] | None = None
    back: Callable[[], "Tool"] | None = None


class FloorSurface(Surface, Protocol):
    live: LiveBalance
    keeps_fit: bool
    keys: Keys  # those held when the mouse last moved or was pressed

    def snaps(self, keys: Keys) -> bool: ...

    def snapped(self, value: float, keys: Keys) -> float: ...

    def fit(self) -> None: ...

    def use(self, tool: Tool | None) -> None: ...

    def ask(self, position: QPointF, entry: Entry, accept: Callable[[str], bool]) -> None: ...

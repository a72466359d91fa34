"""What a gesture, a handle or a tool may use of the floor canvas."""

from collections.abc import Callable
from typing import NamedTuple, Protocol

from PySide6.QtCore import QPointF

from linedesigner.ui.canvas.gestures import Gesture, Keys
from linedesigner.ui.canvas.surface import Surface
from linedesigner.ui.solving.live_balance import LiveBalance
from linedesigner.ui.widgets.inline_editor import Entry


class Tool(NamedTuple):
    """It serves for one gesture."""

    hint: str
    begin: Callable[["FloorSurface", QPointF], Gesture]


class FloorSurface(Surface, Protocol):
    live: LiveBalance
    keeps_fit: bool

    def snaps(self, keys: Keys) -> bool: ...

    def snapped(self, value: float, keys: Keys) -> float: ...

    def fit(self) -> None: ...

    def use(self, tool: Tool | None) -> None: ...

    def ask(self, position: QPointF, entry: Entry, accept: Callable[[str], bool]) -> None: ...

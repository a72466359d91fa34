"""What a gesture may use of the precedence canvas."""

from collections.abc import Mapping
from typing import Protocol

from PySide6.QtCore import QPointF, Qt

from linedesigner.drawing.graph.picture import GraphPicture
from linedesigner.model.balance import TaskRef
from linedesigner.model.design import Point
from linedesigner.ui.canvas.surface import Surface


class GraphSurface(Surface, Protocol):
    picture: GraphPicture
    lifted: frozenset[str]  # the tasks that a drag paints itself, which the still picture leaves out

    def task_at(self, position: QPointF) -> TaskRef | None: ...

    def selected_tasks(self) -> frozenset[str]: ...

    def place(self, positions: Mapping[str, Point]) -> None: ...

    def add_task(self, point: Point, after: str | None = None) -> None: ...

    def setCursor(self, cursor: Qt.CursorShape, /) -> None: ...

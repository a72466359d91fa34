"""What the views of tasks and stations have in common."""

from dataclasses import replace

from PySide6.QtCore import QEvent, QPoint, QPointF
from PySide6.QtGui import QHelpEvent
from PySide6.QtWidgets import QToolTip, QWidget

from linedesigner.drawing.scene import Marks, Scene
from linedesigner.editing import handwork
from linedesigner.model.balance import TaskRef
from linedesigner.ui.document import Document
from linedesigner.ui.solving.live_balance import LiveBalance
from linedesigner.ui.widgets.style import tooltip


def marks_for(task: TaskRef | None, station: int | None) -> Marks:
    return Marks(frozenset([task])) if task else Marks(stations=frozenset([station] if station else []))


def description(scene: Scene, marks: Marks) -> str:
    if marks.tasks:
        return scene.describe(min(marks.tasks))
    return scene.describe_station(min(marks.stations)) if marks.stations else ""


def name_station(live: LiveBalance, number: int, name: str) -> None:
    """Name a station of the balance on show, as one undo step."""
    balance = live.scene.evaluation.balance
    if number <= len(balance.stations) and (named := handwork.name_station(balance, number, name)) != balance:
        live.document.edit("Rename station", replace(live.document.design, balance=named))


def tip_position(event: QEvent) -> QPointF | None:
    return QPointF(event.pos()) if event.type() == QEvent.Type.ToolTip and isinstance(event, QHelpEvent) else None


def show_tip(widget: QWidget, position: QPointF, words: str) -> bool:
    QToolTip.showText(widget.mapToGlobal(position.toPoint()), tooltip(words), widget)
    return True


def ask_for_menu(document: Document, view: QWidget, under: Marks, position: QPoint) -> None:
    """Open the context menu: for the selection if the mouse is on a part of it, or else for what is under the mouse."""
    if not (under.tasks & document.marks.tasks or under.links & document.marks.links):
        document.select(under)
    document.menu_wanted.emit(view, view.mapToGlobal(position))

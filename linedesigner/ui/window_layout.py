"""Share out the window's width, and remember its size and the places of its dividers."""

from PySide6.QtCore import QByteArray
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QSplitter, QWidget

from linedesigner.ui.session import Settings
from linedesigner.ui.workspace import VIEWS, Workspace

PANEL_SHARE, PANEL_WIDTHS = 0.3, (300, 580)
INSPECTOR_SHARE, INSPECTOR_WIDTHS = 0.19, (236, 340)


class Columns(QSplitter):
    """The panels, the workspace and the inspector. The sides grow with the window until the user drags a divider."""

    def __init__(self, panels: QWidget, workspace: QWidget, inspector: QWidget) -> None:
        super().__init__()
        self.is_dragged = False
        for part in (panels, workspace, inspector):
            self.addWidget(part)
        inspector.setMinimumWidth(220)
        self.setStretchFactor(1, 1)
        self.setCollapsible(0, False)
        self.setCollapsible(1, False)
        self.splitterMoved.connect(self._keep)

    def _keep(self) -> None:
        self.is_dragged = True

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if not self.is_dragged:
            left, right = (
                min(most, max(least, round(share * self.width())))
                for share, (least, most) in ((PANEL_SHARE, PANEL_WIDTHS), (INSPECTOR_SHARE, INSPECTOR_WIDTHS))
            )
            self.setSizes([left, self.width() - left - right - 2 * self.handleWidth(), right])


def remember(settings: Settings, window: QWidget, workspace: Workspace) -> None:
    settings.set("geometry", bytes(window.saveGeometry().data()).hex())
    settings.set("view", workspace.view)
    if workspace.isVisible():
        settings.set("columns dragged", any(each.is_dragged for each in window.findChildren(Columns)))
        settings.set("dividers", [bytes(each.saveState().data()).hex() for each in window.findChildren(QSplitter)])


def restore(settings: Settings, window: QWidget, workspace: Workspace) -> None:
    window.restoreGeometry(QByteArray.fromHex(settings.get("geometry", "").encode()))
    if (view := settings.get("view", "")) in VIEWS:
        workspace.show_view(view)
    for columns in window.findChildren(Columns):
        columns.is_dragged = settings.get("columns dragged", False)
    splitters, states = window.findChildren(QSplitter), settings.get("dividers", [])
    if len(splitters) == len(states):
        for splitter, state in zip(splitters, states, strict=True):
            splitter.restoreState(QByteArray.fromHex(str(state).encode()))

"""Remember the window's size and the places of its dividers."""

from PySide6.QtCore import QByteArray
from PySide6.QtWidgets import QSplitter, QWidget

from linedesigner.ui.session import Settings
from linedesigner.ui.workspace import VIEWS, Workspace


def remember(settings: Settings, window: QWidget, workspace: Workspace) -> None:
    settings.set("geometry", bytes(window.saveGeometry().data()).hex())
    settings.set("view", workspace.view)
    if workspace.isVisible():
        settings.set("dividers", [bytes(each.saveState().data()).hex() for each in window.findChildren(QSplitter)])


def restore(settings: Settings, window: QWidget, workspace: Workspace) -> None:
    window.restoreGeometry(QByteArray.fromHex(settings.get("geometry", "").encode()))
    if (view := settings.get("view", "")) in VIEWS:
        workspace.show_view(view)
    splitters, states = window.findChildren(QSplitter), settings.get("dividers", [])
    if len(splitters) == len(states):
        for splitter, state in zip(splitters, states, strict=True):
            splitter.restoreState(QByteArray.fromHex(str(state).encode()))

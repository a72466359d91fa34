"""The menu bar and the tool bar."""

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMenu, QSizePolicy, QToolBar, QWidget

from linedesigner.floor.track import reshaped
from linedesigner.model.design import Shape
from linedesigner.ui.style import ICON_NAME, action, button_for

if TYPE_CHECKING:
    from linedesigner.ui.window import Window

Key = QKeySequence.StandardKey


def fill(menu: QMenu, *entries: QAction | None) -> QMenu:
    for entry in entries:
        menu.addSeparator() if entry is None else menu.addAction(entry)
    return menu


class Menus:
    def __init__(self, window: "Window") -> None:
        self.window, self.document = window, window.document
        self._make_file_actions()
        self._make_edit_actions()
        self._make_balance_actions()
        bar = window.menuBar()
        home = action(window, "Start pa&ge", window.show_start_page, symbol="home-outline")
        leave = action(window, "&Quit", window.close, "Ctrl+Q")
        fill(
            bar.addMenu("&File"),
            self.new,
            self.open,
            home,
            None,
            self.save,
            self.save_as,
            None,
            self.pdf,
            self.png,
            None,
            leave,
        )
        self._editing = [
            fill(bar.addMenu("&Edit"), self.undo, self.redo, None, window.tasks.add, window.tasks.remove),
            fill(bar.addMenu("&View"), *window.workspace.views.actions()),
            fill(bar.addMenu("&Balance"), *self.shapes.values(), None, self.longer, self.cancel),
        ]
        self.toolbar = self._make_toolbar()
        window.live.updated.connect(self._follow)
        self.document.selected.connect(self._follow)

    def _make_file_actions(self) -> None:
        window, filing = self.window, self.window.filing
        self.new = action(window, "&New design", filing.new, Key.New, "file-outline")
        self.open = action(window, "&Open…", filing.choose_and_open, Key.Open, "folder-open-outline")
        self.save = action(window, "&Save", filing.save, Key.Save, "content-save-outline")
        self.save_as = action(window, "Save &as…", filing.save_as, "Ctrl+Shift+S")
        self.pdf = action(
            window, "Export &PDF…", partial(filing.export, "PDF report", ".pdf"), "Ctrl+P", "file-pdf-box"
        )
        self.png = action(window, "Export PN&G…", partial(filing.export, "Picture", ".png"), symbol="image-outline")

    def _make_edit_actions(self) -> None:
        self.undo = self.document.history.createUndoAction(self.window, "&Undo")
        self.redo = self.document.history.createRedoAction(self.window, "&Redo")
        self.undo.setShortcuts(Key.Undo)
        self.redo.setShortcuts([QKeySequence("Ctrl+Y"), QKeySequence("Ctrl+Shift+Z")])
        self.undo.setProperty(ICON_NAME, "undo")
        self.redo.setProperty(ICON_NAME, "redo")

    def _make_balance_actions(self) -> None:
        window, group = self.window, QActionGroup(self.window)
        self.shapes: dict[Shape, QAction] = {
            "straight": action(window, "&Straight", partial(self._reshape, "straight"), "Ctrl+L", "arrow-right"),
            "u": action(window, "&U-line", partial(self._reshape, "u"), "Ctrl+U", "arrow-u-left-bottom"),
        }
        for choice in self.shapes.values():
            choice.setCheckable(True)
            group.addAction(choice)
        self.longer = action(window, "Search &longer", window.live.search_longer, "F5")
        self.cancel = action(window, "&Cancel the search", window.live.cancel, "Ctrl+.")

    def _make_toolbar(self) -> QToolBar:
        bar = self.window.addToolBar("Tools")
        bar.setObjectName("tools")
        bar.setMovable(False)
        bar.setIconSize(QSize(18, 18))
        bar.setContextMenuPolicy(Qt.ContextMenuPolicy.PreventContextMenu)
        bar.addActions([self.new, self.open, self.save, self.undo, self.redo])
        spring = QWidget()
        spring.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        for group in (self.window.workspace.views.actions(), list(self.shapes.values())):
            bar.addSeparator()
            for each in group:
                bar.addWidget(button_for(each, with_text=True))
        bar.addWidget(spring)
        bar.addWidget(button_for(self.pdf, with_text=True))
        return bar

    def set_editing(self, is_editing: bool) -> None:
        """On the start page there is nothing to edit."""
        self.toolbar.setVisible(is_editing)
        for each in (self.save, self.save_as, self.pdf, self.png, *(menu.menuAction() for menu in self._editing)):
            each.setEnabled(is_editing)

    def _reshape(self, shape: Shape) -> None:
        self.document.edit("Change shape", self.document.design.with_line(reshaped(self.document.line, shape)))

    def _follow(self) -> None:
        live = self.window.live
        self.shapes[self.document.line.shape].setChecked(True)
        self.cancel.setEnabled(live.solving)
        self.longer.setEnabled(live.result is not None and live.result.status in ("feasible", "unknown"))

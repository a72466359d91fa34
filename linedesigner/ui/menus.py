"""The menu bar, the tool bar and the context menus."""

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QPoint, QSize, Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMenu, QSizePolicy, QToolBar, QWidget

from linedesigner.drawing.scene import Marks
from linedesigner.model.edits import change_tasks
from linedesigner.ui.inspector.forms import VALUE_CLASSES
from linedesigner.ui.rule_menu import add_task_rules
from linedesigner.ui.style import ICON_NAME, action, button_for, fill, menu_text, one_of, switch

if TYPE_CHECKING:
    from linedesigner.ui.window import Window

Key = QKeySequence.StandardKey
MOST_STATIONS_LISTED = 30


class Menus:
    def __init__(self, window: "Window") -> None:
        self.window, self.document = window, window.document
        self._make_file_menu()
        self._editing = [
            self._make_edit_menu(),
            self._make_view_menu(),
            self._make_floor_menu(),
            self._make_balance_menu(),
            self._make_scenario_menu(),
        ]
        self.toolbar = self._make_toolbar()
        self.context = QMenu(window)
        self.document.menu_wanted.connect(self._show_context_menu)

    def _make_file_menu(self) -> None:
        window, filing = self.window, self.window.filing
        self.new = action(window, "&New design", filing.new, Key.New, "file-outline")
        self.open = action(window, "&Open…", filing.choose_and_open, Key.Open, "folder-open-outline")
        self.from_clipboard = action(window, "Paste from a spreads&heet", filing.open_clipboard)
        self.save = action(window, "&Save", filing.save, Key.Save, "content-save-outline")
        self.save_as = action(window, "Save &as…", filing.save_as, "Ctrl+Shift+S")
        self.pdf = action(
            window, "Export &PDF…", partial(filing.export, "PDF report", ".pdf"), "Ctrl+P", "file-pdf-box"
        )
        self.png = action(window, "Export PN&G…", partial(filing.export, "Picture", ".png"))
        menu = fill(window.menuBar().addMenu("&File"), self.new, self.open)
        self.recent = menu.addMenu("Open &recent")
        self.recent.aboutToShow.connect(self._list_recent)
        home = action(window, "Samp&les", window.show_start_page)
        leave = action(window, "&Quit", window.close, "Ctrl+Q")
        fill(menu, self.from_clipboard, home, None, self.save, self.save_as, None, self.pdf, self.png, None, leave)

    def _list_recent(self) -> None:
        self.recent.clear()
        for path in self.window.settings.recent:
            self.recent.addAction(action(self.recent, menu_text(str(path)), partial(self.window.filing.open, path)))
        if self.recent.isEmpty():
            self.recent.addAction("None yet").setEnabled(False)

    def _make_edit_menu(self) -> QMenu:
        window, edit = self.window, self.window.editing
        self.undo = self.document.history.createUndoAction(window, "&Undo")
        self.redo = self.document.history.createRedoAction(window, "&Redo")
        self.undo.setShortcuts(Key.Undo)
        self.redo.setShortcuts([QKeySequence("Ctrl+Y"), QKeySequence("Ctrl+Shift+Z")])
        self.undo.setProperty(ICON_NAME, "undo")
        self.redo.setProperty(ICON_NAME, "redo")
        return fill(
            window.menuBar().addMenu("&Edit"),
            self.undo,
            self.redo,
            None,
            edit.cut,
            edit.copy,
            edit.paste,
            edit.duplicate,
            edit.delete,
            edit.select_all,
            None,
            window.tasks.add,
            window.workspace.find_task,
            None,
            edit.tidy,
            window.workspace.redundant,
            edit.prune,
        )

    def _make_view_menu(self) -> QMenu:
        window, space = self.window, self.window.workspace
        self.themes = {
            name: action(window, f"{name.capitalize()} theme", partial(window.choose_theme, name))
            for name in ("system", "light", "dark")
        }
        one_of(window, self.themes.values())
        return fill(
            window.menuBar().addMenu("&View"),
            *space.views.values(),
            None,
            *space.zooms,
            None,
            *window.balancing.colours.values(),
            None,
            *self.themes.values(),
        )

    def _make_floor_menu(self) -> QMenu:
        window, floor = self.window, self.window.workspace.floor
        self.grid = switch(window, "Show the &grid", floor.show_grid, True)
        self.snap = switch(window, "S&nap to the grid", partial(setattr, floor, "snapping"), True)
        return fill(
            window.menuBar().addMenu("F&loor"),
            *(button.choose for button in window.workspace.pieces),
            window.lines.duplicate,
            window.lines.bring,
            None,
            window.lines.arrange,
            window.lines.distances,
            None,
            window.editing.turn,
            window.editing.mirror,
            None,
            self.grid,
            self.snap,
            None,
            *window.plant_image.actions,
        )

    def _make_balance_menu(self) -> QMenu:
        own, running = self.window.balancing, self.window.running
        menu = fill(self.window.menuBar().addMenu("&Balance"), *own.shapes.values(), None)
        fill(menu.addMenu("Second &goal"), *own.goals.values())
        fill(menu.addMenu("Me&thod"), *own.methods.values())
        return fill(
            menu,
            own.compare,
            own.ranges,
            None,
            own.add,
            own.split,
            own.remove,
            own.lock,
            own.resume,
            None,
            running.mark,
            running.rebalance,
            running.restore,
            running.forget,
            None,
            self.window.workspace.player.watch,
            None,
            own.longer,
            own.cancel,
        )

    def _make_scenario_menu(self) -> QMenu:
        own, space = self.window.scenarios, self.window.workspace

        def compare() -> None:
            space.show_view("Charts")
            space.charts.bring(space.charts.scenarios)

        self.compare = action(self.window, "&Compare scenarios", compare)
        rename = action(self.window, "&Rename this scenario", self._rename_scenario)
        for each in (self.compare, rename):
            each.setEnabled(False)
            own.remove.enabledChanged.connect(each.setEnabled)
        return fill(self.window.menuBar().addMenu("&Scenario"), own.add, rename, own.remove, None, self.compare)

    def _rename_scenario(self) -> None:
        self.document.select(Marks())
        self.document.field_wanted.emit("Scenario")

    def _make_toolbar(self) -> QToolBar:
        bar = self.window.addToolBar("Tools")
        bar.setObjectName("tools")
        bar.setMovable(False)
        bar.setIconSize(QSize(18, 18))
        bar.setContextMenuPolicy(Qt.ContextMenuPolicy.PreventContextMenu)
        bar.addActions([self.new, self.open, self.save, self.undo, self.redo, self.window.editing.delete])
        spring = QWidget()
        spring.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        for group in (self.window.workspace.views.values(), self.window.balancing.shapes.values()):
            bar.addSeparator()
            for each in group:
                bar.addWidget(button_for(each, with_text=True))
        bar.addWidget(spring)
        bar.addWidget(self.window.scenarios.box)
        bar.addAction(self.window.scenarios.add)
        bar.addSeparator()
        bar.addWidget(button_for(self.pdf, with_text=True))
        return bar

    def set_editing(self, is_editing: bool) -> None:
        """On the start page there is nothing to edit."""
        self.toolbar.setVisible(is_editing)
        for each in (self.save, self.save_as, self.pdf, self.png, *(menu.menuAction() for menu in self._editing)):
            each.setEnabled(is_editing)

    def _show_context_menu(self, view: QWidget, position: QPoint) -> None:
        self.context.deleteLater()
        self.context = fill(QMenu(self.window), *self._entries(view))
        if self.document.marks.tasks:
            self._add_task_entries(self.context)
        self.context.popup(position)

    def _entries(self, view: QWidget) -> list[QAction | None]:
        marks, space = self.document.marks, self.window.workspace
        edit, own = self.window.editing, self.window.balancing
        if marks.tasks:
            return [edit.cut, edit.copy, edit.paste, edit.duplicate, edit.delete, None]
        if marks.links:
            return [edit.delete]
        if marks.line or marks.obstacle is not None:
            return [edit.turn, edit.mirror, None, edit.duplicate, edit.delete]
        if view is space.floor and not marks.stations:
            return [
                *(button.choose for button in space.pieces),
                None,
                *self.window.plant_image.actions,
                None,
                self.grid,
                self.snap,
            ]
        if view in (space.graph, self.window.tasks.table):
            return [self.window.tasks.add, edit.paste, edit.select_all, None, edit.tidy, space.redundant, edit.prune]
        return [own.add, own.split, own.remove, own.lock, own.resume, None, *own.colours.values()]

    def _add_task_entries(self, menu: QMenu) -> None:
        design, refs, live = self.document.design, self.document.marks.tasks, self.window.live
        add_task_rules(menu, live, self.document.field_wanted.emit)
        menu.addAction(self.window.balancing.lock)
        classes = menu.addMenu("Value class")
        for key, words in VALUE_CLASSES.items():
            run = partial(
                self.document.edit, "Change value class", partial(change_tasks, design, refs, value_class=key)
            )
            classes.addAction(action(classes, words, run))
        if len(refs) == 1 and live.has_balance and live.scene.evaluation.station_count <= MOST_STATIONS_LISTED:
            stations = menu.addMenu("Move to station")
            for number in range(1, live.scene.evaluation.station_count + 1):
                stations.addAction(
                    action(stations, str(number), partial(self.window.balancing.move_task, min(refs), number))
                )

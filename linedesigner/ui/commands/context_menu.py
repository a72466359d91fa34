"""The context menu of whatever is selected."""

from functools import partial

from PySide6.QtCore import QPoint
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QWidget

from linedesigner.editing.edits import change_tasks
from linedesigner.ui.commands.menus import Menus
from linedesigner.ui.commands.parts import WindowParts
from linedesigner.ui.commands.rule_menu import add_task_rules
from linedesigner.ui.inspector.forms import VALUE_CLASSES
from linedesigner.ui.widgets.style import action, fill

MOST_STATIONS_LISTED = 30


class ContextMenu:
    def __init__(self, window: QWidget, parts: WindowParts, menus: Menus) -> None:
        self.window, self.parts, self.menus = window, parts, menus
        self.document, self.menu = parts.document, QMenu(window)
        self.document.menu_wanted.connect(self._show)

    def _show(self, view: QWidget, position: QPoint) -> None:
        self.menu.deleteLater()
        self.menu = fill(QMenu(self.window), *self._entries(view))
        if self.document.marks.tasks:
            self._add_task_entries(self.menu)
        self.menu.popup(position)

    def _entries(self, view: QWidget) -> list[QAction | None]:
        marks, space = self.document.marks, self.parts.workspace
        edit, own = self.parts.editing, self.parts.balancing
        if marks.tasks:
            return [edit.cut, edit.copy, edit.paste, edit.duplicate, edit.delete, None]
        if marks.links:
            return [edit.delete]
        if marks.line or marks.area:
            of_line = [edit.fix, None, own.sides, own.workplaces] * bool(marks.line)
            return [edit.turn, edit.mirror, *of_line, None, edit.duplicate, edit.delete]
        if view is space.floor and not marks.stations:
            return [
                *(button.choose for button in space.pieces),
                None,
                *space.hall_tools.choices,
                None,
                *self.parts.plant_image.actions,
                None,
                self.menus.grid,
                self.menus.snap,
            ]
        if view in (space.graph, self.parts.tasks.table):
            return [self.parts.tasks.add, edit.paste, edit.select_all, None, edit.tidy, space.redundant, edit.prune]
        return [
            own.add,
            own.split,
            own.remove,
            own.rename,
            own.lock,
            own.clear,
            own.resume,
            None,
            *own.colours.values(),
        ]

    def _add_task_entries(self, menu: QMenu) -> None:
        design, refs, live = self.document.design, self.document.marks.tasks, self.parts.live
        add_task_rules(menu, live, self.document.field_wanted.emit)
        menu.addActions([self.parts.balancing.lock, self.parts.balancing.shelve])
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
                    action(stations, str(number), partial(self.parts.balancing.move_task, min(refs), number))
                )

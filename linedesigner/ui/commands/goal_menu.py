"""The menu of second goals, some of which come and go with the design's equipment and limits."""

from dataclasses import replace
from functools import partial

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QWidget

from linedesigner.solvers.question import GOALS, goals_for
from linedesigner.ui.document import Document
from linedesigner.ui.widgets.style import menu_text


class GoalMenu(QMenu):
    """`entries` has the design's goals by key, with the chosen one ticked."""

    def __init__(self, document: Document, parent: QWidget) -> None:
        super().__init__("Second &goal", parent)
        self.document, self.entries = document, dict[str, QAction]()
        document.changed.connect(self._follow)
        self._follow()

    def _follow(self) -> None:
        goals = goals_for(self.document.design)
        if list(goals) != list(self.entries):
            for key in self.entries.keys() - GOALS.keys():
                self.removeAction(old := self.entries.pop(key))
                old.deleteLater()
            for key in [each for each in goals if each not in self.entries]:
                self.entries[key] = self.addAction(menu_text(goals[key]), partial(self._choose, key))
                self.entries[key].setCheckable(True)
        for key, entry in self.entries.items():
            entry.setChecked(key == self.document.design.second_goal)

    def _choose(self, goal: str) -> None:
        self.document.edit("Change second goal", replace(self.document.design, second_goal=goal))
        self._follow()

"""The list of problems. A click selects what a problem is about."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QListWidget, QListWidgetItem

from linedesigner.ui.document import Document
from linedesigner.ui.panels.problems import Problem, problems
from linedesigner.ui.solving.live_balance import LiveBalance
from linedesigner.ui.widgets.style import icon

MOST_LISTED = 200


class ProblemList(QListWidget):
    counted = Signal(int)

    def __init__(self, document: Document, live: LiveBalance) -> None:
        super().__init__()
        self.document, self.live = document, live
        self.problems: list[Problem] = []
        self._shown: object = None
        self.setAccessibleName("Problems")
        self.setWordWrap(True)
        self.setSpacing(3)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.itemClicked.connect(self._select)
        self.itemActivated.connect(self._select)
        live.updated.connect(self._follow)

    def _follow(self) -> None:
        self.problems, theme = problems(self.document, self.live), self.live.theme
        shown = [each.message for each in self.problems], theme
        if shown == self._shown:
            return
        self._shown = shown
        self.clear()
        for problem in self.problems[:MOST_LISTED]:
            symbol = icon("alert-outline", theme.caution) if problem.is_warning else icon("alert-circle", theme.danger)
            self.addItem(QListWidgetItem(symbol, problem.message))
        if not self.problems:
            self.addItem(QListWidgetItem(icon("check-circle-outline", theme.good), "No problems."))
        self.counted.emit(len(self.problems))

    def _select(self, item: QListWidgetItem) -> None:
        if self.problems:
            self.document.select(self.problems[self.row(item)].marks)

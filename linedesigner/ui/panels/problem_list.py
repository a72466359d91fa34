"""The list of problems. A click selects what a problem is about."""

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QPushButton

from linedesigner.model.design import Design
from linedesigner.solvers.proofs import solve_key
from linedesigner.studies.mix_remedy import mix_remedy
from linedesigner.ui.document import Document
from linedesigner.ui.panels.problems import Problem, problems
from linedesigner.ui.solving.background_studies import BackgroundStudy, Work
from linedesigner.ui.solving.live_balance import LiveBalance
from linedesigner.ui.widgets.style import icon

MOST_LISTED = 200
REMEDY_SECONDS = 10
ITEM_PADDING = 10  # that the style sheet takes from the height of a widget in the list


class ProblemList(QListWidget):
    counted = Signal(int)

    def __init__(self, document: Document, live: LiveBalance) -> None:
        super().__init__()
        self.document, self.live = document, live
        self.problems: list[Problem] = []
        self._shown: object = None
        self.setAccessibleName("Problems")
        self.setWordWrap(True)
        self.setTextElideMode(Qt.TextElideMode.ElideNone)
        self.setResizeMode(QListWidget.ResizeMode.Adjust)
        self.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.setSpacing(3)
        self.setTextElideMode(Qt.TextElideMode.ElideNone)
        self.setResizeMode(QListWidget.ResizeMode.Adjust)
        self.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.itemClicked.connect(self._select)
        self.itemActivated.connect(self._select)
        self.remedy = BackgroundStudy(live, _remedy_subject, _remedy_work, REMEDY_SECONDS)
        self.remedy.want(False)
        self.remedy.updated.connect(self._show)
        self.remedy_button: QPushButton | None = None
        live.updated.connect(self._follow)

    def show_remedy(self) -> None:
        """Scroll to the remedy for the overloads of the model mix."""
        rows = (self.item(row) for row in reversed(range(self.count())))
        if item := next((each for each in rows if each.data(Qt.ItemDataRole.UserRole) is None), None):
            self.scrollToItem(item, QListWidget.ScrollHint.PositionAtBottom)

    def _follow(self) -> None:
        if (is_wanted := self.live.scene.evaluation.mix_warning is not None) != self.remedy.is_wanted:
            self.remedy.want(is_wanted)
        self._show()

    def _show(self) -> None:
        self.problems, theme = problems(self.document, self.live), self.live.theme
        advice, warning = self._advice(), self.live.scene.evaluation.mix_warning
        shown = [each.message for each in self.problems], advice, theme
        if shown == self._shown:
            return
        self._shown, self.remedy_button = shown, None
        self.clear()
        for index, problem in enumerate(self.problems[:MOST_LISTED]):
            symbol = icon("alert-outline", theme.caution) if problem.is_warning else icon("alert-circle", theme.danger)
            item = QListWidgetItem(symbol, problem.message)
            item.setData(Qt.ItemDataRole.UserRole, index)
            self.addItem(item)
            if warning and advice and problem.message == warning.message:
                self._add_remedy(advice)
        if not self.problems:
            self.addItem(QListWidgetItem(icon("check-circle-outline", theme.good), "No problems."))
        self.counted.emit(len(self.problems))

    def _advice(self) -> str:
        """What would end the overloads of the model mix, and at what cost."""
        if not self.remedy.is_wanted:
            return ""
        if self.remedy.value is None:
            return "" if self.remedy.is_done else "Working out a remedy…"
        return str(self.remedy.value.words(self.live.scene.evaluation))

    def _add_remedy(self, advice: str) -> None:
        self.addItem(QListWidgetItem(icon("lightbulb-on-outline", self.live.theme.accent), advice))
        if (remedy := self.remedy.value) and remedy.result.balance:
            self.remedy_button = QPushButton(remedy.action)
            self.remedy_button.clicked.connect(self._apply_remedy)
            item = QListWidgetItem(self)
            item.setSizeHint(self.remedy_button.sizeHint() + QSize(0, ITEM_PADDING))
            self.setItemWidget(item, self.remedy_button)

    def _apply_remedy(self) -> None:
        if remedy := self.remedy.value:
            self.live.suggest(remedy.result.balance)
            self.document.edit(remedy.action, remedy.applied(self.document.design))

    def _select(self, item: QListWidgetItem) -> None:
        if (index := item.data(Qt.ItemDataRole.UserRole)) is not None:
            self.document.select(self.problems[index].marks)


def _remedy_subject(design: Design) -> object:
    return solve_key(design), design.cycle_time


def _remedy_work(design: Design) -> Work:
    return lambda budget, _: mix_remedy(design, budget)

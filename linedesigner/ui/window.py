"""The main window. It only puts the parts together."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QCloseEvent, QIcon
from PySide6.QtWidgets import QApplication, QMainWindow, QScrollArea, QSplitter, QStackedWidget, QTabWidget, QWidget

from linedesigner.drawing.theme import LIGHT, Theme, font
from linedesigner.files.bundled import RESOURCES
from linedesigner.ui.banner import Banner
from linedesigner.ui.controls import Controls
from linedesigner.ui.document import Document
from linedesigner.ui.filing import Filing
from linedesigner.ui.live import LiveBalance
from linedesigner.ui.menus import Menus
from linedesigner.ui.panels.problem_list import ProblemList
from linedesigner.ui.panels.stations import StationList
from linedesigner.ui.panels.task_table import TaskPanel
from linedesigner.ui.problems import problems
from linedesigner.ui.start_page import StartPage
from linedesigner.ui.style import apply_theme, boxed, column
from linedesigner.ui.workspace import Workspace


def scrolling(content: QWidget) -> QScrollArea:
    area = QScrollArea(widgetResizable=True)
    area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    area.setWidget(content)
    return area


class Window(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        QApplication.setFont(font(12))  # before any widget is made
        self.document = Document(self)
        self.live = LiveBalance(self.document, self)
        self.pages = QStackedWidget()
        self.editor = self._make_editor()
        self.pages.addWidget(self.editor)
        self.setCentralWidget(self.pages)
        self.banner = Banner(self.pages)
        self.filing = Filing(self, self.document, self.live, self.banner)
        self.menus = Menus(self)
        self.start_page: StartPage | None = None
        self.setWindowIcon(QIcon(str(RESOURCES / "icon.svg")))
        self.resize(1366, 768)
        self._connect()
        self.set_theme(LIGHT)

    def _make_editor(self) -> QWidget:
        parts = self.document, self.live
        self.tasks, self.workspace, self.controls = TaskPanel(*parts), Workspace(*parts), Controls(*parts)
        self.stations, self.problems = StationList(*parts), ProblemList(*parts)
        self.lists = QTabWidget()
        self.lists.addTab(scrolling(self.stations), "Stations")
        self.lists.addTab(self.problems, "Problems")
        self.splitter = QSplitter()
        for part in (self.tasks, self.workspace, self.lists):
            self.splitter.addWidget(part)
        self.splitter.setStretchFactor(1, 1)
        self.splitter.setSizes([330, 800, 236])
        layout = column(self.splitter, self.controls)
        layout.setStretch(0, 1)
        return boxed(layout)

    def _connect(self) -> None:
        self.document.opened.connect(self._show_editor)
        self.document.saved.connect(self._retitle)
        self.document.changed.connect(self.banner.clear_passing)
        self.document.refused.connect(self._refuse)
        self.document.history.cleanChanged.connect(self._retitle)
        self.problems.counted.connect(self._count_problems)
        self.live.updated.connect(self._announce)
        self.live.failed.connect(self.report_error)

    def set_theme(self, theme: Theme) -> None:
        apply_theme(self, theme)
        self.live.set_theme(theme)

    def show_start_page(self) -> None:
        if self.start_page is None:
            self.start_page = StartPage(self.live, [self.menus.new, self.menus.open])
            self.start_page.chosen.connect(self.filing.open)
            self.pages.addWidget(self.start_page)
        self.pages.setCurrentWidget(self.start_page)
        self.menus.set_editing(False)
        self.setWindowTitle("Line Designer")
        self.banner.raise_()

    def report_error(self, error: BaseException) -> None:
        self.banner.alarm(f"Something went wrong, but your design is unharmed. {type(error).__name__}: {error}")

    def _show_editor(self) -> None:
        self.pages.setCurrentWidget(self.editor)
        self.menus.set_editing(True)
        self.workspace.graph.setFocus()
        self.banner.raise_()
        self._retitle()

    def _retitle(self) -> None:
        self.setWindowTitle(f"{self.filing.title.replace('[*]', '[*][*]')}[*] – Line Designer")
        self.setWindowModified(not self.document.history.isClean())

    def _refuse(self, reason: str) -> None:
        self.banner.alarm(f"Not changed: {reason}.")

    def _count_problems(self, count: int) -> None:
        self.lists.setTabText(1, f"Problems ({count})" if count else "Problems")

    def _announce(self) -> None:
        if not self.live.pending:
            worst = next((each for each in problems(self.document, self.live) if each.blocks), None)
            self.banner.stand(worst.message if worst else "", remedies=worst.remedies if worst else ())

    def closeEvent(self, event: QCloseEvent) -> None:
        if self.filing.may_discard():
            self.live.close()
            self.document.history.blockSignals(True)  # it reports itself clean while it is destroyed
        else:
            event.ignore()

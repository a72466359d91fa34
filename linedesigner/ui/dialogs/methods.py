"""Run every method on the design, and compare them."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtWidgets import QDialog, QPushButton, QWidget

from linedesigner.solvers.methods import METHODS
from linedesigner.solvers.question import Question
from linedesigner.solvers.solve import prepared
from linedesigner.studies.methods import METHOD_COLUMNS, MethodRun, method_row, method_runs
from linedesigner.ui.dialogs.table import TextTable
from linedesigner.ui.solving.after_edit import window_budget
from linedesigner.ui.solving.live_balance import LiveBalance
from linedesigner.ui.solving.workers import Report, Request, Worker
from linedesigner.ui.widgets.screen import resize_within_screen
from linedesigner.ui.widgets.style import column, label, row

SECONDS_EACH = 3.0


class MethodsDialog(QDialog):
    def __init__(self, parent: QWidget, live: LiveBalance) -> None:
        super().__init__(parent)
        self.live, self.worker, self.table = live, Worker(self), TextTable()
        self.runs: list[MethodRun] = []
        self.setWindowTitle("Compare methods")
        self.status, self.use, close = label(role="muted"), QPushButton("Use this method"), QPushButton("Close")
        self.use.clicked.connect(self._use)
        close.clicked.connect(self.reject)
        self.setLayout(column(self.table, row(self.status, None, self.use, close), margins=(10, 10), spacing=8))
        resize_within_screen(self, 1040, 410)
        self.finished.connect(self.worker.close)
        self.worker.failed.connect(lambda error: self.status.setText(str(error)))
        live.closed.connect(self.worker.close)
        design = live.document.design

        def work(report: Report, cancelled: Callable[[], bool]) -> None:
            budget = replace(window_budget(0, cancelled), compiled=True, threads=1)
            for each in method_runs(prepared(design), Question(), budget, SECONDS_EACH):
                report(each)

        self.status.setText(f"Running each method for up to {SECONDS_EACH:g} s…")
        self.worker.submit(Request(work, lambda _: self.status.setText("Done."), self._add))

    def _add(self, run: MethodRun) -> None:
        self.runs.append(run)
        self.table.fill(METHOD_COLUMNS, [[METHODS[each.method].title, *method_row(each)[1:]] for each in self.runs])

    def _use(self) -> None:
        if self.table.currentRow() >= 0:
            document = self.live.document
            document.edit("Change method", replace(document.design, method=self.runs[self.table.currentRow()].method))

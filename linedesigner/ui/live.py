"""Keep the balance in step with the design: solve in the background, and evaluate what is shown."""

import time
from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import QObject, QTimer, Signal

from linedesigner.analysis.evaluate import judge
from linedesigner.drawing.scene import Scene
from linedesigner.drawing.theme import LIGHT, Theme
from linedesigner.floor.track import misfit
from linedesigner.model.balance import Balance
from linedesigner.model.design import Design
from linedesigner.solvers.ranges import suggested_cycle_time
from linedesigner.solvers.result import Result
from linedesigner.solvers.search import kernels_loaded
from linedesigner.solvers.solve import run
from linedesigner.solvers.stopping import Budget, default_threads
from linedesigner.ui.document import Document
from linedesigner.ui.workers import KernelLoader, Report, Request, Worker

TIME_LIMIT = 10.0


def essence(design: Design) -> Design:
    """The design without what cannot change its best balance."""
    return replace(design, name="", description="", balance=None)


class LiveBalance(QObject):
    """`scene` always shows the current design. Until the solver answers, it shows the last balance on it."""

    updated = Signal()
    failed = Signal(object)

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self.document, self.theme = document, LIGHT
        self.result: Result | None = None
        self.time_limit = TIME_LIMIT
        self._balance: Balance | None = None
        self._asked: Design | None = None
        self.worker, self.loader = Worker(self), KernelLoader(self)
        self.worker.failed.connect(self._fail)
        self.loader.worker.failed.connect(self._fail)
        self.loader.ready.connect(self._use_kernels)
        self._loading = QTimer(self, singleShot=True, interval=50)  # after the first picture
        self._loading.timeout.connect(self.loader.start)
        document.opened.connect(self._start_afresh)
        document.changed.connect(self._follow)
        self._refresh()

    @property
    def solving(self) -> bool:
        return self.worker.busy

    @property
    def preparing(self) -> bool:
        """Whether a better answer has to wait for the compiled search."""
        return not kernels_loaded() and self.result is not None and self.result.status in ("feasible", "unknown")

    @property
    def pending(self) -> bool:
        """Whether the balance shown is left over from an earlier design."""
        return self.solving and self.result is None

    @property
    def has_balance(self) -> bool:
        return self.result is not None and self.result.evaluation is not None

    def design_to_save(self) -> Design:
        """With the balance on show, if it is a legal one."""
        evaluation = judge(self.document.design, self.scene.evaluation.balance)
        usable = evaluation.legal and evaluation.stations
        return replace(self.document.design, balance=evaluation.balance) if usable else self.document.design

    def set_theme(self, theme: Theme) -> None:
        self.theme = theme
        self._refresh()

    def cancel(self) -> None:
        self.worker.cancel()

    def search_longer(self) -> None:
        self._solve(6 * self.time_limit)
        self._refresh()

    def close(self) -> None:
        self._loading.stop()
        self.worker.close()
        self.loader.close()

    def _start_afresh(self) -> None:
        self._balance, self._asked = self.document.design.balance, None
        self._loading.start()

    def _follow(self) -> None:
        asked = essence(self.document.design)
        if asked != self._asked:
            self._asked, self.result = asked, None
            self._solve(self.time_limit)
        self._refresh()

    def _use_kernels(self) -> None:
        if self.result is None or self.result.status != "optimal":
            self._solve(self.time_limit)
        self._refresh()

    def _solve(self, seconds: float) -> None:
        design = self.document.design
        if not design.task_count or any(misfit(design, line) for line in design.lines):
            self.worker.drop()
            return
        design = replace(design, cycle_time=self._cycle_time(), balance=self._balance)

        def work(report: Report, cancelled: Callable[[], bool]) -> Result:
            deadline = time.perf_counter() + seconds
            return run(
                design, Budget(deadline, cancelled, threads=default_threads(), compiled=kernels_loaded()), report
            )

        self.worker.submit(Request(work, self._take, self._take))

    def _cycle_time(self) -> float:
        return self.document.design.cycle_time or suggested_cycle_time(self.document.design)

    def _take(self, result: Result) -> None:
        self.result, self._balance = result, result.balance or self._balance
        self._refresh()

    def _fail(self, error: Exception) -> None:
        self._refresh()
        self.failed.emit(error)

    def _refresh(self) -> None:
        design, result = self.document.design, self.result
        balance = self._balance if design.task_count else None
        evaluation = result.evaluation if result else None
        if evaluation is None:
            evaluation = judge(design, replace(balance or Balance(1, {}, ()), cycle_time=self._cycle_time()))
            # A left-over balance is not the user's doing, so only the floor's own faults are theirs to mend.
            faults = tuple(each for each in evaluation.violations if each.line)
            evaluation = replace(evaluation, violations=faults)
        flagged = result.obstruction.tasks if result and result.obstruction else ()
        self.scene = Scene(design, evaluation, self.theme, frozenset(flagged))
        self.updated.emit()

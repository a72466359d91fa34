"""Questions whose answer is a cycle time: the operator slider, and the search within a range."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import QObject

from linedesigner.model.design import Design
from linedesigner.model.errors import DesignError
from linedesigner.model.units import round_up
from linedesigner.solvers.question import Question
from linedesigner.solvers.result import Result
from linedesigner.solvers.solve import checked, run
from linedesigner.ui.solving.after_edit import window_budget
from linedesigner.ui.solving.live_balance import LiveBalance
from linedesigner.ui.solving.workers import Report, Request, Worker


class CycleTimeSearch(QObject):
    """A search whose answer is a cycle time.

    Each better answer sets the cycle time, and all the answers to one question make one undo step. Any other edit ends
    the search.
    """

    def __init__(self, live: LiveBalance) -> None:
        super().__init__(live)
        self.live, self.document, self.worker = live, live.document, Worker(self)
        self._words, self._is_answering, self._has_step, self._is_dragging = "", False, False, False
        self.worker.failed.connect(self._fail)
        self.document.changed.connect(self._follow)
        live.closed.connect(self.worker.close)
        live.cancelled.connect(self.worker.cancel)

    def operators(self, count: float, is_dragging: bool = False) -> None:
        curve = self.live.curve
        step = next((each for each in curve.steps[::-1] if each.stations <= count), None) if curve else None
        is_known = (
            step is not None and curve is not None and step.cycle_time <= curve.bounds.get(int(count), 0) * (1 + 1e-7)
        )
        self.ask(None if is_known else Question(stations=int(count)), "Change operators", is_dragging)
        if step:
            self._apply(replace(self.document.committed, balance=step.balance))

    def ask(self, question: Question | None, words: str, is_dragging: bool = False) -> None:
        self.worker.drop()
        self._words, self._has_step, self._is_dragging = words, False, is_dragging
        design, seconds = self.live.design_to_save(), self.live.time_limit

        def work(report: Report, cancelled: Callable[[], bool]) -> Result:
            assert question
            question.check()
            return run(
                checked(design), replace(question, method=design.method), window_budget(seconds, cancelled), report
            )

        if question:
            self.worker.submit(Request(work, self._finish, self._take))
        self.live.set_asking(self.worker.busy)

    def abort(self) -> None:
        self.document.abort()
        self._follow()

    def _follow(self) -> None:
        if not self._is_answering and self.worker.busy:
            self.worker.drop()
            self.live.set_asking(False)

    def _take(self, result: Result) -> None:
        if result.balance:
            self._apply(result.design)

    def _finish(self, result: Result) -> None:
        self._take(result)
        self.live.set_asking(False)
        if not self._is_dragging:
            self._settle()
        if result.balance is None:
            self.document.refused.emit(result.message.rstrip("."))

    def _fail(self, error: Exception) -> None:
        self.live.set_asking(False)
        if not self._is_dragging:
            self._settle()
        self.document.refused.emit(str(error)) if isinstance(error, DesignError) else self.live.failed.emit(error)

    def _settle(self) -> None:
        if self.document.is_previewing:
            self.document.abort()

    def _apply(self, answer: Design) -> None:
        assert answer.balance
        design = self.document.committed.with_cycle_time(
            round_up(answer.balance.cycle_time, 5 if answer.walk_time else 9)
        )
        self.live.suggest(answer.balance, is_only_a_start=True)
        self._is_answering = True
        if self._is_dragging:
            self.document.preview(design)
        elif self._has_step:
            self.document.amend(design)
        else:
            self._has_step = design != self.document.committed
            self.document.edit(self._words, design)
        self._is_answering = False

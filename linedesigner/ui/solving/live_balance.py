"""Keep the balance in step with the design: solve in the background, and evaluate what is shown."""

import math
from dataclasses import fields, replace
from operator import attrgetter
from typing import Any

from PySide6.QtCore import QObject, QTimer, Signal

from linedesigner.analysis.evaluate import evaluate_valid
from linedesigner.drawing.scene import Scene
from linedesigner.drawing.theme import LIGHT, Theme
from linedesigner.floor.track import misfit
from linedesigner.model.balance import Balance
from linedesigner.model.design import Design, Task
from linedesigner.model.errors import DesignError
from linedesigner.solvers.kernels.loading import kernels_loaded
from linedesigner.solvers.result import Result
from linedesigner.studies.cycle_times import suggested_cycle_time
from linedesigner.studies.staffing import Curve, shape_of
from linedesigner.ui.document import Document
from linedesigner.ui.solving.after_edit import WORTH_A_JUMP, Attempt
from linedesigner.ui.solving.background_studies import BackgroundStudy, staffing_work
from linedesigner.ui.solving.workers import KernelLoader, Request, Worker

TIME_LIMIT = 10.0
SOLVED_AT_ONCE_UP_TO = 60  # tasks; a larger design is solved when a drag on the floor pauses


def solve_key(design: Design) -> object:
    """A key of everything in a design that can change its best balances, other than the question asked.

    It leaves out only what is known not to matter, so a new field, or a key in a record's `extra`, changes it.
    """
    lines = [(replace(line, tasks=()), list(map(_task_key, line.tasks))) for line in design.lines]
    cosmetic: dict[str, Any] = {
        "name": "",
        "description": "",
        "takt": None,
        "underlay": None,
        "chart_colours": "",
        "task_labels": "",
        "cycle_time": None,
        "second_goal": "",
        "method": "",
        "distribution": "",
        "scenario": "",
        "scenarios": (),
        "title_block": None,
        "labour_rate": None,
        "is_base": False,
    }
    return replace(design, lines=(), balance=None, **cosmetic), lines


_TASK_COSMETICS = {"name", "value_class", "graph_position", "key_points", "safety_note", "photo"}
_task_key = attrgetter(*{each.name for each in fields(Task)} - _TASK_COSMETICS)


class LiveBalance(QObject):
    """Solves the design again after each edit.

    `scene` always shows the current design. Until the solver answers, it shows the last balance on that design.
    """

    updated = Signal()
    dragged = Signal()  # in place of `updated`, while a large design is dragged on the floor
    failed = Signal(object)
    cancelled = Signal()
    held = Signal()
    closed = Signal()

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self.document, self.theme = document, LIGHT
        self.result: Result | None = None
        self.time_limit = TIME_LIMIT
        self._balance: Balance | None = None
        self._asked: tuple[object, object] = (None, None)
        self.is_held = self._is_asking = False
        self._settled: object = None  # what the balance on show was polished for
        self._opened: object = None
        self._last_rebalance: tuple[object, Result | None] = None, None
        self.refusal = self.one_off = ""
        self._pause = QTimer(self, singleShot=True, interval=120)
        self._pause.timeout.connect(self._resume)
        self._late = QTimer(self, singleShot=True, interval=70)  # a slider's answer is usually there before
        self._late.timeout.connect(self._refresh)
        self._refined: Result | None = None
        self._refining = QTimer(self, singleShot=True, interval=100)
        self._refining.timeout.connect(self._show_refined)
        self.worker, self.loader = Worker(self), KernelLoader(self)
        self.worker.failed.connect(self._fail)
        self.loader.worker.failed.connect(self._fail)
        self.loader.ready.connect(self._resume)
        self._loading = QTimer(self, singleShot=True, interval=50)  # after the first picture
        self._loading.timeout.connect(self.loader.start)
        document.opened.connect(self._start_afresh)
        self.staffing = BackgroundStudy(self, solve_key, staffing_work, seconds=20)
        document.changed.connect(self._follow)
        self._refresh()

    @property
    def solving(self) -> bool:
        is_due = self._pause.isActive() or self._refined is not None
        return self.worker.busy or is_due or self._is_asking or bool(self.one_off)

    @property
    def preparing(self) -> bool:
        """Whether a better answer has to wait for the compiled search."""
        return not kernels_loaded() and self.result is not None and self.result.status in ("feasible", "unknown")

    @property
    def pending(self) -> bool:
        """Whether the balance shown is left over from an earlier design."""
        return self.solving and self.result is None and not self.by_hand

    @property
    def by_hand(self) -> bool:
        """Whether the user's own balance is on show. The solver then only says how good it is."""
        design = self.document.design
        return design.balance is not None and design.balance.by_hand and design.task_count > 0

    @property
    def has_balance(self) -> bool:
        return self.by_hand or (self.result is not None and self.result.evaluation is not None)

    @property
    def curve(self) -> Curve | None:
        """The staffing chart's steps for the design as it is drawn."""
        return (self.staffing.value or {}).get(shape_of(self.document.design))

    def suggest(self, balance: Balance) -> None:
        """Offer a starting balance to the solve that follows the next edit."""
        self._balance, self._settled = balance, None

    def set_asking(self, is_asking: bool) -> None:
        self._is_asking = is_asking
        self.updated.emit()

    def set_search_caption(self, caption: str) -> None:
        """Set the caption of a search that the user has asked for; empty when none runs."""
        self.one_off = caption
        self.updated.emit()

    def hold(self, is_held: bool) -> None:
        """Keep the balance on show as it is, for the length of a drag."""
        self.is_held = is_held
        if is_held:
            self.worker.drop()
            self._refined = None
            self.held.emit()
        elif self.result is None or self.result.status == "feasible":
            self._resume()
        else:
            self.updated.emit()

    def keep_waiting(self) -> None:
        """Put off a solve that is waiting for the mouse to rest, because the mouse has moved again."""
        if self._pause.isActive():
            self._pause.start()

    def design_to_save(self) -> Design:
        """The design with the balance on show, if that balance is legal or made by hand."""
        evaluation = evaluate_valid(self.document.design, self.scene.evaluation.balance)
        usable = self.by_hand or (evaluation.legal and evaluation.stations)
        return replace(self.document.design, balance=evaluation.balance) if usable else self.document.design

    def set_theme(self, theme: Theme) -> None:
        self.theme = theme
        self._refresh()

    def cancel(self) -> None:
        self.worker.cancel()
        self.cancelled.emit()

    def search_longer(self) -> None:
        self._solve(6 * self.time_limit)
        self._refresh()

    def close(self) -> None:
        self._loading.stop()
        self._pause.stop()
        self._late.stop()
        self._refining.stop()
        self.worker.close()
        self.loader.close()
        self.closed.emit()

    def start_from(self, balance: Balance | None) -> None:
        """Make the next design keep this balance, as a design opened from a file keeps its own."""
        self._balance, self._asked = balance, (None, None)

    def remember_rebalance(self, result: Result) -> None:
        """Remember a rebalance, for as long as its balance is on show for this design."""
        self._last_rebalance = self._asked, result

    @property
    def source(self) -> Result | None:
        """The solver's result that describes the balance on show, if there is one."""
        asked, result = self._last_rebalance
        is_shown = result and result.balance and result.balance.stations == self.scene.evaluation.balance.stations
        return result if is_shown and self.by_hand and asked == self._asked else self.result

    def _start_afresh(self) -> None:
        self.start_from(self.document.design.balance)
        self._loading.start()

    def _follow(self) -> None:
        design = self.document.design
        asked = (solve_key(design), design.second_goal, design.method), design.cycle_time
        if asked != self._asked:
            self._opened = asked if self._asked == (None, None) else None
            self._asked, self.result, self.refusal = asked, None, ""
            self._refined = None
            if self.document.is_dragged and self.document.design.task_count > SOLVED_AT_ONCE_UP_TO:
                self.worker.drop()
                self._pause.start()
            else:
                self._solve(self.time_limit)
        if not (self.document.is_previewing and self.pending) or self.document.is_dragged:
            self._refresh()
        elif not self._late.isActive():
            self._late.start()

    def _resume(self) -> None:
        self._solve(self.time_limit)
        self._refresh()

    def _solve(self, seconds: float) -> None:
        design = self.document.design
        self._pause.stop()
        self._refined = None
        if self.is_held or not design.task_count or any(misfit(design, line) for line in design.lines):
            self.worker.drop()
            return
        design = replace(design, cycle_time=self._cycle_time(), balance=self._balance, scenarios=())
        # A balance opens as it was saved, and does not jump about while only the cycle time changes.
        is_as_opened = self._asked == self._opened
        steadiness = math.inf if is_as_opened else WORTH_A_JUMP * (self._settled == self._asked[0])
        attempt = Attempt(design, seconds, self.curve, steadiness)
        self.worker.submit(Request(attempt, self._finish, self._take))

    def _finish(self, result: Result) -> None:
        self._settled = self._asked[0] if kernels_loaded() else None
        self._take(result)

    def _cycle_time(self) -> float:
        return self.document.design.cycle_time or suggested_cycle_time(self.document.design)

    def _take(self, result: Result) -> None:
        """Receive a result from the solver.

        While a slider moves, one that saves no operator waits until the slider rests.
        """
        self._balance, self._refined = result.balance or self._balance, result
        is_minor = self.result is not None and self.result.operator_count == result.operator_count
        self._refining.start() if is_minor and self.document.is_previewing else self._show_refined()

    def _show_refined(self) -> None:
        if self._refined:
            self.result, self._refined = self._refined, None
            self._refresh()

    def _fail(self, error: Exception) -> None:
        self.refusal = str(error) if isinstance(error, DesignError) else ""
        self._refresh()
        if not self.refusal:
            self.failed.emit(error)

    def _refresh(self) -> None:
        self._late.stop()
        design, result = self.document.design, self.result
        balance = self._balance if design.task_count else None
        evaluation = (result.evaluation or result.nearest) if result else None
        if self.by_hand and design.balance:
            evaluation = evaluate_valid(design, replace(design.balance, cycle_time=self._cycle_time()))
        elif evaluation is None:
            evaluation = evaluate_valid(
                design, replace(balance or Balance(1, {}, ()), cycle_time=self._cycle_time(), by_hand=False)
            )
            # A left-over balance is not the user's doing, so only the floor's own faults are theirs to mend.
            faults = tuple(
                each for each in evaluation.violations if each.line or (each.places and self.document.is_dragged)
            )
            evaluation = replace(evaluation, violations=faults)
        flagged = result.obstruction.tasks if result and result.obstruction else ()
        self.scene = Scene(design, evaluation, self.theme, frozenset(flagged))
        (self.dragged if self._pause.isActive() and self.document.is_dragged else self.updated).emit()

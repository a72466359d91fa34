"""What the window asks of the solver after each edit. It runs on the worker's thread."""

import time
from collections.abc import Callable
from dataclasses import dataclass, replace

from linedesigner.analysis.evaluate import evaluate_valid
from linedesigner.model.design import Design
from linedesigner.solvers.control.budget import Budget, default_threads
from linedesigner.solvers.kernels.loading import kernels_loaded
from linedesigner.solvers.question import Question
from linedesigner.solvers.questions.second_goals import MEASURES
from linedesigner.solvers.result import Result
from linedesigner.solvers.search.nearest import nearest_balance
from linedesigner.solvers.solve import run
from linedesigner.studies.staffing import Curve
from linedesigner.ui.solving.workers import Report

QUICK_SECONDS = 0.4
PATIENCE = 4
WORTH_A_JUMP = 0.04  # of a cycle


def window_budget(seconds: float, cancelled: Callable[[], bool]) -> Budget:
    return Budget(time.perf_counter() + seconds, cancelled, threads=default_threads(), compiled=kernels_loaded())


@dataclass(frozen=True)
class Attempt:
    """One solve after an edit.

    The design's balance is the one on show. It stays unless the second goal improves by more than `steadiness` cycles.
    `curve` is what the staffing study has found.
    """

    design: Design
    seconds: float
    curve: Curve | None = None
    steadiness: float = 0.0

    def __call__(self, report: Report, cancelled: Callable[[], bool]) -> Result:
        """Solve the design.

        A hard problem gets a quick pass first, so that its second goal need not wait for the time limit.
        """
        design, bound = self._start()
        question = Question(then=design.second_goal, method=design.method)
        question.check()
        passes = (
            [QUICK_SECONDS, self.seconds]
            if design.method == "auto" and self.seconds > QUICK_SECONDS
            else [self.seconds]
        )
        for seconds in passes:
            result = self._steady(
                run(design, question, window_budget(seconds, cancelled), report, known_bound=bound, patience=PATIENCE),
                design,
            )
            if result.evaluation is None and not cancelled():
                result = replace(result, nearest=nearest_balance(design, window_budget(QUICK_SECONDS, cancelled)))
            if result.status in ("optimal", "infeasible") or cancelled():
                break
            report(result)
            design, bound = result.design, int(result.lower_bound or 0)
        return result

    def _start(self) -> tuple[Design, int]:
        design, cycle_time = self.design, self.design.cycle_time or 0.0
        if self.curve is None or design.method != "auto":
            return design, 0
        step, old = self.curve.step_at(cycle_time), design.balance
        if step and not (
            old
            and len(old.stations) <= step.stations
            and evaluate_valid(design, replace(old, cycle_time=cycle_time)).legal
        ):
            design = replace(design, balance=step.balance)
        return design, self.curve.fewest_possible(cycle_time)

    def _steady(self, result: Result, start: Design) -> Result:
        """Keep the balance on show unless the new one is clearly better, so that it does not jump about."""
        new, goal = result.evaluation, start.second_goal
        if not (
            self.steadiness and new and start.balance and start.balance is self.design.balance and goal in MEASURES
        ):
            return result
        old = evaluate_valid(start, replace(start.balance, cycle_time=new.cycle_time))
        if (
            old.legal
            and old.station_count == new.station_count
            and MEASURES[goal](old) - MEASURES[goal](new) < self.steadiness * new.cycle_time
        ):
            return replace(result, evaluation=old, design=replace(result.design, balance=old.balance))
        return result

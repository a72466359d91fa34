"""Solve many variants of one design within one time limit, sharing what is learnt between them."""

import math
from collections.abc import Sequence
from dataclasses import replace

from linedesigner.analysis.evaluate import evaluate_valid
from linedesigner.analysis.people import staffed
from linedesigner.editing.handwork import remove_station
from linedesigner.model.balance import Balance
from linedesigner.model.design import Design
from linedesigner.model.errors import DesignError
from linedesigner.model.units import counted, fits, listed
from linedesigner.rules.catalogue import terms_of
from linedesigner.solvers.control.budget import Budget
from linedesigner.solvers.control.faults import log_rejection
from linedesigner.solvers.question import Question
from linedesigner.solvers.result import Result
from linedesigner.solvers.search.job import SolverFault
from linedesigner.solvers.solve import run
from linedesigner.studies.what_if.descent import descend
from linedesigner.studies.what_if.figures import Figure

BASE_SHARE = 0.25  # of the time; every effect is measured from the base
LEAST_SECONDS = 0.1  # a shorter solve would be spent on setting up


class Variant:
    """A design, and what is known of its shortest cycle time with everyone present, or else of its fewest operators.

    Every balance of this one is legal in `looser`, whose bound therefore holds here. Every balance of `tighter` is
    legal here.
    """

    def __init__(
        self, design: Design, seeks_cycle: bool, looser: "Variant | None" = None, tighter: "Variant | None" = None
    ) -> None:
        self.design, self.seeks_cycle = replace(design, running=None), seeks_cycle
        # The quickest able person decides which tasks get parallel operators, so other people mean other rules.
        is_comparable = not (seeks_cycle and terms_of(design).parallel)
        self.looser, self.tighter = (looser, tighter) if is_comparable else (None, None)
        self.balance: Balance | None = None
        self.seconds = 0.0  # the most that one solve has been given
        cause = _nobody_able(design)
        bound = math.inf if cause else _even_share(design) if seeks_cycle else 0.0
        self._own = Figure(lower_bound=bound, cause=cause)

    @property
    def figure(self) -> Figure:
        value = min(self._own.value, self.tighter._own.value if self.tighter else math.inf)
        bound = max(self._own.lower_bound, self.looser._own.lower_bound if self.looser else 0.0)
        cause = self._own.cause or (self.looser._own.cause if self.looser else "")
        return Figure(value, value if fits(value, bound) else bound, cause if value == math.inf else "")

    def solve(self, budget: Budget, start: Balance | None) -> None:
        """Search until the figure is proved or the budget is spent."""
        self.seconds = budget.seconds_left
        question = Question(stations=len(self.design.present) if self.seeks_cycle else None)
        own = replace(budget, cancelled=lambda: budget.cancelled() or self.figure.proved)
        try:
            if self.seeks_cycle and self.balance is None:
                self._find_any(budget.part(0.8), start or self.design.balance)
            if self.seeks_cycle and self.balance and not terms_of(self.design).parallel:
                self._descend(self.balance, own)
            else:
                design = replace(self.design, balance=self.balance or start or self.design.balance)
                self._take(run(design, question, own, self._take))
        except DesignError as error:
            self._own, self.seconds = replace(self._own, cause=error.cause), math.inf

    def offer(self, balance: Balance) -> None:
        """Keep another design's balance if it is legal here, and better."""
        evaluation = evaluate_valid(self.design, staffed(self.design, balance))
        if self.seeks_cycle and (shortest := evaluation.shortest_cycle_time):
            evaluation = evaluate_valid(self.design, replace(evaluation.balance, cycle_time=shortest))
        if evaluation.legal:
            self._keep(evaluation.balance, evaluation.operator_count)

    def _descend(self, start: Balance, budget: Budget) -> None:
        try:
            for balance, bound in descend(self.design, start, len(self.design.present), budget):
                self.offer(balance)
                self._own = replace(self._own, lower_bound=max(self._own.lower_bound, bound))
        except SolverFault as fault:
            log_rejection(str(fault))

    def _find_any(self, budget: Budget, start: Balance | None) -> None:
        """Get some balance to improve on, since a search that begins at the bound may spend all its time there."""
        if self.design.balance and self.design.balance is not start:
            self.offer(self.design.balance)
        if start:
            self.offer(start)
            for number in range(1, len(start.stations) + 1):
                if len(start.stations) > len(self.design.present) and not budget.spent():
                    self.offer(remove_station(start, number))
        work, found = self.design.work_content, list[Result]()
        usual = max(start.cycle_time if start else self.design.cycle_time or 0, work / len(self.design.present))
        for time, share in ((1.3 * usual, 0.5), (max(2 * usual, 2 * work), 1.0)):
            if self.balance is None and time and not budget.spent():
                own = replace(budget.part(share), cancelled=lambda: budget.cancelled() or any(r.balance for r in found))
                found.append(run(replace(self.design, cycle_time=time, balance=start), Question(), own, found.append))
                if balance := next((each.balance for each in reversed(found) if each.balance), None):
                    self.offer(balance)

    def _take(self, result: Result) -> None:
        if result.evaluation:
            self._keep(result.evaluation.balance, result.evaluation.operator_count)
        if result.status == "infeasible":
            self._own = Figure(lower_bound=math.inf, cause=result.message)
        else:
            bound = self._own.value if result.status == "optimal" else result.lower_bound or 0.0
            self._own = replace(self._own, lower_bound=max(self._own.lower_bound, bound))

    def _keep(self, balance: Balance, operators: int) -> None:
        if (value := balance.cycle_time if self.seeks_cycle else operators) < self._own.value:
            self._own, self.balance = replace(self._own, value=value), balance


def solve_all(base: Variant, others: Sequence[Variant], budget: Budget) -> None:
    """Give each unproved variant an equal share of the time, in order, and again while the shares grow."""
    if not base.figure.proved and not budget.spent():
        base.solve(budget.part(BASE_SHARE if others else 1), None)
    waiting, has_run = list(dict.fromkeys([*others, base])), True
    while has_run:
        waiting, has_run = [each for each in waiting if not each.figure.proved], False
        for index, variant in enumerate(waiting):
            if budget.spent():
                return
            left = sum(not each.figure.proved for each in waiting[index:])
            part = budget.part(max(1 / max(left, 1), LEAST_SECONDS / (budget.seconds_left or 1)))
            if variant.figure.proved or part.seconds_left <= variant.seconds:
                continue
            variant.solve(part, base.balance)
            has_run = True
            if variant.balance and not base.figure.proved:
                base.offer(variant.balance)  # or a lucky search would pass for an effect of the change


def _even_share(design: Design) -> float:
    """A bound on the cycle time that needs no search: every task at its quickest, shared evenly among those present."""
    work = sum(design.work(ref) / design.by_id[ref.line].cycle_multiple for ref in design.refs())
    return work / len(design.present)


def _nobody_able(design: Design) -> str:
    """Why the people present cannot do all the tasks, in words; empty if they can."""
    if not design.people:
        return ""
    if not design.present:
        return "Nobody is left."
    beyond = [ref for ref in design.refs() if not any(map(design.task(ref).suits, design.present))]
    held = {skill for person in design.present for skill in person.skills}
    if lost := dict.fromkeys(skill for ref in beyond for skill in design.task(ref).skills if skill not in held):
        return f"Nobody present has the skill {listed(lost, 4)}, so {counted(len(beyond), 'task')} cannot be done."
    return f"Nobody present can do {listed(map(design.label, beyond), 4)}." if beyond else ""

"""Solve one design by every method."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from linedesigner.model.design import Design
from linedesigner.model.errors import DesignError
from linedesigner.model.units import number
from linedesigner.solvers.control.budget import Budget, Meter, budget_for
from linedesigner.solvers.methods import METHODS
from linedesigner.solvers.question import Question
from linedesigner.solvers.result import Result
from linedesigner.solvers.solve import prepared, run


@dataclass(frozen=True)
class MethodRun:
    """A method that cannot honour the design has a `refusal` and no result."""

    method: str
    result: Result | None
    refusal: str = ""


def method_runs(design: Design, question: Question, budget: Budget, seconds: float) -> Iterator[MethodRun]:
    """Each method starts afresh, with `seconds` of its own."""
    design = replace(design, balance=None)
    lines = sum(bool(line.tasks) for line in design.lines)
    for name, method in METHODS.items():
        if budget.cancelled():
            return
        if (name == "sparling-floor" and lines == 1) or (name == "sparling-smoothing" and not design.is_mixed):
            continue
        if refusal := method.refusal(design):
            yield MethodRun(name, None, refusal)
            continue
        own = replace(budget, deadline=budget_for(seconds).deadline, meter=Meter())
        try:
            yield MethodRun(name, run(design, replace(question, method=name), own))
        except DesignError as error:
            yield MethodRun(name, None, error.cause)


def compare_methods(
    design: Design, *, time_limit: float = 10.0, threads: int | None = None, seed: int = 0
) -> list[MethodRun]:
    """The fewest stations by every method. The time limit is for each."""
    return list(
        method_runs(prepared(design), Question(), budget_for(time_limit, threads=threads, seed=seed), time_limit)
    )


METHOD_COLUMNS = ("Method", "Stations", "Cycle time", "Bound", "Seconds", "Nodes", "Status")


def method_row(run: MethodRun) -> list[str]:
    if (result := run.result) is None:
        return [run.method, *[""] * 5, run.refusal]
    figures = (result.operator_count, result.balance.cycle_time if result.balance else None, result.lower_bound)
    shown = ["–" if value is None else number(value, 6) for value in figures]
    return [run.method, *shown, f"{result.seconds:.3f}", f"{result.nodes:,}", result.status]

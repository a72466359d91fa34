"""A design's scenarios side by side."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from linedesigner.analysis.evaluate import evaluate
from linedesigner.analysis.figures import Evaluation
from linedesigner.analysis.validation import validate
from linedesigner.editing.scenarios import alternatives
from linedesigner.model.design import Design
from linedesigner.model.errors import DesignError
from linedesigner.model.units import number
from linedesigner.solvers.control.budget import Budget, budget_for
from linedesigner.solvers.question import GOALS, Question
from linedesigner.solvers.result import Result
from linedesigner.solvers.solve import prepared, run
from linedesigner.solvers.summary import figures, units_per_shift, verdict


@dataclass(frozen=True)
class ScenarioRun:
    """One that cannot be balanced has a `message` and no evaluation. A balance made by hand has no `result`."""

    name: str
    design: Design
    evaluation: Evaluation | None
    result: Result | None = None
    message: str = ""


def scenario_runs(design: Design, budget: Budget) -> Iterator[ScenarioRun]:
    """A stored balance stays as it is, unless it is the solver's and another has fewer operators."""
    every = alternatives(design)
    for index, own in enumerate(every):
        try:
            if own.balance and own.balance.by_hand:
                balance = replace(own.balance, cycle_time=own.cycle_time or own.balance.cycle_time)
                yield ScenarioRun(own.scenario, own, evaluate(own, balance))
                continue
            is_kept = (
                own.balance and own.cycle_time and evaluate(own, replace(own.balance, cycle_time=own.cycle_time)).legal
            )
            question = Question(then="none" if is_kept or own.second_goal not in GOALS else own.second_goal)
            result = run(prepared(own), question, budget.part(1 / (len(every) - index)), patience=4)
            yield ScenarioRun(own.scenario, result.design, result.evaluation, result, result.message)
        except DesignError as error:
            yield ScenarioRun(own.scenario, own, None, message=str(error))


def compare_scenarios(
    design: Design, *, time_limit: float = 10.0, threads: int | None = None, seed: int = 0
) -> list[ScenarioRun]:
    """Every scenario by name, balanced and in the units of the current one."""
    validate(design)
    return list(scenario_runs(design, budget_for(time_limit, threads=threads, seed=seed)))


def scenario_table(runs: Sequence[ScenarioRun]) -> list[list[str]]:
    """A header row, and then a row for each figure."""
    columns = [_column(each) for each in runs]
    names = dict.fromkeys(name for column in sorted(columns, key=len, reverse=True) for name in column)
    return [
        ["Scenario", *(each.name for each in runs)],
        *([name, *(c.get(name, "–") for c in columns)] for name in names),
    ]


def _column(run: ScenarioRun) -> dict[str, str]:
    design, evaluation = run.design, run.evaluation
    if evaluation is None:
        return {"Status": run.message}
    return {
        "Operators": str(evaluation.operator_count),
        "Status": verdict(evaluation, run.result),
        "Cycle time": design.duration(evaluation.cycle_time, 6),
        "Units per shift": number(units_per_shift(design, evaluation)),
        "Work content": design.duration(design.work_content),
        **{
            figure.name: figure.value
            for figure in figures(design, evaluation, run.result)
            if figure.name != "Units a shift"
        },
    }

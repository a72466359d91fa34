"""A design's scenarios side by side."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import zip_longest

from linedesigner.analysis.evaluate import evaluate
from linedesigner.analysis.figures import Evaluation
from linedesigner.analysis.validation import validate
from linedesigner.editing.scenarios import alternatives, base_among
from linedesigner.model.design import Design
from linedesigner.model.errors import DesignError
from linedesigner.model.units import SECONDS, number
from linedesigner.solvers.control.budget import Budget, budget_for
from linedesigner.solvers.proofs import recalled
from linedesigner.solvers.question import Question, goals_for
from linedesigner.solvers.result import Result
from linedesigner.solvers.solve import prepared, run
from linedesigner.solvers.summary import figures, units_per_shift, verdict
from linedesigner.studies.differences import differences

FIGURE = re.compile(r"(-?\d[\d,]*(?:\.\d+)?)( \S+)?")


@dataclass(frozen=True)
class ScenarioRun:
    """One that cannot be balanced has a `message` and no evaluation. A balance made by hand has no `result`."""

    name: str
    design: Design
    evaluation: Evaluation | None
    result: Result | None = None
    message: str = ""

    @property
    def labour_cost(self) -> float | None:
        """What the operators are paid for each unit, at the design's labour rate. The units of all lines count."""
        rate, made = self.design.labour_rate, sum(1 / line.cycle_multiple for line in self.design.lines if line.tasks)
        if not (rate and made and self.evaluation):
            return None
        hours = self.evaluation.real_cycle_time * SECONDS[self.design.time_unit] / 3600
        return rate * self.evaluation.operator_count * hours / made


def scenario_runs(design: Design, budget: Budget) -> Iterator[ScenarioRun]:
    """A stored balance stays as it is, unless it is the solver's and another has fewer operators."""
    every = alternatives(design)
    for index, own in enumerate(every):
        try:
            if own.balance and own.balance.by_hand:
                balance = replace(own.balance, cycle_time=own.cycle_time or own.balance.cycle_time)
                evaluation = evaluate(own, balance)
                yield ScenarioRun(own.scenario, own, evaluation, recalled(own, evaluation))
                continue
            is_kept = (
                own.balance and own.cycle_time and evaluate(own, replace(own.balance, cycle_time=own.cycle_time)).legal
            )
            question = Question(then="none" if is_kept or own.second_goal not in goals_for(own) else own.second_goal)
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


def base_first(runs: Sequence[ScenarioRun]) -> list[ScenarioRun]:
    base = base_among([each.design for each in runs]) if runs else None
    return sorted(runs, key=lambda each: each.design is not base)


def scenario_table(runs: Sequence[ScenarioRun]) -> list[list[str]]:
    """The table of figures, followed by rows of what was changed."""
    changes = zip_longest(*changes_from_base(runs).values(), fillvalue="")
    return [*figure_table(runs), *(["Changed" * (not k), "", *cells] for k, cells in enumerate(changes))]


def figure_table(runs: Sequence[ScenarioRun]) -> list[list[str]]:
    """A header row, and then a row for each figure. The base comes first, and the others give their differences."""
    runs = base_first(runs)
    columns = [_column(each) for each in runs]
    names = dict.fromkeys(name for column in sorted(columns, key=len, reverse=True) for name in column)
    return [
        ["Scenario", *(base_title(each) if each is runs[0] and len(runs) > 1 else each.name for each in runs)],
        *([name, *(_against(own.get(name, "–"), columns[0].get(name, "")) for own in columns)] for name in names),
    ]


def changes_from_base(runs: Sequence[ScenarioRun]) -> dict[str, list[str]]:
    """What was changed in each scenario but the base, by its name."""
    runs = base_first(runs)
    return {each.name: differences(runs[0].design, each.design) or ["No change to the design"] for each in runs[1:]}


def base_title(run: ScenarioRun) -> str:
    return run.name if run.name.casefold() == "base" else f"{run.name} (base)"


def _against(value: str, base: str) -> str:
    """A figure with its difference from the base's. This is taken between the figures as shown, so that it adds up."""
    own, other = FIGURE.fullmatch(value), FIGURE.fullmatch(base)
    if not own or not other or own[2] != other[2]:
        return value
    step = Decimal(own[1].replace(",", "")) - Decimal(other[1].replace(",", ""))
    unit = " points" if own[2] == " %" else own[2] or ""
    return f"{value} ({'+' if step > 0 else '−'}{abs(step):f}{unit})" if step else value


def _column(run: ScenarioRun) -> dict[str, str]:
    design, evaluation = run.design, run.evaluation
    if evaluation is None:
        return {"Status": run.message}
    cost = run.labour_cost
    return {
        "Operators": str(evaluation.operator_count),
        "Status": verdict(evaluation, run.result),
        "Cycle time": design.duration(evaluation.cycle_time, 6),
        "Units per shift": number(units_per_shift(design, evaluation)),
        **({"Labour cost per unit": cost_text(cost)} if cost else {}),
        "Work content": design.duration(design.work_content),
        **{
            figure.name: figure.value
            for figure in figures(design, evaluation, run.result)
            if figure.name != "Units a shift"
        },
    }


def cost_text(cost: float) -> str:
    return f"{cost:,.{2 if cost >= 1 else 3}f}"

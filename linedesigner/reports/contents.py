"""What a report is made from. Loads no Qt."""

from collections.abc import Callable, Collection
from dataclasses import dataclass, replace
from typing import Any

from linedesigner.analysis.figures import Evaluation
from linedesigner.model.design import Design, Line
from linedesigner.reports.settings import lack
from linedesigner.simulation.shift import Simulation, simulated
from linedesigner.solvers.control.budget import Budget, budget_for
from linedesigner.solvers.rebalancing.rebalance import options
from linedesigner.solvers.result import Result
from linedesigner.studies.scenarios import ScenarioRun, scenario_runs
from linedesigner.studies.shape import WidthOption, width_options
from linedesigner.studies.staffing import Staffing, StaffingStudy

STUDY_SECONDS = 2.0


@dataclass(frozen=True, eq=False)
class Contents:
    """`result` is the solve that the balance came from, if any. `line` is the one that a view of one line shows.
    The studies are None until `with_studies` has been asked for them."""

    design: Design
    evaluation: Evaluation
    result: Result | None = None
    line: str = ""
    staffing: Staffing | None = None
    simulation: Simulation | None = None
    scenarios: list[ScenarioRun] | None = None
    widths: list[WidthOption] | None = None
    trade_off: list[Result] | None = None

    @property
    def title(self) -> str:
        return (self.design.name or "Line balance") + f": {self.design.scenario}" * bool(self.design.scenarios)

    @property
    def own_line(self) -> Line:
        lines = self.design.lines
        return self.design.by_id.get(self.line) or max(lines, key=lambda each: (bool(each.tasks), each.shape == "u"))


def with_studies(contents: Contents, names: Collection[str], cancelled: Callable[[], bool] = bool) -> Contents:
    """With whatever these sections or views need and it does not have yet."""
    design, evaluation = (
        replace(contents.design, cycle_time=contents.evaluation.cycle_time, balance=contents.evaluation.balance),
        contents.evaluation,
    )

    def budget() -> Budget:
        return budget_for(STUDY_SECONDS, cancelled=cancelled)

    studies: dict[str, tuple[str, Callable[[], Any]]] = {
        "staffing": ("staffing", lambda: StaffingStudy(design, budget()).run(budget())),
        "risk": ("simulation", lambda: simulated(design, evaluation)),
        "scenarios": ("scenarios", lambda: list(scenario_runs(design, budget()))),
        "shape": ("widths", lambda: list(width_options(design, contents.own_line, budget()))),
        "trade-off": ("trade_off", lambda: list(options(design, budget()))),
    }
    due = (
        study for name, study in studies.items() if name in names and not lack(design, name) and evaluation.station_of
    )
    return replace(contents, **{field: make() for field, make in due if getattr(contents, field) is None})

"""What a report is made from. Loads no Qt."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from linedesigner.analysis.figures import Evaluation
from linedesigner.model.design import Design, Line
from linedesigner.reports.title_block import title_field
from linedesigner.simulation.shift import Simulation
from linedesigner.solvers.result import Result
from linedesigner.studies.scenarios import ScenarioRun
from linedesigner.studies.staffing import Staffing


@dataclass(frozen=True, eq=False)
class Contents:
    """A design and its evaluated balance, as a report shows them.

    `result` is the solve that the balance came from, if any. `line` is the id of the line for a view of one line.
    `studies` holds what each chart's study has found, by the chart's key; `with_studies` fills it. `file` is the name
    of the design's file, if it is known.
    """

    design: Design
    evaluation: Evaluation
    result: Result | None = None
    line: str = ""
    studies: Mapping[str, Any] = field(default_factory=dict)
    file: str = ""

    @property
    def title(self) -> str:
        name = self.design.name or title_field(self.design, "product") or "Line balance"
        return name + f": {self.design.scenario}" * bool(self.design.scenarios)

    @property
    def own_line(self) -> Line:
        """The line for a view of one line: the chosen one, or else one with tasks, a U-line for preference."""
        lines = self.design.lines
        return self.design.by_id.get(self.line) or max(lines, key=lambda each: (bool(each.tasks), each.shape == "u"))

    @property
    def staffing(self) -> Staffing | None:
        return self.studies.get("staffing")

    @property
    def simulation(self) -> Simulation | None:
        return self.studies.get("risk")

    @property
    def scenarios(self) -> list[ScenarioRun]:
        return self.studies.get("scenarios") or []

"""Every chart and report section. The window's tabs, the PDF, the export dialogs and the flags all read this list.

Loads no Qt.
"""

from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import replace
from functools import partial

from linedesigner.floor.track import Track
from linedesigner.reports.chart import Chart, Need, Tab
from linedesigner.reports.contents import Contents
from linedesigner.simulation.shift import simulated
from linedesigner.solvers.control.budget import budget_for
from linedesigner.solvers.rebalancing.rebalance import options
from linedesigner.studies.scenarios import scenario_runs
from linedesigner.studies.shape import width_options
from linedesigner.studies.staffing import StaffingStudy
from linedesigner.studies.what_if.equipment import extra_copies, limited_copies
from linedesigner.studies.what_if.people import absences, trainings

STUDY_SECONDS = 2.0
WIDGETS = "linedesigner.drawing.charts"
PAGES = "linedesigner.reports.pages.section_pages"
PICTURES = "linedesigner.reports.pages.pictures"
LOADS = "linedesigner.reports.pages.loads_pages"
GANTT = "linedesigner.reports.pages.gantt_pages"
LIMITS = "linedesigner.reports.pages.limit_pages"
RUNNING = Need("a running balance", lambda design: design.running)

CHARTS = [
    Chart(
        "summary",
        "Summary",
        pages=f"{PAGES}:summary",
        picture=f"{PICTURES}:paint_overview",
        size=f"{PICTURES}:overview_size",
    ),
    Chart(
        "floor", "Floor plan", pages=f"{PAGES}:floor", picture=f"{PICTURES}:paint_floor", size=f"{PICTURES}:floor_size"
    ),
    Chart(
        "loads",
        "Loads (Yamazumi)",
        widget=f"{WIDGETS}.yamazumi:Yamazumi",
        tab=Tab("Loads", "Yamazumi chart"),
        pages=f"{LOADS}:pages",
        picture=f"{LOADS}:paint_picture",
        size=f"{LOADS}:picture_size",
    ),
    Chart(
        "gantt",
        "Gantt chart",
        widget=f"{WIDGETS}.gantt:GanttChart",
        need=Need("a line with workplaces", lambda design: design.has_workplaces),
        tab=Tab("Gantt", "Who does what when at each position, and who waits"),
        pages=f"{GANTT}:pages",
        picture=f"{GANTT}:paint_picture",
        size=f"{GANTT}:picture_size",
    ),
    Chart(
        "limits",
        "Limits",
        need=Need("a limit", lambda design: design.limits),
        pages=f"{LIMITS}:pages",
        picture=f"{LIMITS}:paint_picture",
        size=f"{LIMITS}:picture_size",
    ),
    Chart(
        "graph",
        "Precedence graph",
        pages=f"{PAGES}:graphs",
        picture=f"{PICTURES}:paint_graphs",
        size=f"{PICTURES}:graph_size",
    ),
    Chart("stations", "Station table", pages=f"{PAGES}:stations", picture=None),
    Chart(
        "staffing",
        "Staffing",
        widget=f"{WIDGETS}.staffing:StaffingChart",
        data=lambda report: [report.staffing or {}],
        study=lambda report, budget: StaffingStudy(report.design, budget()).run(budget()),
        tab=Tab("Staffing", "Operators against cycle time"),
        pages=f"{PAGES}:staffing",
    ),
    Chart(
        "imbalance",
        "Imbalance",
        widget=f"{WIDGETS}.imbalance:ImbalanceChart",
        data=lambda report: [report.result and report.result.before],
        need=Need("models", lambda design: design.is_mixed),
        tab=Tab("Models", "Each station's load for each model mix"),
        pages=f"{PAGES}:imbalance",
        size=f"{PICTURES}:size_by_stations",
    ),
    Chart(
        "risk",
        "Risk",
        widget=f"{WIDGETS}.risk:RiskChart",
        data=lambda report: [report.simulation],
        study=lambda report, _: simulated(report.design, report.evaluation),
        need=Need("variable times", lambda design: design.varies),
        tab=Tab("Risk", "Each station's chance of overrunning"),
        pages=f"{PAGES}:risk",
        size=f"{PICTURES}:size_by_stations",
    ),
    Chart(
        "changes",
        "Changes",
        widget=f"{WIDGETS}.changes:ChangesChart",
        need=RUNNING,
        tab=Tab("Changes", "Before and after, for each operator"),
        pages=f"{PAGES}:changes",
        size=f"{LOADS}:changes_size",
    ),
    Chart(
        "scenarios",
        "Scenarios",
        widget=f"{WIDGETS}.scenarios:ScenarioChart",
        data=lambda report: [report.scenarios],
        study=lambda report, budget: list(scenario_runs(report.design, budget())),
        need=Need("a second scenario", lambda design: design.scenarios),
        tab=Tab("Scenarios", "All scenarios side by side"),
        pages=f"{PAGES}:scenarios",
    ),
    Chart(
        "absence",
        "Absences",
        widget=f"{WIDGETS}.what_if:WhatIfChart",
        data=lambda report: [report.studies.get("absence")],
        study=lambda report, budget: absences(report.design, budget()),
        need=Need("two people who are present", lambda design: len(design.present) > 1),
        tab=Tab("Absence", "Which absence would hurt most"),
    ),
    Chart(
        "training",
        "Training",
        widget=f"{WIDGETS}.what_if:WhatIfChart",
        data=lambda report: [report.studies.get("training")],
        study=lambda report, budget: trainings(report.design, budget()),
        need=Need(
            "people, and tasks that need skills",
            lambda design: design.present and any(task.skills for line in design.lines for task in line.tasks),
        ),
        tab=Tab("Training", "Who taught which skill would gain most"),
    ),
    Chart(
        "copies",
        "One more copy",
        widget=f"{WIDGETS}.what_if:WhatIfChart",
        data=lambda report: [report.studies.get("copies")],
        study=lambda report, budget: extra_copies(report.design, budget()),
        need=Need("equipment with limited copies", lambda design: design.equipment and limited_copies(design)),
        tab=Tab("Copies", "What one more copy of each kind of equipment would save"),
    ),
    Chart("operators", "One page per operator", pages=f"{PAGES}:operators", picture=None),
    Chart(
        "shape",
        "Shape study",
        widget=f"{WIDGETS}.widths:WidthChart",
        data=lambda report: [report.studies.get("shape", []), Track(report.own_line).arms.width],
        study=lambda report, budget: list(width_options(report.design, report.own_line, budget())),
        need=Need(
            "a U-line with walking",
            lambda design: design.walk_time and any(line.shape == "u" and line.tasks for line in design.lines),
        ),
        tab=Tab(
            "Shape",
            "Operators, walking and floor against the U's width",
            after="staffing",
            is_shown=lambda design: any(line.shape == "u" for line in design.lines),
        ),
        pages=None,
    ),
    Chart(
        "trade-off",
        "Moves against operators",
        widget=f"{WIDGETS}.changes:TradeOffChart",
        data=lambda report: [report.studies.get("trade-off", [])],
        study=lambda report, budget: list(options(report.design, budget())),
        need=RUNNING,
        tab=Tab("Trade-off", "Moves against operators", after="changes"),
        pages=None,
    ),
]


def chart_named(key: str) -> Chart:
    return {chart.key: chart for chart in CHARTS}[key]


def charts_with_tabs() -> list[Chart]:
    """The charts that the window shows, in the order of their tabs."""
    ordered: list[Chart] = []
    for chart in CHARTS:
        if chart.tab:
            after = chart.tab.after
            ordered.insert(ordered.index(chart_named(after)) + 1 if after else len(ordered), chart)
    return ordered


class Titles(Mapping[str, str]):
    """The titles of the charts that pass a test, by key. It reads the list at each use, so it is never out of date."""

    def __init__(self, is_included: Callable[[Chart], object]) -> None:
        self._is_included = is_included

    def _titles(self) -> dict[str, str]:
        return {chart.key: chart.title for chart in CHARTS if self._is_included(chart)}

    def __getitem__(self, key: str) -> str:
        return self._titles()[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._titles())

    def __len__(self) -> int:
        return len(self._titles())


def with_studies(contents: Contents, keys: Collection[str], cancelled: Callable[[], bool] = bool) -> Contents:
    """The same contents, with the outcome of every study that these charts show. Those it has are not run again."""
    evaluation = contents.evaluation
    if not evaluation.station_of:
        return contents
    design = replace(contents.design, cycle_time=evaluation.cycle_time, balance=evaluation.balance)
    budget = partial(budget_for, STUDY_SECONDS, cancelled=cancelled)
    found = {
        chart.key: chart.study(replace(contents, design=design), budget)
        for chart in CHARTS
        if chart.study and chart.key in keys and chart.key not in contents.studies and not chart.missing(design)
    }
    return replace(contents, studies={**contents.studies, **found})

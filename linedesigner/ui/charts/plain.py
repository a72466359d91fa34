"""The tab of a chart that is only looked at, made from its entry in the list of charts."""

from dataclasses import replace
from pkgutil import resolve_name

from PySide6.QtWidgets import QWidget

from linedesigner.model.design import Design
from linedesigner.reports.chart import Chart
from linedesigner.reports.contents import Contents
from linedesigner.solvers.proofs import solve_key
from linedesigner.ui.charts.live_charts import ChartUpdater
from linedesigner.ui.solving.background_studies import BackgroundStudy, Work
from linedesigner.ui.solving.live_balance import LiveBalance

STUDY_SECONDS = 10


def contents_on_show(live: LiveBalance) -> Contents:
    """The balance on show, as a report's contents with no studies."""
    result = live.source and (replace(live.source, before=None) if live.by_hand else live.source)
    return Contents(live.scene.design, live.scene.evaluation, result, live.document.line.id)


def plain_view(chart: Chart, live: LiveBalance) -> tuple[QWidget, BackgroundStudy | None]:
    """The chart's widget, kept up to date while it is in sight, and its study if it has one."""
    widget, study = resolve_name(chart.widget)(), _study_of(chart, live)

    def present() -> None:
        found = {chart.key: study.value} if study and study.value is not None else {}
        widget.present(live.scene, *chart.data(replace(contents_on_show(live), studies=found)))

    ChartUpdater(widget, live, present, study)
    return widget, study


def _study_of(chart: Chart, live: LiveBalance) -> BackgroundStudy | None:
    if (run := chart.study) is None:
        return None

    def subject(design: Design) -> object:
        return solve_key(design), live.scene.evaluation.cycle_time, live.scene.evaluation.balance, live.document.line.id

    def begin(design: Design) -> Work:
        evaluation = live.scene.evaluation
        design = replace(design, cycle_time=evaluation.cycle_time, balance=evaluation.balance)
        contents = replace(contents_on_show(live), design=design)
        return lambda budget, _: run(contents, lambda: budget)

    study = BackgroundStudy(live, subject, begin, STUDY_SECONDS)
    live.updated.connect(study.follow)
    return study

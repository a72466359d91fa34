"""The tabs of charts. One that has nothing to show for the design is hidden."""

from PySide6.QtWidgets import QTabWidget, QWidget

from linedesigner.reports.chart import Chart
from linedesigner.reports.chart_list import charts_with_tabs
from linedesigner.ui.charts.gantt import GanttBoard
from linedesigner.ui.charts.live_charts import ScenarioView, TradeOffView, imbalance_view, risk_view, simulation_of
from linedesigner.ui.charts.loads import LoadsChart
from linedesigner.ui.charts.plain import plain_view
from linedesigner.ui.charts.studies import ShapeView, StaffingView
from linedesigner.ui.solving.background_studies import BackgroundStudy
from linedesigner.ui.solving.live_balance import LiveBalance


class ChartTabs(QTabWidget):
    def __init__(self, live: LiveBalance) -> None:
        super().__init__()
        self.document, self.simulation = live.document, simulation_of(live)
        self.loads, self.staffing, self.shape = LoadsChart(live.document, live), StaffingView(live), ShapeView(live)
        self.models, self.risk = imbalance_view(live), risk_view(live, self.simulation)
        self.trade_off, self.scenarios = TradeOffView(live), ScenarioView(live)
        self._charts, self._studies = charts_with_tabs(), dict[str, BackgroundStudy]()
        # Only a chart that answers the mouse needs a widget of its own here.
        interactive: dict[str, tuple[QWidget, BackgroundStudy | None]] = {
            "loads": (self.loads, None),
            "gantt": (GanttBoard(live), None),
            "staffing": (self.staffing, live.staffing),
            "shape": (self.shape, self.shape.study),
            "imbalance": (self.models, None),
            "risk": (self.risk, self.simulation),
            "trade-off": (self.trade_off, self.trade_off.study),
            "scenarios": (self.scenarios, self.scenarios.study),
        }
        self.widgets: dict[str, QWidget] = {}
        for chart in self._charts:
            self._add(chart, *(interactive.get(chart.key) or plain_view(chart, live)))
        self.changes = self.widgets["changes"]
        self.setMinimumWidth(200)
        self.document.changed.connect(self._follow)
        self._follow()

    def _add(self, chart: Chart, widget: QWidget, study: BackgroundStudy | None) -> None:
        self.widgets[chart.key] = widget
        if chart.tab:
            self.setTabToolTip(self.addTab(widget, chart.tab.label), chart.tab.tip)
        if study:
            self._studies[chart.key] = study

    def finished_studies(self) -> dict[str, object]:
        """The outcomes that a report need not work out again, by the chart's key."""
        return {
            key: study.value
            for key, study in self._studies.items()
            if study.is_done and study.is_wanted and study.value is not None
        }

    def _follow(self) -> None:
        for index, chart in enumerate(self._charts):
            if (is_shown := chart.has_tab_for(self.document.design)) != self.isTabVisible(index):
                if index == self.currentIndex():
                    self.setCurrentIndex(0)
                self.setTabVisible(index, is_shown)

    @property
    def view(self) -> str:
        """The key of the chart on show."""
        key = self._charts[self.currentIndex()].key
        return "limits" if key == "loads" and self.loads.limit else key

    def bring(self, chart: QWidget) -> None:
        if self.isTabVisible(self.indexOf(chart)):
            self.setCurrentWidget(chart)

    def show_limit(self, name: str) -> None:
        self.loads.stack(name)
        self.bring(self.loads)

    def show_changes(self) -> None:
        if self.currentWidget() is not self.trade_off:
            self.bring(self.changes)

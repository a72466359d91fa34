"""The tabs of charts. One that has nothing to show for the design is hidden."""

from collections.abc import Callable

from PySide6.QtWidgets import QTabWidget, QWidget

from linedesigner.model.design import Design
from linedesigner.ui.charts.features import ScenarioView, TradeOffView, changes_view, imbalance_view, risk_view
from linedesigner.ui.charts.loads import LoadsChart
from linedesigner.ui.charts.studies import ShapeView, StaffingView
from linedesigner.ui.panels.variation import simulation_of
from linedesigner.ui.solving.live_balance import LiveBalance


class ChartTabs(QTabWidget):
    def __init__(self, live: LiveBalance) -> None:
        super().__init__()
        self.document, self.simulation = live.document, simulation_of(live)
        self.loads, self.staffing, self.shape = LoadsChart(live.document, live), StaffingView(live), ShapeView(live)
        self.models, self.risk = imbalance_view(live), risk_view(live, self.simulation)
        self.changes, self.trade_off, self.scenarios = changes_view(live), TradeOffView(live), ScenarioView(live)
        self._tabs: list[tuple[QWidget, str, str, Callable[[Design], object]]] = [
            (self.loads, "Loads", "Yamazumi chart", bool),
            (self.staffing, "Staffing", "Operators against cycle time", bool),
            (
                self.shape,
                "Shape",
                "Operators, walking and floor against the U's width",
                lambda d: any(each.shape == "u" for each in d.lines),
            ),
            (self.models, "Models", "Each station's load for each model mix", lambda design: design.is_mixed),
            (self.risk, "Risk", "Each station's chance of overrunning", lambda design: design.varies),
            (self.changes, "Changes", "Before and after, for each operator", lambda design: design.running),
            (self.trade_off, "Trade-off", "Moves against operators", lambda design: design.running),
            (self.scenarios, "Scenarios", "All scenarios side by side", lambda design: design.scenarios),
        ]
        for widget, name, tip, _ in self._tabs:
            self.setTabToolTip(self.addTab(widget, name), tip)
        self.setMinimumWidth(200)
        self.document.changed.connect(self._follow)
        self._follow()

    def _follow(self) -> None:
        for index, (_, _, _, matters) in enumerate(self._tabs):
            if (is_shown := bool(matters(self.document.design))) != self.isTabVisible(index):
                if index == self.currentIndex():
                    self.setCurrentIndex(0)
                self.setTabVisible(index, is_shown)

    @property
    def view(self) -> str:
        """The current chart's name in reports."""
        return ("loads", "staffing", "shape", "imbalance", "risk", "changes", "trade-off", "scenarios")[
            self.currentIndex()
        ]

    def bring(self, chart: QWidget) -> None:
        if self.isTabVisible(self.indexOf(chart)):
            self.setCurrentWidget(chart)

    def show_changes(self) -> None:
        if self.currentWidget() is not self.trade_off:
            self.bring(self.changes)

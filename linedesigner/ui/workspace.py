"""The middle of the window: the graph, the floor and the charts."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QActionGroup
from PySide6.QtWidgets import QSplitter, QTabWidget, QWidget

from linedesigner.ui.charts.loads import LoadsChart
from linedesigner.ui.document import Document
from linedesigner.ui.floor.canvas import FloorCanvas
from linedesigner.ui.graph.canvas import GraphCanvas
from linedesigner.ui.live import LiveBalance
from linedesigner.ui.style import Part, action, boxed, button_for, column, label, row

VIEWS = {
    "Overview": "view-dashboard-outline",
    "Precedence": "graph-outline",
    "Floor": "floor-plan",
    "Charts": "chart-bar",
}


def pane(title: str, content: QWidget, *tools: Part) -> QWidget:
    header = boxed(row(label(title, "heading"), *tools, margins=(8, 0), spacing=2))
    header.setFixedHeight(29)
    return boxed(column(header, content))


class Workspace(QSplitter):
    def __init__(self, document: Document, live: LiveBalance) -> None:
        super().__init__(Qt.Orientation.Vertical)
        self.graph, self.floor = GraphCanvas(document, live), FloorCanvas(document, live)
        self.loads, self.charts = LoadsChart(document, live), QTabWidget()
        self.charts.addTab(self.loads, "Loads")
        self.charts.setTabToolTip(0, "Yamazumi chart")
        self._graph_pane = pane("Precedence", self.graph, None, button_for(self.graph.fit_action))
        self._floor_pane = pane("Floor", self.floor, None, button_for(self.floor.fit_action))
        self._lower = QSplitter()
        for splitter, parts in (
            (self, (self._graph_pane, self._lower)),
            (self._lower, (self._floor_pane, self.charts)),
        ):
            splitter.setChildrenCollapsible(False)
            for part in parts:
                splitter.addWidget(part)
        self.views = QActionGroup(self)
        for number, (name, symbol) in enumerate(VIEWS.items(), 1):
            choice = action(self, name, lambda name=name: self.show_view(name), f"Ctrl+{number}", symbol)  # type: ignore[misc]
            choice.setCheckable(True)
            self.views.addAction(choice)
        self.show_view("Overview")

    def show_view(self, name: str) -> None:
        self.view = name
        self.views.actions()[list(VIEWS).index(name)].setChecked(True)
        self._graph_pane.setVisible(name in ("Overview", "Precedence"))
        self._floor_pane.setVisible(name in ("Overview", "Floor"))
        self._lower.setOrientation(Qt.Orientation.Horizontal if name == "Overview" else Qt.Orientation.Vertical)
        self.setSizes([4000, 6000] if name == "Overview" else [7000, 3000])
        self._lower.setSizes([6000, 4000] if name == "Overview" else [7000, 3000])

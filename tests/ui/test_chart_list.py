"""A new chart is one painter and one entry in the list of charts."""

import subprocess
import sys

import pytest
from PySide6.QtGui import QColor, QImage

from linedesigner.cli.main import main
from linedesigner.drawing.charts.plot import Stack
from linedesigner.drawing.strokes import text
from linedesigner.reports.chart import Chart, Need, Tab
from linedesigner.reports.chart_list import CHARTS, charts_with_tabs
from linedesigner.reports.settings import SECTIONS, VIEWS
from tests.builders import FIRST_SAMPLE
from tests.paper import pages, share_of

PINK = "#ff00aa"


class ToyChart(Stack):
    """Turns pink, and writes the number of tasks, once its study has counted them."""

    def __init__(self):
        super().__init__([self._paint], [1])
        self.count = None

    def present(self, scene, count):
        self.count = count
        self.style_axes(scene.theme, "Across", ["Up"])
        self.frame((0, 1), [(0, 1)])

    def _paint(self, painter, area):
        if self.count:
            painter.fillRect(area, QColor(PINK))
            text(painter, area, f"{self.count} toys", "#000000", 14)


TOY = Chart(
    "toy",
    "Toy chart",
    widget=f"{__name__}:ToyChart",
    data=lambda report: [report.studies.get("toy")],
    study=lambda report, _: report.design.task_count,
    need=Need("a task", lambda design: design.task_count),
    tab=Tab("Toy", "Counts the tasks"),
)


@pytest.fixture
def toy():
    CHARTS.append(TOY)
    yield
    CHARTS.remove(TOY)


def is_pink(image):
    return image.pixelColor(image.width() // 2, image.height() // 3) == QColor(PINK)


def test_a_new_chart_gets_a_tab_where_it_applies(toy, app):
    charts = app.window.workspace.charts
    widget, last = charts.widgets["toy"], charts.count() - 1
    assert (charts.tabText(last), charts.isTabVisible(last)) == ("Toy", False)
    app.open(FIRST_SAMPLE)
    charts.bring(widget)
    app.qtbot.waitUntil(lambda: widget.count == app.design.task_count, timeout=60_000)
    assert charts.view == "toy"
    assert is_pink(widget.grab().toImage())
    assert app.window.exporting.contents().studies["toy"] == app.design.task_count


def test_a_new_chart_is_offered_by_both_export_dialogs(toy, cell):
    cell.window.exporting.save_picture("toy")
    assert cell.dialog.view.currentText() == "Toy chart"
    cell.dialog.reject()
    cell.window.exporting.pdf.trigger()
    assert cell.dialog.sections["toy"].isChecked()
    cell.dialog.reject()


def test_a_new_chart_is_a_section_of_the_pdf(toy, qapp, tmp_path):
    assert main(["export", str(FIRST_SAMPLE), "-o", str(tmp_path / "a.pdf"), "--sections", "summary,toy"]) == 0
    words, pixels, _ = pages(tmp_path / "a.pdf")[-1]
    assert "Toy chart" in words
    assert "toys" in words
    assert share_of(pixels, PINK) > 0.3


def test_a_new_chart_is_a_view_of_the_command_line(toy, qapp, tmp_path):
    assert main(["export", str(FIRST_SAMPLE), "-o", str(tmp_path / "a.png"), "--view", "toy"]) == 0
    assert is_pink(QImage(str(tmp_path / "a.png")))


def test_sections_views_and_tabs_each_keep_their_order():
    assert (
        " ".join(SECTIONS)
        == "summary floor loads gantt limits graph stations staffing imbalance risk changes scenarios "
        "absence training copies operators"
    )
    assert " ".join(VIEWS) == (
        "summary floor loads gantt limits graph staffing "
        "imbalance risk changes scenarios absence training copies shape trade-off"
    )
    labels = " ".join(chart.tab.label for chart in charts_with_tabs())
    assert labels == "Loads Gantt Staffing Shape Models Risk Changes Trade-off Scenarios Absence Training Copies"


def test_the_command_line_lists_the_charts_without_loading_qt():
    command = [sys.executable, "-X", "importtime", "-m", "linedesigner", "export", "--help"]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    assert "scenarios" in done.stdout
    assert "chart_list" in done.stderr
    assert "PySide6" not in done.stderr

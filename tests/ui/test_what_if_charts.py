"""The what-if charts apply only to designs with people or equipment, and work only while they are in sight."""

from linedesigner import export, save
from tests.builders import FIRST_SAMPLE
from tests.paper import pages
from tests.studies.test_what_if import workshop

KEYS = ("absence", "training", "copies")


def test_the_studies_wait_for_their_tabs(app, tmp_path):
    charts = app.window.workspace.charts
    tabs = [charts.indexOf(charts.widgets[key]) for key in KEYS]
    app.open(FIRST_SAMPLE)
    assert not any(map(charts.isTabVisible, tabs))
    save(workshop(), tmp_path / "a.linedesign")
    app.open(tmp_path / "a.linedesign")
    assert all(map(charts.isTabVisible, tabs))
    charts.bring(chart := charts.widgets["absence"])
    app.qtbot.waitUntil(lambda: bool(chart.rows), timeout=60_000)
    assert chart.rows[0][:2] == ["Ann", "no balance"]
    assert not {"training", "copies", "staffing"} & set(charts.finished_studies())
    charts.bring(charts.staffing)
    app.qtbot.waitUntil(lambda: bool(charts.staffing.staffing), timeout=60_000)


def test_the_report_has_a_page_for_each_study(qapp, tmp_path):
    export(workshop(), tmp_path / "a.pdf", sections=KEYS)
    absence, training, copies = (words for words, *_ in pages(tmp_path / "a.pdf"))
    assert "<b>Bo</b>" in absence
    assert "Cy: solder" in training
    assert "900" in copies

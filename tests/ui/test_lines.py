"""A floor of several lines in the window."""

from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog

from linedesigner.ui.dialogs.distances import DistancesDialog
from tests.builders import CASES, halves


def far_apart():
    design = halves()
    return design.with_line(replace(design.lines[1], origin=(-12, 1)))


def test_dragging_a_line_closer_saves_an_operator_before_it_is_let_go(app):
    app.show(far_apart())
    app.window.workspace.show_view("Floor")
    assert app.evaluation.station_count == 4
    x = next(x for x in (-12.1, -12.3, -12.5, -12.7, -12.9) if app.floor.marks_at(app.spot(x, 0.5)).line)
    app.hold(app.floor, app.spot(x, 0.5), app.spot(x + 11, 0.5))
    app.settle()
    assert (app.document.is_previewing, app.evaluation.station_count) == (True, 3)
    app.release(app.floor, app.spot(x + 11, 0.5))


def test_a_pair_is_barred_in_the_table_of_distances(app):
    app.show(halves())
    app.window.lines.distances.trigger()
    dialog = app.window.findChild(DistancesDialog)
    dialog.table.item(0, 2).setCheckState(Qt.CheckState.Unchecked)
    dialog.accept()
    app.settle()
    assert (app.design.barred, app.evaluation.station_count) == ((("A", "B"),), 4)


def test_lines_are_duplicated_and_imported_clear_of_the_others(app):
    app.show(replace(halves(), cycle_time=30))
    app.window.lines.duplicate.trigger()
    app.monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (str(CASES / "bowman-u.linedesign"), ""))
    app.window.lines.bring.trigger()
    app.settle()
    assert [len(line.tasks) for line in app.design.lines] == [3, 3, 3, 8]
    assert app.evaluation.legal


def test_the_operator_slider_and_the_staffing_chart_cover_the_whole_floor(app):
    app.show(halves())
    app.qtbot.waitUntil(lambda: app.live.staffing.is_done, timeout=60_000)
    assert app.live.curve.step_at(10).stations == 3
    app.window.controls.operators.box.setValue(2)
    app.settle()
    assert (app.evaluation.station_count, app.evaluation.legal) == (2, True)

import pytest
from PySide6.QtCore import QPointF

from linedesigner import load, solve
from linedesigner.ui.dialogs.methods import MethodsDialog
from linedesigner.ui.dialogs.ranges import RangeDialog
from tests import paper
from tests.builders import case


def staffed(app):
    app.qtbot.waitUntil(lambda: app.live.staffing.is_done, timeout=60_000)
    return app.live.curve


@pytest.mark.parametrize("chart_is_filled", [False, True])
def test_the_operator_slider_gives_the_shortest_cycle_time_in_one_step(app, chart_is_filled):
    app.live.staffing.want(chart_is_filled)
    app.show(case("bowman-straight"))
    if chart_is_filled:
        staffed(app)
    app.slide(app.window.controls.operators, 3)
    assert (app.design.cycle_time, app.headline, app.document.history.count()) == (28, "3 operators, proven best", 1)
    app.slide(app.window.controls.operators, 2, escape=True)
    assert app.design.cycle_time == 28


def test_staffing_steps_are_marked_on_the_slider_and_reused(app, tmp_path):
    app.show(case("bowman-u"))
    steps, slider = staffed(app).steps, app.window.controls.cycle
    assert slider.stops == [step.cycle_time for step in steps]
    app.click(slider.track, app.slider_point(slider, steps[1].cycle_time) + QPointF(2, 0))
    app.settle()
    assert (app.design.cycle_time, app.evaluation.station_count) == (steps[1].cycle_time, steps[1].stations)
    assert (app.live.result.status, app.live.result.nodes) == ("optimal", 0)
    app.write(app.window.exporting.pdf, tmp_path / "a.pdf")
    assert any("Staffing" in text for text, _, _ in paper.pages(tmp_path / "a.pdf"))


def test_a_click_on_the_staffing_chart_goes_there(app):
    app.show(case("bowman-u"))
    step, chart = staffed(app).steps[1], app.window.workspace.staffing
    app.window.workspace.charts.setCurrentWidget(chart)
    app.settle()
    plot = chart.plots[0]
    app.click(chart, plot.mapFromScene(plot.box.mapViewToScene(QPointF(step.cycle_time, step.stations))))
    assert app.design.cycle_time == step.cycle_time


def test_the_balance_is_even_by_default_and_stays_put_within_a_step(cell):
    box = cell.window.controls.cycle.box
    box.setValue(95)
    cell.settle()
    settled = cell.evaluation
    assert settled.smoothness < solve(cell.design, cycle_time=95, method="largest-time").evaluation.smoothness / 2
    for time in (96, 98, 97, 94):
        box.setValue(time)
        cell.settle()
        assert cell.evaluation.balance.stations == settled.balance.stations


def test_the_second_goal_and_method_are_chosen_saved_and_refused_by_name(cell, tmp_path):
    cell.window.controls.cycle.box.setValue(100)
    cell.window.balancing.goals["concentrate-idle"].trigger()
    cell.settle()
    assert max(station.idle for station in cell.evaluation.stations) > 50
    cell.window.balancing.methods["zero-one"].trigger()
    cell.settle()
    assert cell.window.banner.message == "The method zero-one cannot honour walking on a U."
    cell.write(cell.window.menus.save_as, tmp_path / "a.linedesign")
    assert load(tmp_path / "a.linedesign").second_goal == "concentrate-idle"
    cell.window.banner.buttons[0].click()
    cell.settle()
    assert cell.live.has_balance


def test_least_idle_time_in_a_range(app):
    app.show(case("ozguven-cycle-range"))
    app.window.balancing.ranges.trigger()
    dialog = app.window.findChild(RangeDialog)
    for box, value in zip(dialog.times, (88, 120), strict=True):
        box.setValue(value)
    dialog.accept()
    app.settle()
    assert (app.design.cycle_time, app.evaluation.station_count, app.document.history.count()) == (90, 5, 1)


def test_the_comparison_table_lists_every_method(app):
    app.show(case("bowman-straight"))
    app.window.balancing.compare.trigger()
    dialog = app.window.findChild(MethodsDialog)
    app.qtbot.waitUntil(lambda: not dialog.worker.busy, timeout=60_000)
    assert dialog.table.rowCount() >= 11
    assert [dialog.table.item(5, column).text() for column in (0, 1, 3)] == ["Reaching dynamic programme", "5", "5"]
    dialog.reject()


def test_the_shape_study_applies_its_best_width(cell):
    view, before = cell.window.workspace.shape, cell.evaluation
    cell.window.workspace.charts.setCurrentWidget(view)
    cell.qtbot.waitUntil(view.apply.isEnabled, timeout=60_000)
    view.apply.click()
    cell.settle()
    assert cell.document.line.width != 2.4
    assert cell.evaluation.station_count <= before.station_count

"""Lines with workplaces in the window: the Gantt chart, the Yamazumi, and changes by hand."""

from dataclasses import replace

import pytest
from PySide6.QtCore import QPointF

from linedesigner import evaluate
from linedesigner.drawing.charts.gantt_picture import GanttPicture
from linedesigner.drawing.scene import Marks, Scene
from linedesigner.reports.pages.gantt_pages import key_rows
from tests.model.test_seating import layout, two_sided


@pytest.fixture
def gantt(app):
    app.show(two_sided())
    board = app.window.workspace.charts.widgets["gantt"]
    app.window.workspace.charts.bring(board)
    app.settle()
    return board


def point(board, position, workplace, time):
    row = next(row for row in board.picture.rows if row.spot[1:] == (position, workplace))
    board.verticalScrollBar().setValue(0)
    return QPointF(board.picture.x(time), row.top + row.height / 2)


def test_a_wait_names_its_task_and_a_deadlock_is_flagged_and_undone(app, gantt):
    before = app.design
    assert gantt.tip_at(point(gantt, 1, "right", 3)) == "Waits 2 s for a at station 1"
    app.hold(gantt, point(gantt, 1, "left", 1), end := point(gantt, 1, "left", 9.5))
    assert "deadlock" in gantt.runner.gesture.note.text()
    assert not gantt.grab().isNull()
    app.release(gantt, end)
    app.settle()
    assert "deadlock" in {each.kind for each in app.evaluation.violations}
    app.document.history.undo()
    assert app.design == before


def test_tasks_are_dragged_to_an_empty_workplace_on_both_charts(app, gantt):
    app.drag(gantt, point(gantt, 1, "right", 5), point(gantt, 2, "right", 3))
    assert layout(app.design.balance)[2, "right"] == "c"
    app.show(two_sided())
    app.window.workspace.charts.bring(app.loads)
    app.settle()
    assert [band[1:] for band in app.loads.columns[1].bands if band.kind == "waiting"] == [(2, 4)]
    app.drag(app.loads, app.block("c"), app.loads.mapFromScene(app.loads.box.mapToScene(app.loads.head(3).center())))
    assert layout(app.design.balance)[2, "right"] == "c"


def test_station_commands_keep_crews_whole(app, gantt):
    commands = app.window.balancing
    for command, count in ((commands.lock, 3), (commands.remove, 3), (commands.split, 5), (commands.add, 6)):
        app.document.select(Marks(stations=frozenset([1])))
        command.trigger()
        app.settle()
        assert app.evaluation.station_count == count
        assert {each.kind for each in app.evaluation.violations} <= {"empty"}
    assert replace(app.design, balance=None) == replace(two_sided(), balance=None)


def test_a_cleared_line_is_filled_again_from_the_shelf(app, gantt):
    app.window.balancing.clear.trigger()
    app.window.workspace.charts.bring(app.loads)
    app.settle()
    shelf = app.loads.shelf
    for task in "ad":
        card = shelf.card(shelf.refs.index(app.ref(task))).center()
        target = shelf.mapFromGlobal(app.loads.mapToGlobal(app.bar(1, 9)))
        app.drag(shelf, card, target)
    assert layout(app.design.balance) == {(1, "left"): "ad", (1, "right"): "d"}


def test_the_report_names_every_task_and_wait(qapp):
    design = two_sided()
    scene = Scene(design, evaluate(design))
    words = [row.words for panel in GanttPicture(scene, 800).panels for row in key_rows(scene, panel)]
    assert words[1:3] == ["a", "Waits 2 s for c at station 2, to work as a crew"]
    assert {"b", "c", "d (with station 1)", "d (with station 2)", "e"} < set(words)


def test_the_starts_of_a_balance_by_hand_follow_a_longer_task(app, gantt):
    line = app.design.lines[0]
    app.document.edit(
        "Time", app.design.with_line(replace(line, tasks=(replace(line.tasks[0], time=5), *line.tasks[1:])))
    )
    app.settle()
    assert app.evaluation.legal
    assert app.evaluation.balance.stations[1].starts == {"b": 0, "c": 5, "d": 7}

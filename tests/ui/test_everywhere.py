import random
import subprocess
import sys

import pytest
from PySide6.QtCore import QPointF, Qt
from PySide6.QtWidgets import QApplication, QMessageBox

from linedesigner import load, save
from linedesigner.drawing.scene import Marks
from linedesigner.ui.floor.handles import Handles
from linedesigner.ui.window import Window
from tests.builders import FIRST_SAMPLE, case
from tests.ui.driver import CTRL

Key = Qt.Key


def cell_point(app, row, column):
    table = app.window.tasks.table
    return table.visualRect(table.model().index(row, column)).center()


def test_each_what_if_slider_is_one_undo_step(cell):
    controls, before = cell.window.controls, cell.design
    cell.slide(controls.speed, 0.5)
    cell.slide(controls.u_width, 4)
    assert (cell.design.walk_time, cell.document.line.width) == pytest.approx((2, 4), rel=0.05)
    assert cell.document.history.count() == 2
    cell.document.history.setIndex(0)
    assert cell.design == before


def test_cycle_time_comes_from_demand_and_demand_follows_the_slider(cell):
    cell.fill_in("Units per shift", "300")
    assert cell.design.cycle_time == 90
    cell.fill_in("Breaks", "480")
    assert "leave nothing" in cell.window.banner.message
    cell.window.controls.cycle.box.setValue(135)
    assert cell.design.takt.demand == pytest.approx(200)


def test_cells_paste_from_a_spreadsheet_and_add_rows(app):
    app.show(case("bowman-u"))
    app.click(app.window.tasks.table, cell_point(app, 7, 0))
    QApplication.clipboard().setText("H\tPack\t4\t6, X\r\nX\tFold box\t2,5\t\r\n")
    app.key(Key.Key_V, CTRL)
    shown = [(task.id, task.name, task.time, task.predecessors) for task in app.document.line.tasks[7:]]
    assert shown == [("H", "Pack", 4, ("6", "X")), ("X", "Fold box", 2.5, ())]
    assert app.document.history.count() == 1


def test_a_bad_paste_changes_nothing(app):
    app.show(case("bowman-u"))
    app.click(app.window.tasks.table, cell_point(app, 0, 2))
    QApplication.clipboard().setText("5\nsix\n")
    app.key(Key.Key_V, CTRL)
    assert (app.design, "task 2" in app.window.banner.message) == (case("bowman-u"), True)


def test_cells_copy_to_a_spreadsheet(cell):
    table = cell.window.tasks.table
    cell.drag(table, cell_point(cell, 0, 1), cell_point(cell, 1, 2))
    cell.key(Key.Key_C, CTRL)
    assert QApplication.clipboard().text() == "Load housing\t9\r\nBlow out and inspect\t11\r\n"


def test_a_design_starts_from_the_clipboard(app):
    QApplication.clipboard().setText("Task\tTime\tPredecessors\nA\t3\t\nB\t4\tA\n")
    app.window.menus.from_clipboard.trigger()
    app.confirm()
    app.settle()
    assert (app.design.task_count, app.live.has_balance, app.window.isWindowModified()) == (2, True, True)


def random_edit(app, rng):
    window, graph, floor = app.window, app.graph, app.floor
    one, other = (rng.choice(list(app.document.line.by_id) or [None]) for _ in range(2))

    def anywhere(widget):
        return QPointF(rng.uniform(0, widget.width()), rng.uniform(0, widget.height()))

    def by_handle():
        app.document.select(Marks(line=app.document.line.id))
        app.drag(floor, rng.choice(Handles(floor).handles).pixel, anywhere(floor), escape=rng.random() < 0.2)

    def draw():
        rng.choice(window.workspace.pieces).choose.trigger()
        app.drag(floor, anywhere(floor), anywhere(floor))

    edit, own = window.editing, window.balancing
    actions = [edit.cut, edit.paste, edit.duplicate, edit.delete, edit.tidy, edit.prune, edit.turn, edit.mirror]
    actions += [own.add, own.split, own.remove, own.resume, *own.shapes.values(), window.menus.undo, window.menus.redo]
    steps = [
        lambda: app.double_click(graph, anywhere(graph)),
        lambda: app.drag(floor, anywhere(floor), anywhere(floor)),
        lambda: app.drag(app.loads, anywhere(app.loads), anywhere(app.loads)),
        lambda: app.drag(window.controls.cycle.track, QPointF(30, 9), anywhere(window.controls.cycle.track)),
        lambda: app.drag(window.controls.u_width.track, QPointF(30, 9), anywhere(window.controls.u_width.track)),
        window.controls.walks.click,
        by_handle,
        draw,
        *[lambda: rng.choice(actions).trigger()] * 5,
    ]
    if one:
        steps += [
            lambda: app.drag(graph, graph.port(one), app.node(other)),
            lambda: app.drag(graph, app.node(one), anywhere(graph)),
            lambda: app.drag(floor, app.bench(one), app.bench(other)),
            lambda: app.type_in_cell(0, rng.randrange(6), rng.choice(["0", "3.5", "x", other])),
        ]
    rng.choice(steps)()
    graph.setFocus()
    window.workspace.fit()
    app.settle()


def on_show(app):
    return app.design, app.evaluation.balance, app.live.result and app.live.result.status


@pytest.mark.parametrize("seed", (0, 3))
def test_undoing_a_random_walk_of_edits_restores_design_and_balance_at_every_step(app, seed, tmp_path):
    rng, start = random.Random(seed), case("walking-01")
    app.live.time_limit = 0.05
    app.show(start)
    history, seen = app.document.history, {0: on_show(app)}
    for _ in range(70):
        random_edit(app, rng)
        seen[history.index()] = on_show(app)
        assert "Something went wrong" not in app.window.banner.message
    end, steps = app.design, app.document.history.index()
    assert steps > 10
    save(app.live.design_to_save(), tmp_path / "a.linedesign")
    assert load(tmp_path / "a.linedesign") == app.live.design_to_save()
    for index in [*range(steps, -1, -1), *range(steps + 1)]:
        history.setIndex(index)
        assert on_show(app) == seen[index], (index, history.text(index))
    assert (seen[0][0], app.design) == (start, end)


def test_recent_files_theme_and_layout_are_remembered(app, tmp_path):
    save(case("bowman-u"), tmp_path / "a&b.linedesign")
    app.open(tmp_path / "a&b.linedesign")
    app.window.menus.themes["dark"].trigger()
    app.window.workspace.show_view("Floor")
    app.window.close()
    again = Window()
    app.qtbot.addWidget(again)
    again.menus.recent.aboutToShow.emit()
    again.menus.recent.actions()[0].trigger()
    assert (again.live.theme.dark, again.workspace.view, again.document.design) == (True, "Floor", case("bowman-u"))


KILLED = """
import sys
from pathlib import Path
from PySide6.QtCore import QTimer
from linedesigner.ui.application import make_application, open_window
application = make_application()
window = open_window(Path(sys.argv[1]))
window.controls.cycle.box.setValue(123)
timer = QTimer(interval=50)
timer.timeout.connect(lambda: window.filing.recovery.own.path.exists() and print("edited", flush=True))
timer.start()
application.exec()
"""


def test_unsaved_work_is_recovered_after_the_process_is_killed(app):
    with subprocess.Popen([sys.executable, "-c", KILLED, FIRST_SAMPLE], stdout=subprocess.PIPE, text=True) as other:
        try:
            assert other.stdout.readline().strip() == "edited"
            assert app.window.filing.recovery.orphan() is None
        finally:
            other.kill()
    app.window.filing.offer_recovery()
    app.window.banner.buttons[0].click()
    assert (app.design.cycle_time, app.window.isWindowModified()) == (123, True)
    app.answer(QMessageBox.StandardButton.Discard)
    app.window.close()
    assert not list(app.window.filing.recovery.own.path.parent.iterdir())


def test_an_unexpected_error_is_reported_and_loses_nothing(cell):
    def broken(*_, **__):
        raise ZeroDivisionError("boom")

    cell.monkeypatch.setattr("linedesigner.ui.solving.after_edit.run", broken)
    cell.window.controls.cycle.box.setValue(99)
    cell.settle()
    assert "ZeroDivisionError: boom" in cell.window.banner.message
    assert cell.window.filing.recovery.own.read()[0].cycle_time == 99

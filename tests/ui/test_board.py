from dataclasses import replace

import pytest
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QContextMenuEvent

from linedesigner import Design, Line, Task, load
from linedesigner.drawing.scene import Marks, Scene
from linedesigner.model.balance import Balance, Station, Stretch
from linedesigner.rules.locks import Locks
from tests.builders import balance, chain, mixed, with_line
from tests.ui.driver import CTRL
from tests.ui.test_by_hand import line, stations  # noqa: F401


@pytest.fixture
def board(line):  # noqa: F811
    return line


def on_chart(app, pixel):
    return QPointF(app.loads.mapFromScene(app.loads.box.mapToScene(pixel)))


def off_the_shelf(app, task, station):
    shelf = app.loads.shelf
    end = shelf.mapFromGlobal(app.loads.mapToGlobal(app.bar(station, 5)))
    app.drag(shelf, shelf.card(shelf.refs.index(app.ref(task))).center(), end)


def names(app):
    return [each.name for each in app.evaluation.balance.stations]


def test_several_tasks_move_in_one_step(board):
    board.click(board.loads, board.block("b"))
    board.click(board.loads, board.block("c"), CTRL)
    board.drag(board.loads, board.block("b"), board.bar(3, 9))
    assert (stations(board), board.document.history.count()) == (["a", "d", "bce"], 1)
    board.click(board.loads, board.block("b"))
    assert board.document.marks.tasks == {board.ref("b")}


@pytest.mark.parametrize(("pad", "expected"), [("Shelf", ["ab", "d", "e"]), ("New station", ["ab", "d", "c", "e"])])
def test_a_drag_offers_the_shelf_and_a_new_station(board, pad, expected):
    assert not board.loads.shelf.isVisible()
    board.hold(board.loads, board.block("c"), board.bar(1, 9))
    end = on_chart(board, board.loads.pads()[pad].center())
    board.move(board.loads, end)
    board.release(board.loads, end)
    assert (stations(board), board.loads.shelf.isVisible()) == (expected, pad == "Shelf")


@pytest.mark.parametrize(
    ("shape", "drops", "expected"),
    [("straight", "a1 b1 c2 d3", ["ab", "c", "d"]), ("u", "a1 d1 b2 c2", ["ad", "bc"])],
)
def test_a_line_is_balanced_from_nothing(app, shape, drops, expected):
    app.show(chain(4, 4, 5, 6, shape=shape, cycle_time=10))
    app.window.balancing.clear.trigger()
    app.settle()
    assert (stations(app), len(app.loads.shelf.refs)) == ([], 4)
    for task, station in drops.split():
        off_the_shelf(app, task, int(station))
    assert (stations(app), app.evaluation.legal, app.loads.shelf.isVisible()) == (expected, True, False)


def test_a_named_station_stays_proven_and_is_saved_and_undone(app, tmp_path):
    app.show(chain(4, 4, 5, 6, shape="straight", cycle_time=10))
    headline = app.headline
    app.double_click(app.loads, on_chart(app, app.loads.head(2).center()))
    app.type("Press <b>")
    assert (names(app), app.headline) == (["", "Press <b>", ""], headline)
    app.write(app.window.menus.save, tmp_path / "a.linedesign")
    assert load(tmp_path / "a.linedesign").balance.stations[1].name == "Press <b>"
    app.window.menus.undo.trigger()
    app.settle()
    assert names(app) == ["", "", ""]


def test_the_context_menu_names_a_station_and_escape_does_not(board):
    board.double_click(board.loads, on_chart(board, board.loads.head(1).center()))
    board.type("Never", then=Qt.Key.Key_Escape)
    spot = board.bar(3, 9).toPoint()
    board.loads.contextMenuEvent(QContextMenuEvent(QContextMenuEvent.Reason.Mouse, spot, board.loads.mapToGlobal(spot)))
    assert board.window.balancing.rename in board.window.context.menu.actions()
    board.window.context.menu.hide()
    board.window.balancing.rename.trigger()
    board.dialog.setTextValue("Pack")
    board.dialog.accept()
    assert names(board) == ["", "", "Pack"]


def padlocks(scene):
    return [each.number for each in scene.evaluation.stations if not scene.sealed.isdisjoint(each.tasks)]


def test_a_task_dragged_out_of_a_locked_station_leaves_the_padlock_behind(board):
    board.document.select(Marks(stations=frozenset([2])))
    board.window.balancing.lock.trigger()
    locked = board.design
    board.drag(board.loads, board.block("c"), board.bar(3, 9))
    assert (padlocks(board.live.scene), board.evaluation.legal) == ([2], True)
    assert Locks().groups(board.design.lines[0]) == [("d",)]
    assert len(padlocks(Scene(locked, board.evaluation))) == 1


def test_the_drag_note_is_whole_and_inside_the_window(app):
    design = chain(4, 4, 5, shape="straight", balance=replace(balance(10, "abc", "ab", "c"), by_hand=True))
    name = "Fit the long part " * 9 + "END"
    app.show(
        with_line(replace(design, cycle_time=10), tasks=tuple(replace(t, name=name) for t in design.lines[0].tasks))
    )
    app.hold(app.loads, app.block("a"), app.bar(2, 9))
    note = app.loads.runner.gesture.note
    assert note.text().count(name) == 3
    assert app.window.rect().contains(note.geometry())
    assert note.height() >= note.heightForWidth(note.width())
    app.key(Qt.Key.Key_Escape)


def test_eighty_stations_scroll_and_zoom(app):
    ids = tuple(f"OP-{k:04}-A" for k in range(80))
    own = Balance(10, {"L": ids}, tuple(Station((Stretch("L", (each,)),)) for each in ids), by_hand=True)
    app.show(Design((Line("L", "straight", tuple(Task(each, 9) for each in ids)),), cycle_time=10, balance=own))
    app.window.workspace.show_view("Charts")
    app.settle()
    chart = app.loads
    assert chart.scroll_bar.isVisible()
    assert chart.head(1).width() > 55
    chart.scroll_bar.setValue(chart.scroll_bar.maximum())
    assert chart.in_view[1] == pytest.approx(80.5)
    app.document.select(Marks(stations=frozenset([40])))
    assert chart.in_view[0] < 40 < chart.in_view[1]
    chart.flip_zoom()
    assert chart.in_view == pytest.approx((0.5, 80.5))
    chart.zoom(4)
    assert chart.in_view == pytest.approx((30.5, 50.5))


def test_the_heaviest_cycle_is_marked_where_the_mix_overloads(app):
    app.show(replace(mixed((12, 4), (6, 6)), cycle_time=10, balance=replace(balance(10, "ab", "a", "b"), by_hand=True)))
    assert [(each.peak, each.peaks_over) for each in app.loads.columns] == [(12, True), (None, False)]
    assert "Heaviest cycle 12 s, over the cycle time" in app.loads.tip_at(app.bar(1, 11))

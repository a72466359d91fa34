import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QApplication

from linedesigner import evaluate, load
from linedesigner.drawing.scene import Marks
from linedesigner.editing.edits import link
from linedesigner.model.precedence import links
from tests import paper
from tests.builders import case
from tests.ui.driver import CTRL

Key = Qt.Key


@pytest.fixture
def bowman(app):
    app.window.workspace.show_view("Precedence")
    app.show(case("bowman-u"))
    return app


def selected(app):
    return sorted(ref.task for ref in app.document.marks.tasks)


def test_from_an_empty_window_to_an_exported_u_line_with_the_mouse_alone(app, tmp_path):
    app.window.show_start_page()
    app.click(app.window.start_page.buttons[0], QPointF(9, 9))
    app.double_click(app.graph, QPointF(90, 110))
    for task in "1234567":
        app.click(app.graph, QPointF(5, 5))
        app.drag(app.graph, app.graph.port(task), app.graph.port(task) + QPointF(25, 0))
    app.click(app.graph, QPointF(5, 5))
    app.settle()
    assert (app.design.task_count, len(links(app.document.line)), app.headline) == (8, 7, "2 operators, proven best")
    app.write(app.window.exporting.pdf, tmp_path / "a.pdf")
    assert "proven best" in paper.pages(tmp_path / "a.pdf")[0][0]


def test_double_click_adds_a_task_and_edits_it_in_place(bowman):
    bowman.double_click(bowman.graph, QPointF(80, 50))
    bowman.type("<b>Glue</b>", then=Key.Key_Tab)
    bowman.type("7,5")
    task = bowman.document.line.tasks[-1]
    assert (task.id, task.name, task.time) == ("9", "<b>Glue</b>", 7.5)
    assert (bowman.node("9") - QPointF(80, 50)).manhattanLength() < 6


def test_a_bad_time_keeps_the_editor_open_and_escape_leaves_it(bowman):
    bowman.double_click(bowman.graph, bowman.node("3"))
    bowman.key(Key.Key_Tab)
    bowman.type("soon")
    assert "not a number" in bowman.window.banner.message
    assert QApplication.focusWidget().text() == "soon"
    bowman.key(Key.Key_Escape)
    assert (bowman.design, QApplication.focusWidget()) == (case("bowman-u"), bowman.graph)


def test_dragging_from_a_port_links(bowman):
    bowman.drag(bowman.graph, bowman.graph.port("4"), bowman.node("5"))
    assert bowman.document.line.by_id["5"].predecessors == ("3", "4")


def test_a_link_that_would_close_a_cycle_is_refused_during_the_drag(bowman):
    bowman.hold(bowman.graph, bowman.graph.port("5"), bowman.node("2"))
    assert bowman.graph.runner.gesture.cycle == ["2", "3", "5"]
    assert bowman.graph.cursor().shape() == Qt.CursorShape.ForbiddenCursor
    bowman.release(bowman.graph, bowman.node("2"))
    assert bowman.design == case("bowman-u")


@pytest.mark.parametrize("start", ["port", "task", "empty"])
def test_escape_in_mid_drag_changes_nothing(bowman, start):
    point = {"port": bowman.graph.port("4"), "task": bowman.node("4"), "empty": QPointF(4, 4)}[start]
    bowman.drag(bowman.graph, point, bowman.node("7"), escape=True)
    assert (bowman.design, bowman.document.history.count(), bowman.graph.lifted) == (case("bowman-u"), 0, set())
    assert selected(bowman) == ["4"] * (start == "task")


def test_rubber_band_then_move_is_one_step_and_the_places_are_saved(bowman, tmp_path):
    bowman.drag(bowman.graph, bowman.node("1") - QPointF(40, 70), bowman.node("2"))
    assert selected(bowman) == ["1", "2"]
    before = {task: bowman.node(task) for task in "123"}
    bowman.drag(bowman.graph, before["1"], before["1"] + QPointF(0, 100))
    assert [round((bowman.node(task) - before[task]).y(), -1) for task in "123"] == [100, 100, 0]
    assert bowman.document.history.count() == 1
    bowman.write(bowman.window.menus.save, tmp_path / "a.linedesign")
    assert load(tmp_path / "a.linedesign").lines == bowman.design.lines
    bowman.window.editing.tidy.trigger()
    assert bowman.design.lines == case("bowman-u").lines


def test_arrows_nudge(bowman):
    bowman.click(bowman.graph, bowman.node("1"))
    before = bowman.node("1")
    bowman.key(Key.Key_Down)
    assert bowman.node("1").y() > before.y()


def test_delete_takes_tasks_with_their_links_and_single_links(bowman):
    bowman.click(bowman.graph, bowman.node("3"))
    bowman.key(Key.Key_Delete)
    assert "3" not in {task for each in links(bowman.document.line) for task in each}
    bowman.click(bowman.graph, (bowman.node("1") + bowman.node("2")) * 0.5)
    assert bowman.document.marks.links == {("1", "2")}
    bowman.key(Key.Key_Delete)
    assert bowman.document.line.by_id["2"].predecessors == ()


@pytest.mark.parametrize("keys", [[Key.Key_C, Key.Key_V], [Key.Key_D]])
def test_copies_keep_the_links_among_themselves(bowman, keys):
    bowman.click(bowman.graph, bowman.node("2"))
    bowman.click(bowman.graph, bowman.node("3"), CTRL)
    for key in keys:
        bowman.key(key, CTRL)
    new = bowman.document.line.tasks[8:]
    assert [(task.id, task.time, task.predecessors) for task in new] == [("9", 17, ()), ("10", 9, ("9",))]
    assert selected(bowman) == ["10", "9"]


def test_find_selects_by_name_and_goes_to_each(cell):
    cell.key(Key.Key_F, CTRL)
    cell.type("SEAL", then=Key.Key_End)
    assert selected(cell) == ["14", "17", "18"]
    cell.key(Key.Key_Return)
    assert selected(cell) == ["14"]
    assert (cell.node("14") - cell.graph.view.center()).manhattanLength() < 1


def test_redundant_links_are_shown_and_removed(bowman):
    bowman.document.edit("Link", link(bowman.design, bowman.document.line, "1", "7"))
    bowman.settle()
    before = bowman.graph.grab().toImage()
    bowman.window.workspace.redundant.trigger()
    assert bowman.graph.grab().toImage() != before
    bowman.menu_at(bowman.graph, QPointF(4, 4))["Remove redundant links"].trigger()
    assert bowman.design == case("bowman-u")


def test_selecting_a_task_dims_all_but_its_relatives(bowman):
    def shades():
        image = bowman.graph.grab().toImage()
        return {task: image.pixel((bowman.node(task) + QPointF(30, 15)).toPoint()) for task in "12345678"}

    before = shades()
    bowman.document.select(Marks(frozenset([bowman.ref("5")])))
    assert [task for task, shade in shades().items() if shade != before[task]] == ["4", "6", "8"]


def test_the_inspector_shows_the_graphs_statistics(bowman):
    shown = [bowman.field(name).widget.text() for name in ("Work content", "Order strength", "Width", "Longest path")]
    assert shown == ["75 s", "75.0 %", "2 tasks", "55 s"]


def test_zoom_keeps_the_point_under_the_mouse_and_fit_returns(bowman):
    whole, point = bowman.graph.camera, bowman.node("3")
    modifiers, phase = Qt.KeyboardModifier.NoModifier, Qt.ScrollPhase.NoScrollPhase
    wheel = QWheelEvent(point, point, QPoint(), QPoint(0, 240), Qt.MouseButton.NoButton, modifiers, phase, False)
    QApplication.sendEvent(bowman.graph, wheel)
    assert bowman.graph.camera.scale > whole.scale
    assert (bowman.node("3") - point).manhattanLength() < 1e-6
    middle = Qt.MouseButton.MiddleButton
    bowman.press(bowman.graph, point, button=middle)
    bowman.move(bowman.graph, point + QPointF(40, 0), buttons=middle)
    bowman.release(bowman.graph, point + QPointF(40, 0), button=middle)
    assert (bowman.node("3") - point).x() == pytest.approx(40)
    bowman.key(Key.Key_0, CTRL)
    assert bowman.graph.camera == whole


def test_moving_a_box_does_not_solve_again(bowman):
    result = bowman.live.result
    bowman.drag(bowman.graph, bowman.node("1"), bowman.node("1") + QPointF(0, 60))
    assert bowman.live.result is result
    assert evaluate(bowman.live.design_to_save()).legal

"""The precedence graph of a line with a plant's ids and names."""

from dataclasses import replace
from itertools import combinations

import pytest
from PySide6.QtCore import QPointF, Qt
from PySide6.QtWidgets import QApplication

from linedesigner import load
from linedesigner.drawing.graph import lettering
from linedesigner.drawing.strokes import elided
from tests.builders import case, chain
from tests.ui.driver import CTRL

FIRST = "OP-0100-A"


@pytest.fixture
def plant(app):
    app.window.workspace.show_view("Precedence")
    app.show(replace(case("long-ids"), walk_time=0, cycle_time=700))  # one station, so that it is solved at once
    return app


def written(app, monkeypatch):
    """What the nodes show, as it is cut to fit."""
    shown = []

    def note(painter, box, words, colour, size=12, bold=False, align=None):
        shown.append(elided(words, int(box.width() + 1), size, bold))

    monkeypatch.setattr(lettering, "text", note)
    app.graph.painted(app.graph._draw_graph)
    return shown


def test_a_long_graph_wraps_and_each_task_can_be_told_apart_in_both_views(plant, monkeypatch):
    for view in ("Precedence", "Overview"):
        plant.window.workspace.show_view(view)
        QApplication.processEvents()
        assert len(plant.graph.picture.shape.bands) > 1
        shown = {words.removeprefix("OP-") for words in written(plant, monkeypatch)}
        assert {task.removeprefix("OP-") for task in plant.document.line.by_id} <= shown


def test_placing_a_task_leaves_the_rest_of_a_wrapped_graph_as_it_was(plant):
    before = plant.graph.picture.shape
    plant.drag(plant.graph, plant.node(FIRST), plant.node(FIRST) + QPointF(0, -40))
    plant.key(Qt.Key.Key_D, CTRL)
    plant.window.menus.undo.trigger()
    plant.settle()
    after = plant.graph.picture.shape
    assert [task for task in before.centres if before.centres[task] != after.centres[task]] == [FIRST]
    assert after.connectors == before.connectors


def test_a_connector_names_its_other_end_and_leads_there(plant):
    stop, box = next(each for each in plant.graph.picture.shape.connectors.items() if not each[0].is_exit)
    spot = plant.graph.camera.transform.map(box.center())
    assert plant.graph.tip_at(spot) == f"From {plant.document.line.by_id[stop.source].label}"
    plant.double_click(plant.graph, spot)
    assert plant.document.marks.tasks == {plant.ref(stop.source)}


def test_places_saved_with_small_boxes_do_not_overlap_with_large_ones(plant):
    line = plant.document.line
    tasks = tuple(replace(t, graph_position=(k % 8 * 125, k // 8 * 64)) for k, t in enumerate(line.tasks))
    plant.show(plant.design.with_line(replace(line, tasks=tasks)))
    assert not any(a.intersects(b) for a, b in combinations(plant.graph.picture.shape.boxes.values(), 2))


def test_the_choice_of_labels_is_shown_saved_and_undone(plant, monkeypatch, tmp_path):
    choices = plant.window.menus.parts.balancing.labels
    plant.graph.reveal(FIRST, closely=True)
    for choice, has_id, has_name in (("id", True, False), ("both", True, True), ("name", False, True)):
        choices[choice].trigger()
        plant.settle()
        shown = " ".join(written(plant, monkeypatch))
        assert (FIRST in shown, plant.document.line.by_id[FIRST].name in shown) == (has_id, has_name)
    plant.write(plant.window.menus.save, tmp_path / "a.linedesign")
    assert load(tmp_path / "a.linedesign").task_labels == "name"
    plant.window.menus.undo.trigger()
    plant.settle()
    assert (plant.design.task_labels, choices["both"].isChecked()) == ("both", True)


def edit_first(app, name, time, then=Qt.Key.Key_Return):
    app.double_click(app.graph, app.node(app.document.line.tasks[0].id))
    app.type(name, then=Qt.Key.Key_Tab)
    app.type(time, then=then)


def test_the_editor_takes_clock_times_and_units(app):
    app.show(chain(5, 6, cycle_time=100))
    for typed, time in (("0:25", 25), ("26 sec", 26), ("1 min 5 s", 65), ("7,5", 7.5)):
        edit_first(app, f"Glue {time}", typed)
        task = app.document.line.tasks[0]
        assert (task.name, task.time) == (f"Glue {time}", time)
    assert app.document.history.count() == 4


def test_a_refused_time_does_not_lose_the_name(app):
    app.show(chain(5, 6, cycle_time=100))
    edit_first(app, "Glue", "soon", then=Qt.Key.Key_End)
    app.graph.setFocus()
    task = app.document.line.tasks[0]
    assert (task.name, task.time) == ("Glue", 5)
    assert '"soon"' in app.window.banner.message

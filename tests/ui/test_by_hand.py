from dataclasses import replace

import pytest
from PySide6.QtCore import QPointF

from linedesigner import load
from linedesigner.drawing.scene import Marks
from tests import paper
from tests.builders import balance, chain, with_line


@pytest.fixture
def line(app):
    """Four free tasks after a first one, in three stations with room to spare."""
    design = chain(4, 3, 2, 5, 6, shape="straight", cycle_time=10)
    tasks = tuple(replace(task, predecessors=("a",) * (task.id != "a")) for task in design.lines[0].tasks)
    app.show(
        replace(with_line(design, tasks=tasks), balance=replace(balance(10, "abcde", "ab", "cd", "e"), by_hand=True))
    )
    return app


def stations(app):
    return ["".join(ref.task for ref in station.tasks) for station in app.evaluation.stations]


def chip(app, task):
    return next(
        box.center() for card in app.window.stations.cards.cards for ref, box in card.chips if ref == app.ref(task)
    )


def test_drag_on_the_chart_lights_legal_targets_and_previews_loads(line):
    line.hold(line.loads, line.block("d"), line.bar(3, 9))
    assert not line.document.marks.hints.is_legal
    line.release(line.loads, line.block("d"))
    line.window.menus.undo.trigger()
    line.hold(line.loads, line.block("c"), line.bar(3, 9))
    line.qtbot.waitUntil(lambda: line.document.marks.hints.legal == {1, 3})
    assert {number: new.load for number, new in line.document.marks.hints.loads.items()} == {2: 5, 3: 8}
    line.release(line.loads, line.bar(3, 9))
    assert (stations(line), line.evaluation.legal) == (["ab", "d", "ce"], True)


def test_drag_in_the_station_list_and_from_it_to_the_chart(line):
    cards = line.window.stations
    line.drag(cards, chip(line, "c"), chip(line, "b"))
    assert stations(line) == ["abc", "d", "e"]
    line.drag(cards, chip(line, "b"), cards.mapFromGlobal(line.loads.mapToGlobal(line.bar(3, 9))))
    assert stations(line) == ["ac", "d", "be"]


def test_drag_along_the_track_reorders_and_an_illegal_drop_is_flagged(line):
    line.drag(line.floor, line.bench("c"), line.bench("d") + QPointF(8, 0))
    assert stations(line) == ["ab", "dc", "e"]
    line.drag(line.floor, line.bench("b"), line.bench("a") - QPointF(8, 0))
    assert stations(line)[0] == "ba"
    assert line.window.banner.message == "Task b stands before task a, which it must follow."
    assert line.headline == "3 operators, breaks 1 rule"


def test_a_drop_on_an_operator_makes_a_crossover_on_a_u(app):
    app.show(chain(4, 9, 4, cycle_time=9, balance=replace(balance(9, "abc", "a", "b", "c"), by_hand=True)))
    app.drag(app.floor, app.bench("c"), app.floor.picture.loops(app.floor.camera)[0].operator)
    assert (stations(app), app.evaluation.legal) == (["ac", "b"], True)


@pytest.mark.parametrize("view", ["chart", "list"])
def test_escape_in_mid_drag_changes_nothing(line, view):
    if view == "chart":
        line.drag(line.loads, line.block("c"), line.bar(3, 9), escape=True)
    else:
        line.drag(line.window.stations, chip(line, "c"), chip(line, "e"), escape=True)
    assert (stations(line), line.document.history.count()) == (["ab", "cd", "e"], 0)


def test_add_split_and_remove_stations(line):
    own = line.window.balancing
    line.document.select(Marks(stations=frozenset([2])))
    own.split.trigger()
    own.add.trigger()
    assert stations(line) == ["ab", "c", "", "d", "e"]
    own.remove.trigger()
    line.document.select(Marks(stations=frozenset([2])))
    own.remove.trigger()
    assert stations(line) == ["abc", "d", "e"]


def test_the_solver_never_overwrites_it_until_asked(line, tmp_path):
    line.slide(line.window.controls.cycle, 12)
    assert (stations(line), line.headline) == (["ab", "cd", "e"], "3 operators, by hand; the solver needs 2")
    line.write(line.window.menus.save, tmp_path / "a.linedesign")
    assert load(tmp_path / "a.linedesign").balance.by_hand
    line.click(line.window.controls.resume, QPointF(9, 9))
    assert line.headline == "2 operators, proven best"
    line.window.menus.undo.trigger()
    assert stations(line) == ["ab", "cd", "e"]


def test_a_new_task_waits_to_be_dragged_into_a_station(line):
    line.window.tasks.add.trigger()
    line.type("Label")
    assert "No station does task 1 (Label)" in line.window.banner.message
    line.drag(line.window.stations, chip(line, "1"), chip(line, "e"))
    assert line.evaluation.legal


def test_value_classes_colour_the_chart_and_reach_the_report(cell, tmp_path):
    cell.click(cell.graph, cell.node("2"))
    cell.pick("Value class", "Waste")
    before = cell.loads.grab().toImage()
    cell.window.balancing.colours["value"].trigger()
    assert cell.loads.grab().toImage() != before
    cell.write(cell.window.exporting.pdf, tmp_path / "a.pdf")
    text = "".join(text for text, _, _ in paper.pages(tmp_path / "a.pdf"))
    assert "Blow out and inspect · waste" in text
    assert "Value-adding" in text

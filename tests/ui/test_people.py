from dataclasses import replace

import pytest
from PySide6.QtCore import QPointF, Qt
from PySide6.QtWidgets import QApplication

from linedesigner import Equipment, Limit, Person, simulate
from linedesigner.drawing.scene import Marks
from linedesigner.editing.edits import change_tasks
from linedesigner.editing.people import change_person
from linedesigner.model.balance import TaskRef
from linedesigner.ui.task_table.columns import SKILLS
from tests.crew import crew_of, crewed_line


def shown(app, design=None, by_hand=False):
    design = design or crewed_line()
    app.show(replace(design, balance=replace(design.balance, by_hand=by_hand)))
    app.window.panels.setCurrentWidget(app.window.people)
    QApplication.processEvents()
    return app.window.people


@pytest.mark.parametrize("by_hand", [False, True])
@pytest.mark.parametrize("onto", ["board", "floor"])
def test_a_drag_pins_a_person(app, by_hand, onto):
    table = (panel := shown(app, by_hand=by_hand)).table
    view, spot = (app.loads, app.bar(1, 5)) if onto == "board" else (app.floor, app.bench("a"))
    end = table.viewport().mapFromGlobal(view.mapToGlobal(spot))
    app.drag(table, QPointF(table.visualRect(table.grid.index(2, 0)).center()), end)
    assert crew_of(app.evaluation.balance) == ["P3", "P2", "P1"]
    assert app.live.scene.is_pinned(1)
    panel.unpin.trigger()
    assert not any(each.station for each in app.design.people)
    assert app.document.history.count() == 2


def test_cards_and_the_simulation_take_the_time_of_who_stands_there(app):
    shown(app, change_person(crewed_line(), "P1", pace=0.5), by_hand=True)
    assert [block.high for block in app.loads.columns[0].blocks] == [20, 40]
    assert "20 s, station 1\nDone by Ann" in app.live.scene.describe(app.ref("a"))
    assert simulate(app.design, cycles=20).stops == 20


def test_a_split_station_gets_the_free_person(app):
    design = crewed_line()
    shown(app, replace(design, people=(*design.people, Person("P4"))))
    app.document.select(Marks(stations=frozenset([1])))
    app.window.balancing.split.trigger()
    assert crew_of(app.evaluation.balance) == ["P1", "P4", "P2", "P3"]


def test_the_matrix_renames_and_removes_everywhere(app):
    shown(app).matrix.click()
    dialog, task = app.dialog, lambda name: app.design.task(app.ref(name))
    skills, times = dialog.skills.model(), dialog.times.model()
    skills.setData(skills.index(2, 0), "C")
    app.settle()
    assert (task("f").person_times, crew_of(app.evaluation.balance)) == ({"C": 8}, ["P1", "P2", "C"])
    dialog.add_skill("test")
    skills.setData(skills.index(0, 5), Qt.CheckState.Checked.value, Qt.ItemDataRole.CheckStateRole)
    dialog.rename_skill("solder", "braze")
    assert [each.skills for each in app.design.people] == [("test",), ("braze",), ("braze",)]
    assert task("c").skills == ("braze",)
    times.paste("9\tno\n", 0, 0)
    assert task("a").person_times == {"P1": 9, "P2": None}
    assert not skills.setData(skills.index(0, 2), "0")
    assert "pace" in dialog.fault.text()
    dialog.skills.selectAll()
    dialog._remove()
    dialog.accept()
    app.settle()
    assert (app.design.people, task("a").person_times, crew_of(app.evaluation.balance)) == ((), None, [])
    assert app.evaluation.legal


def test_the_first_people_staff_the_whole_line(cell):
    assert SKILLS not in cell.window.tasks.table.tasks.columns
    count = cell.evaluation.operator_count
    cell.window.people.start.click()
    assert len(set(crew_of(cell.evaluation.balance))) == len(cell.design.people) == count
    assert SKILLS in cell.window.tasks.table.tasks.columns


def test_a_pasted_matrix_adds_people(app):
    shown(app).matrix.click()
    QApplication.clipboard().setText("Name\tsolder\ttest\nDi\tx\t\nEd\t\tx\n")
    app.dialog.paste()
    assert {each.label: each.skills for each in app.design.people}["Ed"] == ("test",)


def test_tasks_from_a_design_with_people_can_be_pasted(app):
    design = replace(crewed_line(), equipment=(Equipment("iron"),), limits=(Limit("kg"),))
    shown(app, change_tasks(design, {TaskRef("L", "f")}, equipment=("iron",), amounts={"kg": 2.0}))
    app.document.select(Marks(frozenset([app.ref("f")])))
    app.window.editing.copy.trigger()
    app.show(replace(design, lines=(replace(design.lines[0], tasks=()),), people=(), equipment=(), balance=None))
    app.window.editing.paste.trigger()
    assert (app.design.task(app.ref("f")).person_times, app.design.equipment) == (None, (Equipment("iron"),))


def test_who_is_in_today_is_one_undo_step(app):
    shown(app).today.click()
    before, dialog = app.design, app.dialog
    dialog.names.item(0).setCheckState(Qt.CheckState.Unchecked)
    dialog.go.click()
    app.qtbot.waitUntil(dialog.pdf.isEnabled, timeout=60_000)
    assert "2 operators at a cycle time of 30 s" in dialog.answer.text()
    assert app.evaluation.legal
    assert len(app.evaluation.changes.moved) == 2
    dialog.reject()
    app.document.history.undo()
    assert app.design == before

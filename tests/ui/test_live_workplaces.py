"""The live balance of a line with workplaces."""

from dataclasses import replace

from linedesigner import Design, Line, Task

LINE = Line("L", "straight", tuple(Task(name, 4) for name in "abcdef"))


def seats(app):
    return [(each.position, each.workplace, each.tasks) for each in app.evaluation.balance.stations]


def edit(app, **fields):
    app.document.edit("Edit", app.design.with_line(replace(app.design.lines[0], **fields)))
    app.settle()


def test_the_balance_follows_edits_and_workplaces_switched_on_and_off(app):
    app.show(Design((LINE,), cycle_time=10))
    edit(app, workplaces=("left", "right"))
    assert (app.evaluation.legal, app.evaluation.operator_count, app.evaluation.position_count) == (True, 3, 2)
    before = seats(app)
    edit(app, tasks=tuple(replace(each, time=5) for each in LINE.tasks))
    assert app.evaluation.legal
    assert seats(app) == before
    edit(app, tasks=(Task("a", 11), *LINE.tasks[1:]))
    assert {each.kind for each in app.evaluation.violations} == {"overload"}
    app.document.history.undo()
    assert seats(app) == before
    edit(app, workplaces=())
    assert (app.evaluation.legal, app.evaluation.operator_count, app.evaluation.position_count) == (True, 3, 0)

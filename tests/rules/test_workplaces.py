"""The evaluator on a line with workplaces."""

from dataclasses import replace

import pytest

from linedesigner import Balance, Design, DesignError, Line, Station, Stretch, Task, evaluate
from linedesigner.positions import rescheduled

TASKS = (Task("a", 3, workplaces=("left",)), Task("b", 2, ("a",), area="door"), Task("c", 4, ("b",), crew=2))
DESIGN = Design((Line("L", "straight", (*TASKS, Task("d", 1, area="door")), workplaces=("left", "right")),))


def at_one_position(left, right, cycle_time=10):
    stations = (
        Station((Stretch("L", tuple(own)),), position=1, workplace=w) for w, own in (("left", left), ("right", right))
    )
    return rescheduled(DESIGN, Balance(cycle_time, {"L": tuple("abcd")}, tuple(stations)))


def kinds(balance):
    return {each.kind for each in evaluate(DESIGN, balance).violations}


def test_operators_wait_for_each_other_and_a_crew_starts_together():
    evaluation = evaluate(DESIGN, at_one_position("ac", "dbc"))
    assert evaluation.legal
    assert [each.starts for each in evaluation.balance.stations] == [{"a": 0, "c": 5}, {"d": 0, "b": 3, "c": 5}]
    assert [(each.work, each.waiting, each.needed) for each in evaluation.stations] == [(7, 2, 9), (7, 2, 9)]
    assert (evaluation.position_count, evaluation.balance.order["L"]) == (1, tuple("dabc"))


def test_each_kind_of_fault_is_found():
    assert kinds(at_one_position("ac", "dbc", cycle_time=8)) == {"overload"}
    assert kinds(at_one_position("ca", "dbc")) == {"deadlock"}
    assert kinds(at_one_position("ac", "db")) == {"crew"}
    assert kinds(at_one_position("dc", "abc")) == {"workplace"}
    balance = at_one_position("adc", "bc")
    left = replace(balance.stations[0], starts={"a": 0, "d": 3, "c": 6})
    right = replace(balance.stations[1], starts={"b": 3, "c": 6})
    assert kinds(replace(balance, stations=(left, right))) == {"overlap in time"}


def test_a_line_with_workplaces_cannot_be_a_u():
    with pytest.raises(DesignError, match="cannot be a U"):
        evaluate(DESIGN.with_line(replace(DESIGN.lines[0], shape="u")), at_one_position("ac", "dbc"))

import json
from dataclasses import replace

import pytest

from linedesigner import DesignError, Person, evaluate, load, plan_today, save
from linedesigner.solvers.rebalancing.today import today_in_words
from tests.crew import crew_of, crewed_line


def test_the_rest_share_the_work_of_the_absent():
    result = plan_today(crewed_line(), ["ann"], threads=1)
    assert (result.status, result.design.cycle_time, result.moved_count) == ("optimal", pytest.approx(30), 2)
    assert sorted(crew_of(result.balance)) == ["P2", "P3"]
    assert evaluate(result.design).legal
    assert result.design.running == crewed_line().balance


def test_nothing_changes_when_all_are_back():
    yesterday = plan_today(crewed_line(), ["P1"], threads=1).design
    result = plan_today(yesterday, [], threads=1)
    assert (result.design.cycle_time, result.moved, crew_of(result.balance)) == (20, (), ["P1", "P2", "P3"])


def test_a_spare_person_stands_in_and_no_one_else_moves():
    design = crewed_line()
    result = plan_today(replace(design, people=(*design.people, Person("P4", "Di"))), ["P1"], threads=1)
    assert (result.moved, crew_of(result.balance)) == ((), ["P4", "P2", "P3"])
    assert "Send Di to station 1." in today_in_words(result)


@pytest.mark.parametrize("absent", [["P2", "P3"], ["P1", "P2", "P3"]])
def test_a_line_that_cannot_run_says_so(absent):
    result = plan_today(crewed_line(), absent, threads=1)
    assert result.status == "infeasible"
    assert today_in_words(result) == [result.message]


def test_an_unknown_name_is_refused():
    with pytest.raises(DesignError, match="nobody is called Zed; the people are Ann, Bo and Cy"):
        plan_today(crewed_line(), ["Zed"])


def test_the_command_saves_todays_balance(cli, tmp_path):
    save(crewed_line(), path := tmp_path / "line.linedesign")
    status, out, _ = cli("today", path, "--absent", "Ann,P2", "--json", "-o", tmp_path / "today.linedesign")
    assert (status, json.loads(out)["cycle_time"]) == (0, pytest.approx(58))
    assert crew_of(load(tmp_path / "today.linedesign").balance) == ["P3"]

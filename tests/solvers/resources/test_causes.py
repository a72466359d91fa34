"""When people, equipment or limits allow no balance, the message says why."""

from dataclasses import replace

import pytest

from linedesigner import arrange, solve
from linedesigner.model.resources import Equipment, Limit, Person
from tests.builders import chain, halves, with_tasks

SOLDER, PRESS = {"skills": ("solder",)}, {"equipment": ("press",)}
TEAM = (Person("P1"), Person("P2"), Person("P3", skills=("solder",)))
ABSENT = tuple(replace(each, absent=True) for each in TEAM)


def line(changes=None, **settings):
    return with_tasks(chain(40, 34, 20, shape="straight", cycle_time=50, **settings), **(changes or {}))


CAUSES = {
    "Only P3 has the skill solder, and that work takes 74 s": line({"a": SOLDER, "b": SOLDER}, people=TEAM),
    "Nobody has the skill solder, which task a needs": line({"a": SOLDER}, people=TEAM[:2]),
    "P3 could do it, but is absent": line({"a": SOLDER}, people=(*TEAM[:2], ABSENT[2])),
    "Everyone is absent": line(people=ABSENT),
    "Only 1 person is present, and the work takes 94 s": line(people=TEAM[:1]),
    "suits the skills and times of the 3 people": line(people=(TEAM[0], Person("Q", pace=0.5), Person("R", pace=0.5))),
    "only 1 copy of press, and the work that needs it takes 60 s": line(
        {"a": PRESS, "c": PRESS}, equipment=(Equipment("press", 1),)
    ),
    "Task a needs press, of which there is no copy": line({"a": PRESS}, equipment=(Equipment("press", 0),)),
    "Task a needs press and saw, but an operator may use 1 kind": line(
        {"a": {"equipment": ("press", "saw")}},
        equipment=(Equipment("press"), Equipment("saw")),
        equipment_per_station=1,
    ),
    "The lift of task b alone is 30 kg, over a station's limit of 25 kg": line(
        {"b": {"amounts": {"lift": 30}}}, limits=(Limit("lift", "kg", 25),)
    ),
    "P3 must work station 3": line({"a": SOLDER}, people=(*TEAM[:2], replace(TEAM[2], station=3))),
}


@pytest.mark.parametrize("words", CAUSES)
def test_the_message_names_the_cause(words):
    result = solve(CAUSES[words], threads=1)
    assert result.status == "infeasible"
    assert words in result.obstruction.message


def test_the_message_offers_the_cycle_time_that_would_do():
    assert solve(line({"a": SOLDER, "b": SOLDER}, people=TEAM), threads=1).obstruction.cycle_time == 74


@pytest.mark.parametrize("question", [{"stations": 2}, {"station_range": (1, 3)}, {"cycle_range": (10, 99)}])
def test_no_question_has_an_answer_when_everyone_is_absent(question):
    assert "Everyone is absent" in solve(line(people=ABSENT), **question).obstruction.message


def test_stations_beyond_the_people_present_stay_unused():
    result = solve(line(people=(Person("P1"), Person("P2", pace=0.125))), stations=3, threads=1)
    assert (result.status, result.evaluation.cycle_time) == ("optimal", 94)
    assert "more people than the 2 present" in solve(line(people=TEAM[:2]), station_range=(3, 3)).obstruction.message


def test_a_very_slow_person_is_enough():
    assert solve(line(people=(Person("P1", pace=0.1),)), stations=1, threads=1).evaluation.cycle_time == 940


@pytest.mark.parametrize("people", [3, 4])
def test_arranged_lines_share_their_people(people):
    result = arrange(halves(people=tuple(Person(f"P{k}") for k in range(people))), time_limit=3, threads=1)
    assert result.evaluation.legal
    assert len({name for each in result.balance.stations for name in each.people}) == 3

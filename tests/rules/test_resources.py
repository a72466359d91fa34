"""The evaluator's rules for people, equipment and limits, and its choice of people."""

import random
from dataclasses import replace
from itertools import permutations

import pytest

from linedesigner.analysis.evaluate import evaluate_valid
from linedesigner.analysis.people import at_quickest, staffed
from linedesigner.model.resources import Equipment, Limit, Person
from linedesigner.rules.equipment import equipment_cost
from tests.builders import balance, chain, with_tasks

CROSSED = balance(10, "abc", "a c", "b")
TEAM = (Person("A", skills=("weld",)), Person("B", pace=0.5), Person("C", absent=True), Person("D"))
WELDING = with_tasks(chain(3, 4, 3, people=TEAM), b={"skills": ("weld",)})


def worked(*names, stations=CROSSED):
    own = (replace(each, people=tuple(people)) for each, people in zip(stations.stations, names, strict=True))
    return replace(stations, stations=tuple(own))


def faults(design, stations):
    return " ".join(each.message for each in evaluate_valid(design, stations).violations)


@pytest.mark.parametrize(
    ("names", "words"),
    [
        (("A", "D"), "D at station 2 cannot do b, without the skill weld"),
        (("A", "A"), "A works stations 1 and 2 at once"),
        (("C", "A"), "who is absent"),
        (("Z", "A"), "not among the people"),
        (("", "A"), "Station 1 has nobody"),
        (("BD", "A"), "names 2 for 1 operator"),
    ],
)
def test_each_station_needs_its_own_able_person(names, words):
    assert not faults(WELDING, worked("D", "A"))
    assert words in faults(WELDING, worked(*names))


def test_a_station_takes_its_persons_times():
    design = with_tasks(WELDING, c={"person_times": {"B": 5, "D": None}})
    evaluation = evaluate_valid(design, worked("B", "A"))
    assert ([each.load for each in evaluation.stations], evaluation.legal) == ([11, 4], False)
    assert "cannot do c" in faults(design, worked("D", "A"))


def test_a_pin_holds_only_for_those_present():
    design = replace(WELDING, people=(*TEAM[:2], replace(TEAM[2], station=1), replace(TEAM[3], station=2)))
    assert faults(design, worked("D", "A")) == "D must work station 2."


@pytest.mark.parametrize(("portable", "copies"), [(False, 2), (True, 1)])
def test_each_stretch_takes_a_copy_unless_it_is_portable(portable, copies):
    kinds, uses = (Equipment("saw", 1, 50, portable),), {"equipment": ("saw",)}
    design = with_tasks(chain(3, 4, 3, equipment=kinds), a=uses, c=uses)
    assert equipment_cost(design, CROSSED) == 50 * copies
    assert bool(faults(design, CROSSED)) == (copies > 1)


def test_kinds_and_amounts_add_up_over_both_stretches():
    one, other = ({"equipment": (name,), "amounts": {"lift": 4}} for name in "mn")
    design = with_tasks(
        chain(3, 4, 3, equipment=(Equipment("m"), Equipment("n")), limits=(Limit("lift"),)), a=one, c=other
    )
    assert not faults(replace(design, equipment_per_station=2, limits=(Limit("lift", "kg", 8, 1),)), CROSSED)
    assert "Station 1 uses m and n" in faults(replace(design, equipment_per_station=1), CROSSED)
    assert "is 8 kg, over the limit of 7 kg" in faults(replace(design, limits=(Limit("lift", "kg", 7),)), CROSSED)


def test_people_stay_where_they_stand_if_they_can():
    design = replace(WELDING, people=(*TEAM, Person("E", pace=2)))
    assert staffed(design, worked("D", "A")) == worked("D", "A")
    assert staffed(design, worked("C", "A")) == worked("E", "A")
    assert staffed(chain(3, 4, 3), worked("D", "A")) == CROSSED


@pytest.mark.parametrize("seed", range(25))
def test_the_choice_is_legal_if_any_is_and_can_be_the_quickest(seed):
    rng, stations = random.Random(seed), balance(9, "abcd", "a d", "b", "c")
    people = tuple(Person(name, station=rng.choice([None] * 6 + [1, 2])) for name in "ABCD")
    times = {task: {"person_times": {name: rng.choice([None, *range(1, 10)]) for name in "ABCD"}} for task in "abcd"}
    design = with_tasks(chain(3, 3, 3, 3, people=people), **times)
    roomy = replace(stations, cycle_time=99)
    every = (evaluate_valid(design, worked(*names, stations=roomy)) for names in permutations("ABCD", 3))
    least = min((each.shortest_cycle_time for each in every if each.legal), default=None)
    assert evaluate_valid(design, staffed(design, stations)).legal == (least is not None and least <= 9)
    if least is not None:
        quickest = at_quickest(design, evaluate_valid(design, staffed(design, roomy)))
        assert (quickest.legal, quickest.shortest_cycle_time) == (True, least)

"""The what-if studies, against an enumeration of every balance of a tiny straight line."""

import json
import math
import random
from dataclasses import replace
from itertools import permutations, product

import pytest

from linedesigner import (
    Design,
    DesignError,
    Equipment,
    Line,
    Person,
    Task,
    absence_study,
    compare_methods,
    copies_study,
    save,
    staffing,
    training_study,
)
from linedesigner.cli.main import main
from linedesigner.solvers.control.budget import budget_for
from linedesigner.studies.what_if.figures import Case, Effect, Figure, WhatIf
from linedesigner.studies.what_if.people import absences
from linedesigner.studies.what_if.words import case_row, headline


def workshop():
    """Only Ann can solder, and there is one press for two tasks that the soldering lies between."""
    tasks = (
        Task("a", 10, equipment=("press",)),
        Task("b", 20, ("a",), skills=("solder",)),
        Task("c", 20, ("b",), skills=("solder",)),
        Task("d", 10, ("c",), equipment=("jig",)),
    )
    people = (Person("P1", "Ann", ("solder",)), Person("P2", "<b>Bo</b>"), Person("P3", "Cy"))
    kinds = (Equipment("press", 1, 900), Equipment("jig", 1, 50))
    return Design((Line("L", "straight", tasks),), cycle_time=40, people=people, equipment=kinds)


def random_tasks(rng, count, **choices):
    return tuple(
        Task(
            str(k),
            rng.randint(2, 9),
            tuple(str(j) for j in range(k) if rng.random() < 0.5),
            **{key: tuple(each for each in own if rng.random() < 0.35) for key, own in choices.items()},
        )
        for k in range(count)
    )


def random_team(seed):
    rng = random.Random(seed)
    people = (
        Person(f"P{k}", "", tuple(rng.sample("xy", rng.randint(0, 2))), rng.choice((1, 1, 0.7))) for k in range(3)
    )
    return Design((Line("L", "straight", random_tasks(rng, 4, skills="xy")),), cycle_time=20, people=tuple(people))


def groupings(tasks, count):
    for places in product(range(count), repeat=len(tasks)):
        if all(places[int(before)] <= places[k] for k, task in enumerate(tasks) for before in task.predecessors):
            yield [[task for task, at in zip(tasks, places, strict=True) if at == k] for k in range(count)]


def shortest_cycle(tasks, people):
    return min(
        (
            max(sum(task.time for task in own) / person.pace for own, person in zip(groups, team, strict=True))
            for groups in groupings(tasks, len(people))
            for team in permutations(people)
            if all({*task.skills} <= {*who.skills} for own, who in zip(groups, team, strict=True) for task in own)
        ),
        default=math.inf,
    )


def fewest_operators(tasks, copies, cycle_time):
    return min(
        (
            sum(map(bool, groups))
            for groups in groupings(tasks, len(tasks))
            if all(sum(task.time for task in own) <= cycle_time for own in groups)
            and all(sum(any(kind in t.equipment for t in own) for own in groups) <= n for kind, n in copies.items())
        ),
        default=math.inf,
    )


@pytest.mark.parametrize("seed", range(4))
def test_absences_match_brute_force(seed):
    design = random_team(seed)
    study, tasks = absence_study(design, threads=1), design.lines[0].tasks
    assert study.base.value == pytest.approx(shortest_cycle(tasks, design.people))
    assert {each.person: each.figure.value for each in study.cases} == pytest.approx(
        {away.id: shortest_cycle(tasks, [each for each in design.people if each != away]) for away in design.people}
    )
    assert study.ranking_proved


@pytest.mark.parametrize("seed", range(3))
def test_lessons_match_brute_force_and_those_left_out_gain_nothing(seed):
    design = random_team(seed)
    study = training_study(design, threads=1)
    found = {(each.person, each.skill): each.figure for each in study.cases}
    for person, skill in product(design.people, "xy"):
        team = [replace(each, skills=(*each.skills, skill)) if each == person else each for each in design.people]
        figure = found.get((person.id, skill), study.base)
        assert figure.proved
        assert figure.value == pytest.approx(shortest_cycle(design.lines[0].tasks, team))


@pytest.mark.parametrize("seed", range(6))
def test_copies_match_brute_force(seed):
    tasks, copies = random_tasks(random.Random(seed), 5, equipment="xy"), {"x": 1, "y": 2}
    design = Design((Line("L", "straight", tasks),), cycle_time=13, equipment=(Equipment("x", 1), Equipment("y", 2)))
    study = copies_study(design, threads=1)
    assert study.base.value == fewest_operators(tasks, copies, 13)
    for case in study.cases:
        assert case.figure.proved
        assert case.figure.value == fewest_operators(tasks, copies | {case.equipment: copies[case.equipment] + 1}, 13)


def test_a_copy_that_saves_an_operator_is_shown_beside_its_cost():
    tasks = (Task("a", 3, equipment=("press",)), Task("b", 3, equipment=("press",)), Task("c", 7), Task("d", 7))
    design = Design((Line("L", "straight", tasks),), cycle_time=10, equipment=(Equipment("press", 1, 1200),))
    study = copies_study(design, threads=1)
    assert case_row(design, study, study.cases[0]) == ["press", "1", "2 operators, proved", "1,200"]


def test_an_absence_that_stops_the_line_is_first_and_has_its_cause():
    first, second, _ = absence_study(workshop(), threads=1).cases
    assert (first.person, first.figure.status) == ("P1", "infeasible")
    assert "solder" in first.figure.cause
    assert second.effect == Effect(0.2, 0.2, 0.2)


def test_the_absence_of_a_pinned_person_may_help():
    people = (Person("slow", pace=0.3, station=1), Person("P2"), Person("P3"))
    design = Design((Line("L", "straight", tuple(Task(name, 6) for name in "abcd")),), cycle_time=60, people=people)
    study = absence_study(design, threads=1)
    assert (study.base.value, study.cases[-1].person, study.cases[-1].figure.value) == pytest.approx((20, "slow", 12))


def test_a_ranking_is_proved_only_if_the_bounds_separate_it():
    def ranked(*figures):
        return WhatIf("training", Figure(30, 30), tuple(Case("", each, None) for each in figures))

    assert ranked(Figure(20, 18), Figure(25, 20), Figure(30, 26)).ranking_proved
    assert "Only the first place" in headline(workshop(), ranked(Figure(20, 18), Figure(25, 20), Figure(30, 24)))
    assert not ranked(Figure(20, 18), Figure(25, 19)).first_proved


def test_a_cancelled_study_claims_nothing():
    study = absences(workshop(), budget_for(10, cancelled=lambda: True))
    assert [each.figure.status for each in study.cases] == ["infeasible", "unknown", "unknown"]
    assert not study.ranking_proved


@pytest.mark.parametrize("study", [absence_study, training_study, copies_study])
def test_a_design_without_people_or_equipment_is_refused(study):
    with pytest.raises(DesignError, match="this study needs"):
        study(Design((Line("L", "straight", (Task("a", 5),)),), cycle_time=10))


def test_the_commands_print_json_and_tables(tmp_path, capsys):
    save(workshop(), path := tmp_path / "a.linedesign")
    assert main(["training", str(path), "--json", "--threads", "1"]) == 0
    answer = json.loads(capsys.readouterr().out)
    assert (answer["base"]["cycle_time"], answer["cases"][0]["cycle_time"]) == (40, 30)
    assert (answer["cases"][0]["skill"], answer["ranking_proved"]) == ("solder", True)
    assert main(["absence", str(path), "--threads", "1"]) == main(["copies", str(path), "--threads", "1"]) == 0
    assert "20.0 %" in capsys.readouterr().out


def test_a_staffing_curve_ends_at_the_people_present():
    people = (Person("P1"), Person("P2", pace=0.5), Person("P3", absent=True))
    design = Design((Line("L", "straight", tuple(Task(str(k), 5) for k in range(6))),), cycle_time=20, people=people)
    steps = staffing(design, threads=1)["straight"]
    assert (steps[-1].stations, steps[-1].cycle_time, steps[-1].proved) == (2, 20, True)


def test_every_method_keeps_to_the_people_or_refuses():
    runs = compare_methods(workshop(), time_limit=2, threads=1)
    assert {run.result.operator_count for run in runs if run.result and run.result.balance} <= {2, 3}
    assert all(run.refusal or not run.result.balance or run.result.evaluation.legal for run in runs)

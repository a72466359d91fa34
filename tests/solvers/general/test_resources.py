"""The local search, the greedy filling and rebalancing with people and equipment."""

import json
import random
from dataclasses import replace

import numpy as np
import pytest

from benchmarks.plant import planted_resources
from linedesigner import evaluate, rebalance, solve
from linedesigner.files.design_file import parse_design
from linedesigner.model.resources import Equipment, Person
from linedesigner.solvers.control.budget import budget_for
from linedesigner.solvers.general.blocks import Blocks
from linedesigner.solvers.general.construction import first_draft, station_counts
from linedesigner.solvers.general.greedy import first_plan
from linedesigner.solvers.kernels.repairing.draft import plan_of, setting_for
from linedesigner.solvers.kernels.repairing.rounds import Heat, anneal
from linedesigner.solvers.problem.line import Problem
from linedesigner.solvers.rebalancing.rebalance import quickly_repaired
from linedesigner.solvers.search.nearest import nearest_balance
from tests.builders import balance, chain, ruled_design, with_tasks
from tests.solvers.general.test_local_search import searched


def with_resources(design, seed):
    rng, names = random.Random(seed), [task.id for task in design.lines[0].tasks]
    people = [
        Person(f"P{k}", skills=tuple(rng.sample("xyz", 2)), pace=rng.choice([0.8, 1, 1.2])) for k in range(len(names))
    ]
    people[0] = replace(people[0], station=rng.choice([None, None, 1, 2]))
    kinds = tuple(Equipment(name, copies=rng.choice([1, 2, None]), portable=rng.random() < 0.5) for name in "efg")
    needs = {
        name: {key: tuple(rng.sample(own, rng.randrange(2))) for key, own in (("skills", "xyz"), ("equipment", "efg"))}
        for name in names
    }
    return replace(with_tasks(design, **needs), people=tuple(people), equipment=kinds, equipment_per_station=2)


def test_what_the_descent_calls_legal_is_legal_under_any_rules():
    judged = 0
    for seed in range(50):
        design = with_resources(ruled_design(seed), seed)
        problem = Problem.of(design, design.lines[0]).at(design.cycle_time)
        setting, blocks = setting_for(problem, design.cycle_time), Blocks(problem, design.cycle_time)
        for count in station_counts(setting):
            draft = first_draft(blocks, setting, count, np.random.default_rng(seed))
            list(anneal(setting, draft, Heat(0.1, 0.02, 0.2, 0.1), 2000, 0.0))
            if draft.now[0]["best_cost"] == 0:
                judged += 1
                assert not problem.evaluate_plan(plan_of(draft.best, count), design.cycle_time).violations, seed
    assert judged > 15


@pytest.mark.parametrize("shape", ["straight", "u"])
@pytest.mark.parametrize("features", ["usual", "tight", "rules,peak,walking,confidence"])
def test_it_needs_no_more_stations_than_were_planted(shape, features):
    data, witness = planted_resources(60, shape, features.split(","), 1)
    design = parse_design(json.dumps(data))
    incumbent = searched(design, len(witness["stations"]), 3000)
    assert len(incumbent.plan) <= len(witness["stations"])
    assert incumbent.problem.evaluate_plan(incumbent.plan, design.cycle_time).legal


def sewing(*people):
    design = chain(4, 4, 4, 4, 4, 4, shape="straight", cycle_time=13)
    return replace(with_tasks(design, c={"skills": ("hem",)}), people=people)


def worked_by(shown, *names):
    stations = (replace(each, people=(name,)) for each, name in zip(shown.stations, names, strict=True))
    return replace(shown, stations=tuple(stations))


def test_the_greedy_filling_heeds_paces_and_skills():
    design = sewing(Person("A", pace=0.7), Person("B", pace=0.7, skills=("hem",)), Person("C", pace=0.7), Person("D"))
    problem = Problem.of(design, design.lines[0])
    assert problem.evaluate_plan(first_plan(problem, 13), 13).legal


def test_a_stand_in_takes_the_place_of_an_absent_person_and_nothing_else_changes():
    design = sewing(Person("A", skills=("hem",), absent=True), Person("B"), Person("C", skills=("hem",)), Person("D"))
    result = rebalance(replace(design, running=worked_by(balance(13, "abcdef", "abc", "def"), "A", "D")), threads=1)
    assert (result.status, result.moved_count) == ("optimal", 0)
    assert [each.people for each in result.balance.stations] == [("C",), ("D",)]


def test_people_keep_their_stations_when_tasks_move():
    design = sewing(*(Person(name, skills=("hem",), pace=1 + k / 100) for k, name in enumerate("ABCDE")))
    design, shown = with_tasks(design, a={"time": 11}), worked_by(balance(13, "abcdef", "ab", "cd", "ef"), *"CAB")
    result = rebalance(replace(design, running=shown), threads=1)
    for found in (result.evaluation, quickly_repaired(design, shown, solve(design).evaluation, budget_for(10))):
        assert found.legal and len(found.changes.moved) == 1
        assert [each.people for each in found.balance.stations] == [("C",), ("A",), ("B",)]
    assert evaluate(result.design).legal


def test_the_nearest_balance_is_staffed_by_those_present():
    design = with_tasks(sewing(Person("A", skills=("hem",)), Person("B"), Person("C", absent=True)), a={"time": 9})
    nearest = nearest_balance(design, budget_for(10))
    assert sorted(each.people for each in nearest.balance.stations) == [("A",), ("B",)]
    assert {each.kind for each in nearest.violations} == {"overload"}

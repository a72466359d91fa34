"""The beam search for named people, against trying every station for every task."""

import math
import random
from dataclasses import replace
from itertools import permutations, product

import pytest

from linedesigner import Design, Line, Task, solve
from linedesigner.model.resources import Person
from linedesigner.solvers.control.budget import budget_for
from linedesigner.solvers.control.incumbent import Incumbent
from linedesigner.solvers.problem.line import Problem
from linedesigner.solvers.search import named_people
from linedesigner.solvers.search.named_people import has_only_people, people_search


def random_design(seed, tasks=6, people=4, shape="straight"):
    rng, names = random.Random(seed), [f"P{k}" for k in range(people)]
    rows = []
    for number in range(tasks):
        times = {name: None if rng.random() < 0.25 else rng.randint(0, 9) for name in names}
        times[names[2]] = rng.randint(1, 9)
        if seed % 3 == 0:
            times[names[1]] = times[names[0]]
        before = tuple(str(k) for k in range(number) if rng.random() < 2 / tasks)
        rows.append(Task(str(number), 5, predecessors=before, person_times=times))
    return Design((Line("L", shape, tuple(rows)),), people=tuple(map(Person, names)))


def shortest_cycle(design, stations):
    tasks, best = design.lines[0].tasks, math.inf
    for places in product(range(stations), repeat=len(tasks)):
        if all(places[int(k)] <= places[int(task.id)] for task in tasks for k in task.predecessors):
            loads = {person.id: [0] * stations for person in design.people}
            for task, place in zip(tasks, places, strict=True):
                for name, time in task.person_times.items():
                    loads[name][place] += math.inf if time is None else time
            teams = permutations(loads.values(), stations)
            best = min(best, *(max(own[place] for place, own in enumerate(team)) for team in teams))
    return best


def searched(design, cycle_time, most=None):
    incumbent = Incumbent(Problem.of(design, design.lines[0]), cycle_time, most)
    incumbent.lower = 1
    for _ in people_search(incumbent, budget_for(math.inf)):
        pass
    return incumbent


@pytest.mark.parametrize("seed", range(24))
def test_it_finds_and_proves_the_fewest_stations(seed, monkeypatch):
    monkeypatch.setattr(named_people, "FIRST_WIDTH", 1)  # so that beams are cut
    design = random_design(seed)
    cycles = {stations: shortest_cycle(design, stations) for stations in range(1, 5)}
    for cycle_time in {max(0.5, each - less) for each in cycles.values() for less in (0, 1)}:
        fewest = min((count for count, each in cycles.items() if each <= cycle_time), default=None)
        incumbent = searched(design, cycle_time)
        assert incumbent.settled
        assert (incumbent.plan and len(incumbent.plan)) == fewest


def test_a_line_of_more_than_a_word_of_tasks_is_balanced():
    design = random_design(1, tasks=70, people=8)
    incumbent = Incumbent(Problem.of(design, design.lines[0]), 45, 8, 8)
    list(people_search(incumbent, budget_for(math.inf)))
    assert incumbent.problem.evaluate_plan(incumbent.plan, 45).legal


def test_a_u_line_gets_a_balance_and_no_proof():
    design = random_design(1, shape="u")
    cycle_time = shortest_cycle(design, 3)
    incumbent = searched(design, cycle_time)
    assert len(incumbent.plan) <= 3 and incumbent.lower == 1


def test_it_stands_aside_for_what_it_does_not_model():
    design = random_design(1)
    (line,) = design.lines
    pinned = replace(design, people=(Person("P0", station=2), *design.people[1:]))
    machine = replace(design, lines=(replace(line, tasks=(replace(line.tasks[0], machine_time=3), *line.tasks[1:])),))
    varying = replace(design, variation=0.1, confidence=0.9)
    answers = [has_only_people(Problem.of(each, each.lines[0])) for each in (design, pinned, machine, varying)]
    assert answers == [True, False, False, False]


@pytest.mark.parametrize("seed", range(12))
def test_solve_proves_the_shortest_cycle_time(seed):
    design, stations = random_design(seed), 2 + seed % 3
    if seed % 2:
        for task in design.lines[0].tasks:
            task.person_times["P2"] *= math.sqrt(0.5)  # so that the times share no step
    result = solve(design, stations=stations, threads=1)
    assert result.status == "optimal"
    assert result.balance.cycle_time == pytest.approx(shortest_cycle(design, stations))

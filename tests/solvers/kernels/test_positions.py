import random
from dataclasses import replace
from itertools import islice

import pytest

from linedesigner import Design, Line, Task
from linedesigner.model.resources import Equipment, Limit, Person
from linedesigner.solvers.control.budget import budget_for
from linedesigner.solvers.problem.line import Problem
from linedesigner.solvers.teams.beams import by_beams
from linedesigner.solvers.teams.incumbent import TeamIncumbent
from linedesigner.solvers.teams.line import TeamLine

PLACES = ("left", "right", "under")


class Strict(TeamIncumbent):
    def offer(self, plan):
        assert super().offer(plan), "the kernel offered a balance that is illegal, or no better"


def searched(design, slices=2):
    incumbent = Strict(TeamLine.of(Problem.of(design, design.lines[0])), design.cycle_time)
    list(islice(by_beams(incumbent, budget_for(60)), slices))
    return incumbent.count, incumbent.positions


def design_of(tasks, cycle_time=10, **more):
    return Design((Line("L", "straight", tuple(tasks), workplaces=PLACES, **more),), cycle_time=cycle_time)


def ruled(seed):
    rng, tasks = random.Random(seed), []
    for number in range(16):
        crew = 1 + (number % 5 == 4)
        task = Task(
            str(number),
            rng.randint(0, 6),
            tuple({str(rng.randrange(number)) for _ in range(min(number, rng.randint(0, 2)))}),
            workplaces=tuple(rng.sample(PLACES, rng.randint(crew, 3))) if number > 1 else (),
            crew=crew,
            area=rng.choice(("", "front", "rear")),
            amounts={"kg": rng.randint(0, 4)},
            equipment=rng.choice(((), (), ("hoist",), ("gun",))) if number > 1 else (),
            skills=("weld",) * (number % 7 == 3),
        )
        tasks.append(replace(task, time=min(task.time, 4)) if number < 2 else task)
    if seed % 2:
        tasks[-1] = replace(tasks[-1], station_range=(3, 9))
    return replace(
        design_of(tasks, apart=(("4", "5", "6"),), together=(("0", "1"),)),
        limits=(Limit("kg", at_most=8),),
        equipment=(Equipment("hoist", 5), Equipment("gun")),
        equipment_per_station=1,
        people=tuple(Person(f"p{k}", skills=("weld",) * (k < 2)) for k in range(16)),
    )


@pytest.mark.parametrize("seed", range(12))
def test_every_offer_keeps_every_rule(seed):
    assert searched(ruled(seed))[0]


def test_fewer_operators_come_before_fewer_positions():
    tasks = [Task("a", 5), Task("b", 6, ("a",)), Task("c", 5, ("a",)), Task("d", 4, ("b", "c"))]
    assert searched(design_of(tasks)) == (2, 2)


def test_tasks_of_one_area_take_turns():
    assert searched(design_of(Task(name, 6, area="front") for name in "abc")) == (3, 3)
    assert searched(design_of(Task(name, 6) for name in "abc")) == (3, 1)


def test_a_pin_may_leave_positions_empty():
    assert searched(design_of([Task("a", 5), Task("b", 6, ("a",), station_range=(4, 4))])) == (2, 4)


def test_a_single_hoist_gathers_its_tasks_at_one_operator():
    tasks = [Task(f"{k}", 2, equipment=("hoist",) * (k % 4 == 0)) for k in range(20)]
    assert searched(replace(design_of(tasks), equipment=(Equipment("hoist", 1),))) == (4, 2)

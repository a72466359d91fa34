import random
from dataclasses import replace

import numpy as np
import pytest

from linedesigner import Design, Line, Task
from linedesigner.solvers.problem.bounds import station_bound
from linedesigner.solvers.problem.line import Problem
from linedesigner.solvers.problem.scaling import steady_times
from tests.brute_force import fewest
from tests.builders import chain, mixed, ruled_design, with_line, with_tasks

BOUNDING = ["together", "locked", "range", "peak", "variation", "walk limit", "parallel"]


def problem_of(design):
    return Problem.of(design, design.lines[0]).at(design.cycle_time)


def bound(design):
    problem = problem_of(design)
    return station_bound(problem, design.cycle_time) + problem.extra


@pytest.mark.parametrize("seed", range(60))
def test_no_balance_has_fewer_operators_than_the_bound(seed):
    rng = random.Random(seed)
    design = ruled_design(seed, rng.sample(BOUNDING, rng.randint(1, 3)))
    for factor in (0.8, 1, 1.5):
        scaled = replace(design, cycle_time=design.cycle_time * factor)
        assert bound(scaled) <= (fewest(scaled) or np.inf)


@pytest.mark.parametrize("seed", range(20))
def test_the_shares_of_any_legal_station_stay_within_its_reserve(seed):
    rng = random.Random(seed)
    tasks = tuple(Task(str(k), rng.choice([0, 1, 2, 5, 9]), sd=rng.choice([0, 0.3, 1, 2.5])) for k in range(10))
    problem = problem_of(Design((Line("L", "straight", tasks),), cycle_time=20, confidence=0.95))
    subsets = np.arange(1024)[:, None] >> np.arange(10) & 1
    needed = subsets @ problem.cost + problem.z * np.sqrt(subsets @ problem.variance)
    assert (subsets @ steady_times(problem, 20) <= needed + 1e-12)[needed <= 20].all()


def test_a_few_long_tasks_do_not_hide_the_reserve_of_many_short_ones():
    tasks = tuple(Task(str(k), 1 if k else 5, sd=0.5 if k else 3) for k in range(141))
    assert bound(Design((Line("L", "u", tasks),), cycle_time=10, confidence=0.95)) >= 19


def test_the_work_after_a_pinned_task_needs_stations_after_the_pin():
    design = with_tasks(chain(1, 1, 1, 6, 6, 6, shape="straight", cycle_time=10), c={"station_range": (3, 3)})
    assert bound(design) == 4 <= fewest(design)


def test_a_group_is_one_item_with_all_that_stands_between():
    design = chain(2, 2, 2, 5, 6, shape="straight", cycle_time=10, line={"together": (("a", "c"),)})
    assert bound(design) == fewest(design) == 3


def test_a_locked_station_counts_as_full():
    design = chain(1, 1, 1, cycle_time=10, line={"locked": (("a",), ("b",))})
    assert bound(design) == fewest(design) == 3


def test_the_heaviest_model_bounds_a_straight_line_under_the_peak_policy():
    design = with_line(mixed(*[(5, 1)] * 6, cycle_time=10, model_policy="peak"), shape="straight")
    assert bound(design) == fewest(design) == 3


def test_a_walk_limit_bounds_the_stations():
    design = chain(*[1] * 6, shape="straight", cycle_time=100, walk_time=1, walk_limit=4)
    assert bound(design) == fewest(design) == 3

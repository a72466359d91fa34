import math
import random
from dataclasses import replace

import pytest

from linedesigner import evaluate, solve
from linedesigner.solvers.control.budget import budget_for
from linedesigner.solvers.general.programme import plan_within
from linedesigner.solvers.problem.line import Problem
from tests.brute_force import balances, operators
from tests.builders import case, chain, ruled_design, with_line, with_tasks


def counts_at(design, cycle_time):
    return set(map(operators, balances(design, cycle_time)))


def random_questions(design, rng):
    tasks = design.task_count
    count, first = rng.randint(1, tasks), rng.randint(2, tasks)
    low = design.cycle_time * rng.uniform(0.5, 1.2)
    cycles = (low, low * rng.choice([1, 1.1, 1.5, 3]))
    return [
        {"stations": count},
        {"cycle_range": cycles},
        {"station_range": (first, first)},
        {"station_range": (max(2, first - 1), first + 1)},
        {"station_range": (first, first + rng.randint(0, 1)), "cycle_range": cycles},
    ]


def check_against_brute_force(design, question):
    """The answer is a balance that the brute force knows, and the brute force knows none that is a little better."""
    result = solve(design, **question, threads=1, time_limit=60)
    first, last = question.get("station_range") or (1, question.get("stations", 99))
    low, high = question.get("cycle_range", (0, 1e6))
    assert result.status in ("optimal", "infeasible"), question
    value = math.inf
    if result.status == "optimal":
        count, time = result.operator_count, result.balance.cycle_time
        assert evaluate(result.design).legal
        assert first <= count <= last and low <= time <= high * (1 + 1e-9), question
        assert count in counts_at(design, time * (1 + 1e-9)), question
        value = time if "stations" in question else count * time
        assert result.lower_bound == pytest.approx(value, rel=1e-6), question
    for count in range(first, min(last, design.task_count * (3 if design.parallel_operators else 1)) + 1):
        time = min(high, value / (1 if "stations" in question else count) * (1 - 1e-6))
        # A shorter cycle can bring a parallel operator, and so a count that a longer one does not have.
        for shorter in (1, 0.9, 0.7, 0.5) if design.parallel_operators else (1,):
            if time * shorter >= max(low, 1e-3):
                assert count not in counts_at(design, time * shorter), (question, count, time * shorter, value)


@pytest.mark.parametrize("seed", range(16))
def test_every_question_matches_brute_force_under_random_rules(seed):
    design = ruled_design(seed)
    for question in random_questions(design, random.Random(seed)) if design.task_count < 6 else [{"stations": 3}]:
        check_against_brute_force(design, question)


@pytest.mark.parametrize(
    ("name", "question", "count", "cycle_time"),
    [
        ("edge-exact-station-count", {"station_range": (3, 3)}, 3, 9),
        ("edge-cycle-range-low-end", {"cycle_range": (4.5, 8.5)}, 3, 4.5),
        ("edge-fine-decimals", {"stations": 2}, 2, 1934.691347),
    ],
)
def test_edge_cases_are_solved_and_proved(name, question, count, cycle_time):
    result = solve(case(name), **question)
    assert (result.status, result.station_count, result.balance.cycle_time) == ("optimal", count, cycle_time)


def test_a_count_that_the_rules_do_not_allow_is_infeasible():
    result = solve(case("edge-station-count-impossible"), station_range=(3, 3))
    assert (result.status, result.message) == (
        "infeasible",
        "3 tasks cannot fill 3 stations, because some must share one.",
    )
    pinned = with_tasks(chain(1, 1, 1, shape="straight"), c={"station_range": (1, 2)})
    result = solve(pinned, station_range=(3, 3))
    assert (result.status, result.message) == ("infeasible", "No balance of exactly 3 stations keeps every rule.")


@pytest.mark.parametrize("method", ["auto", "ozguven", "depth-first"])
@pytest.mark.parametrize("seed", range(4))
def test_times_with_six_decimals_are_proved(seed, method):
    rng = random.Random(seed)
    design = chain(*(round(rng.uniform(1, 9) * 10**seed, 6) for _ in range(5)), shape="straight")
    for question in ({"stations": 2}, {"station_range": (2, 3)}):
        check_against_brute_force(design, {**question, "method": method})


def test_more_time_is_advised_only_when_the_time_ran_out():
    design = chain(5, 3, 4, 3, 3, 2, shape="straight")
    loose = with_line(design, tasks=tuple(replace(task, predecessors=()) for task in design.lines[0].tasks))
    question = {"cycle_range": (10, 10), "station_range": (2, 2)}
    assert solve(loose, **question).status == "optimal"
    assert "more time" in solve(loose, **question, time_limit=1e-9).message
    gave_up = solve(loose, **question, method="largest-time")
    assert (gave_up.status, "more time" in gave_up.message) == ("unknown", False)


@pytest.mark.parametrize(("last", "is_possible"), [(1, False), (3, True)])
def test_the_programme_finds_a_plan_with_enough_stations_or_proves_that_there_is_none(last, is_possible):
    design = with_tasks(case("edge-exact-station-count"), c={"station_range": (1, last)}, d={"station_range": (1, 2)})
    search = plan_within(Problem.of(design, design.lines[0]), 20, range(3, 4), budget_for(60, threads=1))
    with pytest.raises(StopIteration) as end:
        while True:
            next(search)
    plan, is_impossible = end.value.value
    assert (len(plan or ()), is_impossible) == (3 * is_possible, not is_possible)

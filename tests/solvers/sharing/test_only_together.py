"""Lines that have no balance alone, or a slower one, but can help each other."""

import math
from dataclasses import replace

import pytest

from linedesigner import Design, Line, Task, rebalance, solve
from tests import brute_force_floor
from tests.builders import case, ruled_floor


def long_walk_pair(name="", x=0, lead=0):
    """Two straight lines whose last tasks lie side by side. Each fits only if its operator returns along the other."""
    head = [Task(f"h{k}", 3, (f"h{k - 1}",) if k else (), length=1, walk_share=0) for k in range(lead)]
    tasks = (*head, Task("long", 5, tuple(each.id for each in head[-1:]), length=10, walk_share=0))
    return (
        Line(f"P{name}", "straight", tasks, origin=(x - lead, 0)),
        Line(f"Q{name}", "straight", tasks, origin=(x + 10 + lead, -1), rotation=180),
    )


def test_one_operator_works_two_lines_that_are_impossible_alone():
    result = solve(case("edge-possible-only-together"))
    assert (result.status, result.station_count) == ("optimal", 1)


@pytest.mark.parametrize("question", [{"stations": 2}, {"station_range": (1, 2)}, {"cycle_range": (5, 14)}])
def test_the_cycle_time_is_shorter_than_either_line_allows_alone(question):
    result = solve(case("edge-shorter-only-together"), **question)
    assert (result.status, result.balance.cycle_time) == ("optimal", pytest.approx(12))


def test_the_cycle_time_that_would_do_counts_on_sharing():
    result = solve(case("edge-possible-only-together"), cycle_time=11)
    assert (result.status, result.obstruction.cycle_time) == ("infeasible", pytest.approx(12))
    assert "The shortest cycle time that would do is 12" in result.message


def test_lines_that_are_barred_from_sharing_stay_impossible():
    assert solve(replace(case("edge-possible-only-together"), barred=(("P", "Q"),))).status == "infeasible"


def test_a_method_that_shares_nothing_does_not_call_the_floor_infeasible():
    assert solve(case("edge-possible-only-together"), method="depth-first").status != "infeasible"


def test_a_neighbour_beyond_the_lines_own_roomy_cycle_time_is_found():
    one, other = long_walk_pair()
    design = Design((one, replace(other, origin=(10, -4))), walk_time=1, walk_limit=9)
    assert solve(design, stations=1).balance.cycle_time == pytest.approx(18)


def test_long_lines_share_the_tasks_that_they_cannot_do_alone():
    result = solve(Design(long_walk_pair(lead=30), cycle_time=13, walk_time=1), threads=1)
    assert (result.status, result.station_count) == ("optimal", 21)


def test_each_of_many_lines_finds_its_helper():
    easy = Line("R", "straight", (Task("a", 5),), origin=(100, 0))
    design = Design((*long_walk_pair("1"), easy, *long_walk_pair("2", x=40)), cycle_time=13, walk_time=1)
    assert solve(design).station_count == 3
    assert solve(replace(design, lines=design.lines[:4])).status == "infeasible"


def test_rebalancing_keeps_the_shared_station_that_the_lines_depend_on():
    design = solve(Design(long_walk_pair(lead=4), cycle_time=18, walk_time=1)).design
    result = rebalance(design, cycle_time=13, time_limit=5)
    assert result.evaluation.legal
    assert result.station_count == 5


@pytest.mark.parametrize("seed", range(4))
def test_every_question_on_a_floor_with_rules_matches_brute_force(seed):
    design = ruled_floor(seed, ["askew", "range", "walk limit"])
    cycles = brute_force_floor.shortest_cycles(design)
    for question, values in (
        ({"stations": 4}, [time for count, time in cycles.items() if count <= 4]),
        ({"cycle_range": (9, 14)}, [count * max(9, time) for count, time in cycles.items() if time <= 14 + 1e-9]),
        ({"station_range": (3, 4)}, [count * time for count, time in cycles.items() if count in (3, 4)]),
    ):
        result, best = solve(design, threads=1, time_limit=60, **question), min(values, default=math.inf)
        if best == math.inf:
            assert result.status == "infeasible"
        else:
            value = result.balance.cycle_time * (1 if "stations" in question else result.operator_count)
            assert result.lower_bound <= best * (1 + 1e-6)
            assert value == pytest.approx(best, rel=1e-6)

"""Operators who work on several lines."""

import json
import random
from dataclasses import replace
from itertools import pairwise, permutations, product

import pytest

from linedesigner import Balance, Design, Line, Station, Stretch, Task, evaluate, solve
from linedesigner.analysis.evaluate import evaluate_valid
from tests import brute_force
from tests.builders import CASES, case, cases, expected, halves


def facing(seed, tasks=3):
    """Two small U-lines with their openings towards each other."""
    rng, lines = random.Random(seed), []
    for name, place in (("A", {"origin": (0, 0)}), ("B", {"origin": (-rng.choice([0.5, 1.5]), 1), "rotation": 180})):
        own = [
            Task(str(k), rng.randint(2, 9), tuple(str(j) for j in range(k) if rng.random() < 0.7)) for k in range(tasks)
        ]
        lines.append(Line(name, "u", tuple(own), width=1, bench_depth=0.3, **place))
    return Design(tuple(lines), cycle_time=rng.randint(11, 15), walk_time=rng.choice([0, 0.2, 0.5]))


def groupings(items, most):
    if not items:
        yield []
        return
    first, *rest = items
    for groups in groupings(rest, most):
        yield from ([*groups[:k], [first, *groups[k]], *groups[k + 1 :]] for k in range(len(groups)))
        if len(groups) < most:
            yield [[first], *groups]


def any_balance_with(design, count):
    """Every order, every grouping of the tasks and every way round; the evaluator says which are legal."""
    refs = [(line.id, task.id) for line in design.lines for task in line.tasks]
    for groups in groupings(refs, count):
        if any(sum(design.by_id[line].times[task] for line, task in group) > design.cycle_time for group in groups):
            continue
        for orders in product(*(brute_force.orders(line.tasks) for line in design.lines)):
            order = dict(zip(design.by_id, orders, strict=True))
            for stations in product(*(ways_round(group, order) for group in groups)):
                if evaluate_valid(design, Balance(design.cycle_time, order, stations)).legal:
                    return True
    return False


def ways_round(group, order):
    runs = []
    for line, tasks in order.items():
        for before, task in pairwise([None, *tasks]):
            if (line, task) in group:
                runs += [] if (line, before) in group else [(line, [])]
                runs[-1][1].append(task)
    first, *rest = [Stretch(line, tuple(tasks)) for line, tasks in runs]
    return [Station((first, *others)) for others in permutations(rest)]


@pytest.mark.parametrize("seed", range(24))
def test_two_lines_match_brute_force(seed):
    design = facing(seed)
    result = solve(design)
    assert result.lower_bound <= result.station_count <= result.separate_count
    assert not any_balance_with(design, result.station_count - 1)


@pytest.mark.parametrize("name", [*cases("sparling", "pair"), "aisle-02"])
def test_cases_need_no_more_than_their_known_count(name):
    assert solve(case(name), time_limit=60).station_count <= expected(name)["station_count_at_most"]


def test_check_gives_the_walks_of_the_two_line_example(cli):
    result = json.loads(cli("check", CASES / "sparling-two-lines.linedesign", "--json")[1])
    walks = expected("sparling-two-lines")["stored_balance_walks"]
    assert [station["walk"] for station in result["stations"]] == pytest.approx(walks, abs=0.01)


@pytest.mark.parametrize("method", ["auto", "sparling-floor"])
def test_sharing_saves_an_operator_unless_it_is_barred(method):
    assert solve(halves(), method=method).station_count == 3
    for design in (halves(barred=(("B", "A"),)), halves(lines_per_station=1)):
        assert solve(design, method=method).station_count == 4
    assert not evaluate(halves(barred=(("B", "A"),)), solve(halves()).balance).legal


def test_a_line_at_twice_the_cycle_time_loads_its_operators_half_as_much():
    design = halves(lines_per_station=1)
    result = solve(design.with_line(replace(design.lines[0], cycle_multiple=2)))
    assert (result.station_count, result.evaluation.stations[0].work) == (3, 6)

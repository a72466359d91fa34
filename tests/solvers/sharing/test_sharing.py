"""Operators who work on several lines."""

import json
from dataclasses import replace

import pytest

from linedesigner import evaluate, solve
from tests.builders import CASES, case, cases, expected, halves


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

import math
from dataclasses import replace

import pytest

from linedesigner import Obstacle, evaluate, solve
from tests.builders import balance, case, chain, expected, square_u


def kinds(design, chosen):
    return sorted(violation.kind for violation in evaluate(design, chosen).violations)


def test_figures_follow_their_definitions():
    evaluation = evaluate(square_u(), balance(10, "abcdef", "a f", "bc", "de"))
    walks = [2 + 4, 2 + math.sqrt(2), 2 + math.sqrt(2)]
    assert [station.walk for station in evaluation.stations] == pytest.approx(walks)
    assert [station.idle for station in evaluation.stations] == pytest.approx([8 - walk for walk in walks])
    assert evaluation.efficiency == pytest.approx((6 + sum(walks)) / 30)
    assert evaluation.balance_delay == pytest.approx(1 - evaluation.efficiency)
    assert evaluation.smoothness == pytest.approx(math.sqrt(2) * (walks[0] - walks[1]))
    assert [leg.kind for leg in evaluation.layout.loops[0].legs] == ["crossover", "return"]
    assert evaluation.legal


def test_the_walks_of_the_thesis_example():
    walks = [station.walk for station in evaluate(case("sparling-two-lines")).stations]
    assert walks == pytest.approx(expected("sparling-two-lines")["stored_balance_walks"], abs=1e-3)


@pytest.mark.parametrize(
    ("order", "stations", "broken"),
    [
        ("bacdef", ["ba", "cd", "ef"], ["precedence"]),
        ("abcdef", ["ab", "cd"], ["unassigned"]),
        ("abcdef", ["ab", "bcd", "ef"], ["repeated"]),
        ("abcdefx", ["ab", "cd", "efx"], ["unknown"]),
        ("abcdef", ["ac", "b", "def"], ["stretch"]),
        ("abcdef", ["a c e", "b", "d", "f"], ["stretch"]),
        ("abcdef", ["a d", "b e", "c", "f"], ["nesting"]),
        ("abcdef", ["abcd", "ef"], ["overload"]),
        ("abcdef", ["abc", "", "def"], ["empty"]),
    ],
)
def test_each_broken_rule_is_reported(order, stations, broken):
    assert kinds(chain(1, 1, 1, 1, 1, 1), balance(3, order, *stations)) == broken


def test_a_straight_line_has_no_crossovers():
    assert kinds(chain(1, 1, 1, shape="straight"), balance(3, "abc", "a c", "b")) == ["stretch"]


def test_a_crossover_along_one_arm_interferes_only_with_walking():
    design, chosen = chain(*[1] * 8, line={"width": 2}), balance(99, "abcdefgh", "a c", "b", "defgh")
    assert kinds(design, chosen) == []
    (violation,) = evaluate(replace(design, walk_time=1), chosen).violations
    assert violation.message == "Station 1 walks through the workplace of station 2."


def test_crossing_paths_are_marked_where_they_cross():
    found = evaluate(square_u(), balance(99, "abcdef", "a e", "b f", "cd")).violations
    assert any(each.kind == "interference" and len(each.places[0]) == 1 for each in found)


def test_the_midpoint_rule_is_stricter():
    chosen = balance(99, "abcdef", "abcd f", "e")
    assert "midpoint" in kinds(square_u(midpoint_rule=True), chosen)
    assert "midpoint" not in kinds(square_u(), chosen)


def test_legs_go_round_obstacles():
    column = Obstacle(((0.5, 0.5), (1.5, 0.5), (1.5, 1.5), (0.5, 1.5)))
    station = evaluate(square_u(obstacles=(column,)), balance(99, "abcdef", "a f", "bcde")).stations[0]
    assert station.walk == pytest.approx(2 + 2 + 1 + 2 * math.hypot(0.5, 0.5))


def test_an_obstacle_on_the_track_rules_out_every_balance():
    crate = Obstacle(((0.5, -0.5), (1, -0.5), (1, 0.5), (0.5, 0.5)), "Crate")
    result = solve(square_u(obstacles=(crate,), cycle_time=99))
    assert result.status == "infeasible"
    assert "Crate stands on the track of L" in result.message

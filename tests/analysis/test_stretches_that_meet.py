"""Two stretches of one station that follow one another on the track are one stretch, holding one unit."""

from dataclasses import replace

import pytest

from linedesigner import Balance, Station, Stretch, evaluate, load, save, simulate
from linedesigner.analysis.mixing import stretch_numbers
from tests.builders import balance, case, chain, halves, mixed


def test_splitting_a_stretch_does_not_get_round_the_peak_policy():
    evaluation = evaluate(case("edge-stretches-that-meet"))
    assert [each.kind for each in evaluation.violations] == ["overload"]
    assert evaluation.shortest_cycle_time == 20


@pytest.mark.parametrize("shape", ["u", "straight"])
@pytest.mark.parametrize("split", ["a bc", "bc a", "a b c", "c b a", "b a c", "a c b"])
def test_a_split_stretch_has_the_figures_of_the_whole(split, shape):
    design = mixed((9, 1), (7, 2), (1, 5), (3, 8), shape=shape, walk_time=0.5, model_policy="peak")
    whole, parts = (evaluate(design, balance(30, "abcd", first, "d")) for first in ("abc", split))
    assert parts.legal
    assert (parts.balance, parts.stations) == (whole.balance, whole.stations)
    assert stretch_numbers(parts.balance) == [[0], [1]]


def test_a_split_stretch_is_simulated_as_the_whole():
    design = mixed((10, 2), (10, 2), cycle_time=12)
    whole, parts = (simulate(replace(design, balance=balance(12, "ab", runs))) for runs in ("ab", "b a"))
    assert repr(parts) == repr(whole)


def test_the_stretches_of_a_crossover_stay_apart():
    crossover = balance(9, "abc", "c a", "b")
    assert evaluate(chain(1, 1, 1), crossover).balance == crossover


@pytest.mark.parametrize("listed", ["A0 A12 B012", "A0 B012 A12", "B012 A12 A0", "A12 B2 A0 B01"])
def test_a_shared_station_has_one_stretch_on_each_line_that_it_works_whole(listed):
    station = Station(tuple(Stretch(run[0], tuple(run[1:])) for run in listed.split()))
    evaluation = evaluate(halves(), Balance(99, dict.fromkeys("AB", tuple("012")), (station,)))
    assert evaluation.legal
    assert sorted((each.line, *each.tasks) for each in evaluation.balance.stations[0].stretches) == [
        tuple("A012"),
        tuple("B012"),
    ]


def test_a_file_with_a_split_stretch_is_saved_and_opened_unchanged(tmp_path):
    design = case("edge-stretches-that-meet")
    save(design, tmp_path / "split.linedesign")
    assert load(tmp_path / "split.linedesign") == design

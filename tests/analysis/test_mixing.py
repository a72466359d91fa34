"""Mixed models, variable times and the simulation."""

import json
import math
from collections import Counter
from dataclasses import replace

import pytest

from linedesigner import DesignError, Model, evaluate, load, save, simulate, solve
from linedesigner.editing.edits import unlink
from linedesigner.files.bundled import SAMPLES
from linedesigner.model.sequences import levelled, parse_sequence
from linedesigner.simulation.playback import Playback
from linedesigner.simulation.risk import risk
from linedesigner.simulation.shift import Sampler
from linedesigner.solvers.questions.second_goals import MEASURES
from tests import brute_force
from tests.builders import CASES, balance, case, cases, chain, expected, ruled_design, with_line, with_tasks


def mixed(*times, sequence="AB", **settings):
    changes = {
        name: {"time": None, "model_times": dict(zip("AB", own, strict=True))}
        for name, own in zip("abcdef", times, strict=False)
    }
    line = {"models": (Model("A", 1), Model("B", 1)), "sequence": tuple(sequence)}
    return with_tasks(chain(*[1] * len(times), line=line, **settings), **changes)


@pytest.mark.parametrize("name", cases("thomopoulos"))
def test_the_annealer_beats_the_thesis_on_its_example(cli, name):
    path, own = CASES / f"{name}.linedesign", expected(name)
    assert json.loads(cli("check", path, "--json")[1])["imbalance"]["deviation"] == pytest.approx(
        own["stored_balance_deviation"]
    )
    result = json.loads(cli("solve", path, "--then", "deviation", "--json")[1])
    assert result["station_count"] == 4
    assert result["imbalance"]["deviation"] <= own["deviation_at_most"] + 1e-9


def test_a_crossover_works_on_two_different_units():
    design = mixed((8, 2), (5, 5), (8, 2))
    own = balance(12, "abc", "a c", "b")
    assert evaluate(design, own).imbalance == (1, 4, 9.0 * 2 - 1)  # two stretches apart: the same model twice
    levelled = evaluate(with_line(design, sequence=tuple("AABB")), own)
    assert levelled.mixing.loads[0].tolist() == [10, 10, 10, 10]
    assert not evaluate(replace(design, model_policy="peak"), own).legal


def test_several_lines_turn_over_the_least_common_multiple():
    one = mixed((8, 2), (1, 1))
    other = replace(one.lines[0], id="M", origin=(0, 9), sequence=tuple("AAB"))
    design = replace(one, lines=(one.lines[0], other), cycle_time=7, lines_per_station=1)
    assert solve(design).evaluation.imbalance.overload_count == 3 + 4


@pytest.mark.parametrize("name", cases("thomopoulos"))
def test_the_thesis_exchanges_smooth_a_rough_balance(name):
    design = replace(case(name), balance=None, cycle_time=1.9)
    rough, smooth = solve(design, threads=1), solve(design, method="sparling-smoothing", threads=1)
    best = solve(design, then="deviation", threads=1)
    assert (
        best.evaluation.imbalance.deviation
        <= smooth.evaluation.imbalance.deviation
        < rough.evaluation.imbalance.deviation
    )


def test_the_sequence_improves_together_with_the_balance():
    design = mixed((5, 1), (6, 6), (5, 1), sequence="ABAB", cycle_time=6)
    assert solve(design, then="deviation").evaluation.imbalance.deviation == 16
    result = solve(design, then="deviation", improve_sequence=True)
    assert evaluate(result.design).imbalance.deviation == 0
    assert sorted(result.design.lines[0].sequence) == list("AABB")


@pytest.mark.parametrize("goal", ["overload-count", "overload-time", "deviation", "stop-probability", "idle-variance"])
def test_second_goals_never_make_their_measure_worse(goal):
    for seed in range(6):
        design = ruled_design(seed, ["models", "variation"])
        plain, better = solve(design, threads=1), solve(design, then=goal, threads=1)
        assert better.station_count == plain.station_count
        assert plain.balance is None or MEASURES[goal](better.evaluation) <= MEASURES[goal](plain.evaluation)


def test_a_sequence_is_levelled_from_demand():
    assert "".join(levelled({"A": 200, "B": 100, "C": 100})) == "ABCA"
    assert Counter(levelled({"A": 37, "B": 41, "C": 22, "D": 0})).keys() == {"A", "B", "C"}
    assert parse_sequence("AB, C  Big one", ["A", "B", "C", "Big"]) == ("A", "B", "C", "Big", "one")


def test_a_sequence_that_misses_demand_gets_a_warning():
    assert not solve(mixed((1, 2), cycle_time=5)).evaluation.warnings
    (warning,) = solve(mixed((1, 2), sequence="AAAB", cycle_time=5)).evaluation.warnings
    assert "75 % A and 25 % B, but demand is 50 % A and 50 % B" in warning.message


def test_the_models_precedences_are_merged_and_saved(tmp_path):
    design = with_tasks(mixed((1, 1), (1, 1)), b={"predecessors": (), "model_predecessors": {"A": ("a",)}})
    save(design, tmp_path / "a.linedesign")
    assert load(tmp_path / "a.linedesign") == design
    assert design.lines[0].by_id["b"].predecessors == ("a",)
    assert not unlink(design, design.lines[0], {("a", "b")}).lines[0].by_id["b"].predecessors
    with pytest.raises(DesignError, match=r"conflict \(a → b in model A; b → a in model B\)"):
        solve(with_tasks(design, a={"model_predecessors": {"B": ("b",)}}), cycle_time=9)


@pytest.mark.parametrize(
    ("design", "words"),
    [
        (with_line(mixed((1, 1)), models=(Model("A", 0), Model("B", 0))), "total demand of the models is zero"),
        (mixed((1, 1), sequence="AX"), "unknown model X"),
        (chain(1, confidence=1), "at least 0.5 and below 1"),
        (chain(1, confidence=0.4), "at least 0.5 and below 1"),
    ],
)
def test_bad_models_and_confidence_are_named(design, words):
    with pytest.raises(DesignError, match=words):
        solve(design, cycle_time=9)


def test_roy_and_khans_example():
    assert evaluate(case("wild-stochastic")).idle_variance == pytest.approx(6.7076, abs=1e-4)
    result = solve(replace(case("wild-stochastic"), balance=None), then="idle-variance")
    assert result.station_count == 5
    assert result.evaluation.idle_variance <= 6.70765


@pytest.mark.parametrize("seed", range(40))
def test_the_preference_order_programme_is_exact(seed):
    design = replace(ruled_design(seed, ["variation"]), walk_time=0)
    result = solve(design, method="preference-order")
    assert result.station_count == brute_force.fewest(design)
    assert result.status in ("optimal", "infeasible")


@pytest.mark.parametrize("name", cases("stochastic"))
def test_simulated_stops_agree_with_the_formula(name):
    result = solve(case(name))
    assert (result.station_count, result.status) == (expected(name)["station_count"], "optimal")
    run, chance = simulate(result.design, seed=1), result.evaluation.stop_probability
    assert abs(run.stop_rate - chance) <= 4 * math.sqrt(chance * (1 - chance) / run.cycles)
    assert run.output_interval[0] <= run.output <= run.output_interval[1] <= run.planned_output + 1e-6
    assert run == simulate(result.design, seed=1) != simulate(result.design, seed=2)


def test_simulated_stops_agree_with_the_formula_for_each_model_mix():
    design = load(SAMPLES / "coffee-machines.linedesign")
    assert simulate(design).stop_rate == pytest.approx(risk(design, evaluate(design)).stop, abs=0.005)


@pytest.mark.parametrize("distribution", ["normal", "lognormal", "triangular"])
def test_each_distribution_keeps_the_mean_and_the_deviation(distribution):
    design = replace(chain(10, variation=0.2), balance=balance(12, "a", "a"))
    times = Sampler(design, evaluate(design), distribution, 0).task_times(0, 50_000)
    assert (times.mean(), times.std()) == pytest.approx((10, 2), abs=0.04)


def test_the_line_waits_for_its_slowest_model(cli, tmp_path):
    save(
        replace(mixed((15, 5), (1, 1), shape="straight"), balance=balance(10, "ab", "a", "b")),
        tmp_path / "a.linedesign",
    )
    run = json.loads(cli("simulate", tmp_path / "a.linedesign", "--json", "--cycles", 10_000)[1])
    assert (run["stop_rate"], run["causes"], run["output"]) == (0.5, [5000, 0], 27_000 / 12.5)


def test_the_playback_shows_an_overrun_as_it_happens():
    design = replace(mixed((15, 5), (1, 1), shape="straight", walk_time=0.5), balance=balance(10, "ab", "a", "b"))
    playback = Playback(design, evaluate(design))
    early, late = playback.frame(5), playback.frame(12)
    assert [each.is_late for each in early.operators + late.operators] == [False, False, True, False]
    assert early.operators[0].point == pytest.approx((5 / 15.5, 0))
    assert [(unit.model, unit.place) for unit in late.units] == [(0, pytest.approx(12 / 15.5)), (1, 2)]
    assert (playback.frame(16.5).cycle, late.stops) == (1, 1)

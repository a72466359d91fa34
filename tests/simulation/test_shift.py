"""The simulation of a shift, and its playback."""

import json
import math
from dataclasses import replace

import pytest

from linedesigner import evaluate, load, save, simulate, solve
from linedesigner.simulation.playback import Playback
from linedesigner.simulation.risk import risk
from linedesigner.simulation.shift import Sampler
from tests.builders import SAMPLES, balance, case, cases, chain, expected, mixed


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

"""Lines whose cycle times are not whole multiples of the design's."""

import json
import math
import random
from dataclasses import replace

import pytest

from linedesigner import DesignError, evaluate, load, save, simulate, solve
from linedesigner.analysis.stock import Stock, stocks
from linedesigner.model.multiples import loop_cycles
from linedesigner.simulation.playback import Playback
from tests import brute_force_floor
from tests.builders import case, facing, halves, with_line


def paced(design, *multiples):
    """Each line slowed, with its tasks longer to match."""
    for line, multiple in zip(design.lines, multiples, strict=True):
        tasks = tuple(replace(task, time=task.time * multiple) for task in line.tasks)
        design = design.with_line(replace(line, tasks=tasks, cycle_multiple=multiple))
    return design


def uneven(seed):
    return paced(facing(seed), *random.Random(seed).choice([(1, 1.5), (1.25, 1), (1.5, 2), (1.2, 1.3), (1.5, 1.5)]))


@pytest.fixture(scope="module")
def shared():
    return solve(paced(halves(), 1, 1.1), threads=1)


@pytest.mark.parametrize(
    ("multiples", "cycles"), [((2, 3), 1), ((2.0, 4.0), 2), ((1, 1.5), 1), ((1.5, 2), 1.5), ((2, 3, 2.5), 1), ((), 1)]
)
def test_the_cycles_of_a_loop(multiples, cycles):
    assert loop_cycles(multiples) == cycles


@pytest.mark.parametrize("seed", range(12))
def test_the_fewest_operators_match_brute_force(seed):
    assert solve(uneven(seed), threads=1).operator_count == brute_force_floor.fewest(uneven(seed))


@pytest.mark.parametrize("seed", range(3))
def test_the_shortest_cycle_time_and_the_least_idle_time_match_brute_force(seed):
    design = uneven(seed)
    best = brute_force_floor.shortest_cycles(design)
    shortest = solve(design, stations=3, threads=1)
    assert shortest.balance.cycle_time == pytest.approx(min(best[k] for k in best if k <= 3), rel=1e-6)
    least = solve(design, station_range=(2, 3), threads=1)
    assert least.station_count * least.balance.cycle_time == pytest.approx(min(k * best[k] for k in (2, 3)), rel=1e-6)


def test_only_uneven_visits_need_stock(shared):
    (held,) = stocks(shared.design, shared.balance)
    assert len(shared.balance.stations[held.station - 1].lines) == 2
    assert held == Stock(held.station, "B", 1, 10, 20)
    for multiples in ((1, 2), (2, 3), (1.1, 3.3), (1.5, 1.5)):
        assert not stocks(paced(halves(), *multiples), shared.balance)


def test_it_is_saved_as_the_second_version_and_checked_with_its_stock(shared, tmp_path, cli):
    path = tmp_path / "uneven.linedesign"
    save(shared.design, path)
    assert (json.loads(path.read_text())["version"], load(path).lines) == (2, shared.design.lines)
    assert [each["line"] for each in json.loads(cli("check", path, "--json")[1])["stock"]] == ["B"]
    assert "Stock" in cli("check", path)[1]
    save(paced(halves(), 1, 2.0), path)
    assert json.loads(path.read_text())["version"] == 1


def test_it_runs_without_stops_and_repeats_at_its_own_pace():
    result = solve(paced(halves(lines_per_station=1), 1, 1.5), threads=1)
    assert simulate(result.design, cycles=50).stops == 0
    playback = Playback(result.design, result.evaluation)
    own = next(k for k, each in enumerate(result.balance.stations) if each.lines == {"B"})
    for time in (1, 4, 8, 13):
        assert math.dist(*(playback.frame(at).operators[own][1] for at in (time, time + 15))) < 1e-9


def test_what_has_no_meaning_is_refused():
    with pytest.raises(DesignError, match="at least 1"):
        solve(paced(halves(), 1, 0.5))
    with pytest.raises(DesignError, match="whole number on a line with several models"):
        evaluate(with_line(case("thomopoulos-u"), cycle_multiple=1.5))

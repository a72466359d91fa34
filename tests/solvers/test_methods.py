"""One suite for every method."""

from dataclasses import replace
from functools import cache

import pytest

from linedesigner import DesignError, compare_methods, solve
from linedesigner.floor.track import with_shape
from linedesigner.solvers.methods import METHODS
from tests import brute_force
from tests.brute_force import shortest_cycles
from tests.builders import busy_design, case, random_design

HEURISTICS = ["largest-time", "positional-weight", "hoffmann", "comsoal", "roy-khan"]
EXACT = [
    "reaching-dp",
    "breadth-first",
    "depth-first",
    "sparling-travel",
    "implicit-enumeration",
    "zero-one",
    "ozguven",
]
PAIRS = [(m, shape) for m in EXACT for shape in ("straight", "u") if (m, shape) != ("implicit-enumeration", "u")]


@cache
def small_line(seed, shape, walking):
    """A design of six tasks, and its fewest stations by brute force."""
    design = random_design(seed, shape, walking=walking, count=6)
    return design, brute_force.fewest(design)


@pytest.mark.parametrize(("method", "shape"), PAIRS)
def test_exact_methods_match_brute_force(method, shape):
    for seed in range(40):
        design, best = small_line(seed, shape, shape == "straight" and seed % 2 == 1)
        result = solve(design, method=method)
        assert (result.status, result.station_count) == ("optimal", best), seed


@pytest.mark.parametrize(("method", "shape"), PAIRS)
def test_exact_methods_agree_with_auto_on_larger_lines(method, shape):
    for seed in range(12):
        design = random_design(seed, shape, count=11)
        result = solve(design, method=method, time_limit=100)
        assert (result.status, result.station_count) == ("optimal", solve(design).station_count), seed


@pytest.mark.parametrize("shape", ["straight", "u"])
@pytest.mark.parametrize("seed", range(8))
def test_the_single_programme_finds_the_least_product(seed, shape):
    design = busy_design(seed, shape, walking=False)
    tasks = tuple(replace(task, time=round(task.time, 1)) for task in design.lines[0].tasks)
    design = replace(design, lines=(replace(design.lines[0], tasks=tasks),))
    result, best = solve(design, station_range=(2, 4), method="ozguven"), shortest_cycles(design)
    assert result.status == "optimal"
    assert result.station_count * result.balance.cycle_time == pytest.approx(min(m * best[m] for m in (2, 3, 4)))


@pytest.mark.parametrize("method", HEURISTICS)
@pytest.mark.parametrize("shape", ["straight", "u"])
def test_heuristics_are_legal_and_claim_only_what_their_bound_proves(method, shape):
    for seed in range(16):
        design, best = small_line(seed, shape, seed % 2 == 1)
        result = solve(design, method=method)
        assert result.lower_bound <= best <= result.station_count
        assert (result.status == "optimal") == (result.lower_bound == result.station_count)


def test_the_enumeration_starts_from_the_positional_weights():
    design, seen = with_shape(random_design(7, count=30), "straight"), []
    solve(design, method="implicit-enumeration", on_progress=seen.append, cancelled=lambda: bool(seen))
    assert seen[0].balance.stations == solve(design, method="positional-weight").balance.stations


def test_a_method_refuses_by_name_what_it_cannot_honour():
    with pytest.raises(DesignError, match="reaching-dp cannot honour walking on a U"):
        solve(case("walking-01"), method="reaching-dp")
    runs = {each.method: each for each in compare_methods(case("bowman-u"))}
    assert (runs["implicit-enumeration"].refusal, runs["zero-one"].result.station_count) == (
        "cannot honour a U shape",
        4,
    )


@pytest.mark.parametrize("method", METHODS)
def test_every_method_obeys_cancel_and_the_memory_cap(method):
    design, polls = with_shape(random_design(7, count=120), "straight"), iter(range(40, -1, -1))
    stopped = solve(design, method=method, time_limit=1e6, cancelled=lambda: not next(polls, 0))
    assert stopped.status in ("optimal", "feasible", "unknown")
    if method in ("reaching-dp", "breadth-first", "sparling-travel", "zero-one", "ozguven"):
        assert solve(design, method=method, time_limit=1e6, memory_limit=0.05).station_count

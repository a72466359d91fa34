"""Every question, with people, equipment and limits. Set RESOURCE_SEEDS to "1 50" for a longer run."""

import os
from functools import partial

import pytest

import linedesigner
from tests import brute_force_resources as brute
from tests.solvers.resources.designs import MIXES, one_line, two_lines

SEEDS = range(*map(int, os.environ.get("RESOURCE_SEEDS", "1").split()))
solve = partial(linedesigner.solve, threads=1, time_limit=60)


def agrees(result, expected, figure):
    if expected is None:
        assert result.status == "infeasible"
    else:
        assert result.evaluation.legal
        assert (result.status, figure(result.evaluation)) == ("optimal", pytest.approx(expected, rel=1e-6, abs=1e-5))


def check_count_and_cycle(design, cycles, stations):
    agrees(solve(design), brute.fewest(cycles, design.cycle_time), lambda found: found.operator_count)
    shortest = min((time for count, time in cycles.items() if count <= stations), default=None)
    agrees(solve(design, stations=stations), shortest, lambda found: found.cycle_time)


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("is_combined", [False, True])
@pytest.mark.parametrize("mix", MIXES)
def test_one_line(mix, is_combined, seed):
    seed += MIXES.index(mix)
    design = one_line(seed, mix, is_combined)
    cycles, first = brute.shortest_cycles(design), 2 + seed % 3
    check_count_and_cycle(design, cycles, stations=(3, 9, 2)[seed % 3])
    counts = range(first, first + 1 + seed % 2)
    least = min((count * cycles[count] for count in counts if count in cycles), default=None)
    agrees(
        solve(design, station_range=(first, counts[-1])), least, lambda found: found.operator_count * found.cycle_time
    )


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("mix", ["people", "equipment", "pins equipment limits"])
def test_two_lines_draw_on_one_pool(mix, seed):
    design = two_lines(seed, mix, shares=False)
    check_count_and_cycle(design, brute.shortest_cycles(design), stations=3 + seed % 2)


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("mix", ["people", "equipment", "pins equipment limits"])
def test_shared_stations_draw_on_it_too(mix, seed):
    design = two_lines(seed, mix, shares=True)
    expected = brute.fewest(brute.shortest_cycles_with_sharing(design), design.cycle_time)
    agrees(solve(design), expected, lambda found: found.operator_count)

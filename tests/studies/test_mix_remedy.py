"""The warning that the model mix overloads a station, and its remedies."""

from dataclasses import replace

import pytest

from linedesigner import evaluate, load, simulate
from linedesigner.solvers.control.budget import budget_for
from linedesigner.studies.mix_remedy import mix_remedy
from tests.builders import SAMPLES, balance, mixed, with_line

COFFEE = SAMPLES / "coffee-machines.linedesign"


def remedy_for(design):
    return mix_remedy(design, budget_for(5, threads=1))


def test_the_warning_gives_the_stops_that_a_simulation_finds(cli):
    design = load(COFFEE)
    assert evaluate(design).mix_warning.message.startswith(
        "The model mix overloads station 2 and leaves too little reserve at station 3, so the line stops in 35.7 %"
    )
    assert simulate(design, cycles=20_000).stop_rate == pytest.approx(0.357, abs=0.01)
    status, words, _ = cli("check", COFFEE)
    assert (status, "Warning: The model mix overloads" in words, "--model-policy peak" in words) == (0, True, True)


def test_fixed_times_get_the_warning_only_if_some_mix_does_not_fit():
    design = mixed((8, 2), (1, 1))
    assert "stops in 50.0 % of cycles. Station 1 needs up to 9 s" in str(
        evaluate(design, balance(7, "ab", "ab")).mix_warning
    )
    assert evaluate(design, balance(9, "ab", "ab")).mix_warning is None
    assert evaluate(design, balance(5, "ab", "ab")).mix_warning is None  # a violation already


def test_a_better_sequence_is_offered_where_it_saves_the_operator():
    design = with_line(mixed((8, 2), (10, 10), (8, 2), cycle_time=10), shape="u", sequence=tuple("ABAB"))
    design = replace(design, balance=balance(10, "abc", "a c", "b"))
    remedy = remedy_for(design)
    assert remedy.words(evaluate(design)) == "A better sequence and balance end this with no more operators."
    after = evaluate(remedy.applied(design))
    assert (after.legal, after.warnings, after.operator_count) == (True, (), 2)


def test_a_model_that_never_fits_has_no_remedy():
    design = replace(mixed((8, 2), cycle_time=6), balance=balance(6, "a", "a"))
    remedy = remedy_for(design)
    assert remedy.result.balance is None
    assert remedy.words(evaluate(design)).startswith("The peak policy gives no balance.")

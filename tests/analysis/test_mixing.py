"""The loads that a sequence of models gives."""

from dataclasses import replace

from linedesigner import evaluate, solve
from tests.builders import balance, mixed, with_line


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


def test_a_sequence_that_misses_demand_gets_a_warning():
    assert not solve(mixed((1, 2), cycle_time=5)).evaluation.warnings
    (warning,) = solve(mixed((1, 2), sequence="AAAB", cycle_time=5)).evaluation.warnings
    assert "75 % A and 25 % B, but demand is 50 % A and 50 % B" in warning.message

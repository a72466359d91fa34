"""Tracks: their places on the floor, and their sizes."""

import pytest

from linedesigner import DesignError, evaluate, solve
from linedesigner.floor.track import Track, fitted, misfit, reshaped
from tests.builders import balance, chain, random_design, square_u, with_line


def test_a_track_is_mirrored_then_turned_then_moved():
    line = with_line(square_u(), mirrored=True, rotation=90, origin=(10, 5)).lines[0]
    assert Track(line).point(0) == pytest.approx((12, 5))
    assert Track(line).point(2) == pytest.approx((12, 7))


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ({"width": 7}, "7 m wide, more than its tasks can fill: they take 6 m"),
        ({"front": 1, "back": 1}, "track is 4 m long, but its tasks need 6 m"),
        ({"front": 5}, "more than its tasks can fill"),
        ({"shape": "straight", "front": 5}, "track is 5 m long"),
    ],
)
def test_a_track_that_does_not_suit_its_tasks_is_refused_and_can_be_fitted(fields, words):
    design = with_line(square_u(cycle_time=20), **fields)
    with pytest.raises(DesignError, match=words):
        solve(design)
    assert misfit(design, fitted(design, design.lines[0])) == ""


@pytest.mark.parametrize("seed", range(12))
def test_straightening_and_bending_again_restores_the_track(seed):
    line = random_design(seed, "u", walking=True).lines[0]
    straight = reshaped(line, "straight")
    assert Track(straight).length == pytest.approx(Track(line).length)
    assert Track(reshaped(straight, "u")).arms == pytest.approx(Track(line).arms)


def test_without_lengths_the_bend_is_drawn_at_the_innermost_station():
    evaluation = evaluate(chain(*[1] * 9), balance(9, "abcdefghi", "abcdef i", "gh"))
    (inner,) = evaluation.layout.loops[1].runs
    first, second = evaluation.layout.tracks["L"].corners
    assert inner.extent.start < first < second < inner.extent.end

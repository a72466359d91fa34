"""One late task delays the operator opposite."""

import math

import numpy as np
import pytest

from linedesigner import Balance, Design, Line, Station, Stretch, Task, evaluate, simulate
from linedesigner.positions import rescheduled
from linedesigner.simulation.shift import Sampler

TASKS = (Task("a", 3, sd=0.6), Task("b", 3, ("a",), sd=0.8), Task("c", 3, ("b",), crew=2, sd=0.75))
DESIGN = Design((Line("L", "straight", TASKS, workplaces=("left", "right")),))
SIDES = (("left", "ac"), ("right", "bc"))
STATIONS = tuple(Station((Stretch("L", tuple(own)),), position=1, workplace=side) for side, own in SIDES)
BALANCE = rescheduled(DESIGN, Balance(10.25, {"L": tuple("abc")}, STATIONS))


def test_the_line_stops_as_often_as_the_whole_chain_is_late():
    chance = math.erfc(1 / math.sqrt(2)) / 2  # the chain has a mean of 9 and a standard deviation of 1.25
    assert simulate(DESIGN, BALANCE, cycles=20_000, distribution="normal").stop_rate == pytest.approx(chance, abs=0.01)
    risk = evaluate(DESIGN, BALANCE).risk
    assert [risk.stop, *risk.overruns] == pytest.approx([chance] * 3, abs=0.01)


def test_a_crew_has_one_time_and_one_start():
    sampler = Sampler(DESIGN, evaluate(DESIGN, BALANCE), "lognormal", 0)
    a, c, b, other_c = (times := sampler.task_times(0, 5)).T
    assert np.array_equal(c, other_c)
    assert np.allclose(sampler.starts(times).T, [0 * a, a + b, a, a + b])

"""The part of a line that shared stations leave."""

import random
from dataclasses import replace
from itertools import permutations

import pytest

from linedesigner import Design, Line, Task
from linedesigner.solvers.problem.line import Problem
from linedesigner.solvers.problem.plan import Load
from tests.builders import FEATURES, ruled_floor


def test_a_part_of_a_line_keeps_its_pins_and_zones():
    tasks = (Task("a", 1), Task("b", 1, station_range=(2, 2)), Task("c", 1, zone=(1, 3)), Task("d", 1))
    design = Design((Line("L", "straight", tasks),), cycle_time=5)
    whole = Problem.of(design, design.lines[0])
    part = whole.without({whole.index["a"]}, ()).after(1)

    def admits(*stations):
        return part.admits(tuple(Load(tuple(map(part.index.get, names))) for names in stations), 5)

    assert admits("bc", "d")
    assert not admits("c", "bd")
    assert not admits("bd", "c")


@pytest.mark.parametrize("feature", sorted(set(FEATURES) - {"parallel"}))
def test_a_part_is_judged_as_the_evaluator_judges_a_whole_line(feature):

    for seed in range(8):
        tasks = tuple(replace(task, predecessors=()) for task in ruled_floor(seed, ["midpoint"]).lines[0].tasks)
        design = Design((Line("L", "u", tasks, width=1),), cycle_time=12, walk_time=0.2)
        design = FEATURES[feature](design, random.Random(seed))
        whole = Problem.of(design, design.lines[0])
        for a, b, c in permutations(range(3)):
            plans = [(Load((a,), (c,)), Load((b,))), (Load((), (c,)), Load((a,)), Load((b,)))]
            for plan in plans if len(whole.sides) == 2 else [(Load((a, b)), Load((c,)))]:
                assert replace(whole, is_whole=False).admits(plan, 12) == whole.admits(plan, 12)

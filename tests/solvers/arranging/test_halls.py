"""Arranging inside a hall, judged by geometry that the search does not use."""

from dataclasses import replace
from itertools import combinations

import pytest
from shapely import Polygon, affinity

from linedesigner import Design, Line, Task, arrange, evaluate
from linedesigner.editing.outlines import rectangle
from linedesigner.floor.clashes import walled_in
from linedesigner.floor.track import Track
from linedesigner.model.design import Aisle, Obstacle
from linedesigner.solvers.arranging.arrange import layouts
from linedesigner.solvers.arranging.layout import NoLayout, are_alike
from linedesigner.solvers.control.budget import budget_for
from linedesigner.solvers.question import Question

L_SHAPE = ((0, 0), (22, 0), (22, 8), (8, 8), (8, 22), (0, 22))


def cell(name, **changes):
    """A bench of 5 × 4 m, with work for one and a third operators."""
    tasks = tuple(Task(str(k), 4, length=2.5) for k in range(4))
    return replace(Line(name, "u", tasks, width=2), **changes)


def floor(count, hall, **changes):
    return Design(tuple(map(cell, "ABCDEFGH"[:count])), cycle_time=15, walk_time=0.1, hall=hall, **changes)


def check(result, angle=0):
    design = result.design
    assert evaluate(result.design).legal
    assert not walled_in(design)
    benches = [Polygon(Track(line).bench) for line in design.lines]
    for line, bench in zip(design.lines, benches, strict=True):
        assert not design.hall or Polygon(design.hall).buffer(1e-6).contains(bench)
        for each in design.aisles + design.obstacles:
            assert bench.convex_hull.intersection(Polygon(each.outline)).area < 1e-6
        assert line.fixed or angle is None or (line.rotation - angle + 45) % 90 == pytest.approx(45)
    assert all(one.distance(other) > design.bench_clearance - 1e-6 for one, other in combinations(benches, 2))


@pytest.mark.parametrize("angle", [0, 27])
def test_overlapping_lines_are_placed_square_in_an_l_shaped_hall(angle):
    def turned(outline):
        return tuple(affinity.rotate(Polygon(outline), angle, (0, 0)).exterior.coords[:-1])

    column, aisle = Obstacle(turned(((12, 3), (13, 3), (12.5, 4)))), Aisle(turned(rectangle((0, 0), (2, 22))))
    result = arrange(floor(4, turned(L_SHAPE), obstacles=(column,), aisles=(aisle,)), threads=1)
    check(result, angle)
    assert (result.separate_count, result.operator_count) == (8, 6)


def test_a_free_line_comes_to_share_with_a_fixed_one():
    fixed = cell("A", fixed=True, origin=(15, 12), rotation=20)
    result = arrange(replace(floor(2, rectangle((0, 0), (30, 30))), lines=(fixed, cell("B"))), threads=1)
    check(result)
    assert (result.design.lines[0], result.operator_count) == (fixed, 3)


def test_a_hall_with_no_room_to_spare_is_filled():
    check(arrange(floor(6, rectangle((0, 0), (11.2, 14.4)), lines_per_station=1), threads=1))


def test_a_single_line_is_brought_inside_and_then_stays():
    result = arrange(floor(1, rectangle((20, 20), (24, 26))), threads=1)
    check(result)
    assert arrange(result.design, threads=1).design.lines == result.design.lines


def test_a_line_is_narrowed_only_on_request():
    design = floor(1, rectangle((0, 0), (3.5, 12)))
    refused = arrange(design, threads=1)
    assert refused.status == "infeasible"
    assert "A has no place" in refused.message
    check(arrange(design, threads=1, change_widths=True))


def test_a_line_is_turned_off_the_walls_only_on_request():
    line = Line("A", "straight", (Task("1", 4, length=11),), bench_depth=0.5)
    design = Design((line,), cycle_time=15, hall=rectangle((0, 0), (10, 10)))
    assert arrange(design, time_limit=0.3).status == "unknown"
    check(arrange(design, any_angle=True), angle=None)


@pytest.mark.parametrize(
    ("side", "status", "words"), [(6, "infeasible", "12.0 m² is lacking"), (8, "unknown", "No place")]
)
def test_what_is_lacking_is_said(side, status, words):
    with pytest.raises(NoLayout, match=words) as caught:
        layouts(floor(4, rectangle((0, 0), (side, side))), Question(), budget_for(0.3))
    assert caught.value.result.status == status


def test_different_layouts_are_offered_best_first():
    seen = []
    found = layouts(floor(4, rectangle((0, 0), (30, 20))), Question(), budget_for(10, threads=1), None, seen.append)
    assert len(found) == 3
    assert seen[0][0].operators > found[0].operators
    assert [each.rank for each in found] == sorted(each.rank for each in found)
    assert not any(are_alike(a.result.design.lines, b.result.design.lines) for a, b in combinations(found, 2))
    for each in found:
        check(each.result)


def test_cancelling_keeps_what_was_found():
    seen = []
    budget = budget_for(1000, threads=1, cancelled=lambda: bool(seen))
    check(layouts(floor(4, L_SHAPE), Question(), budget, None, seen.append)[0].result)

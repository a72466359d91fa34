import io
import math
import random
from dataclasses import replace

import ezdxf
import pytest

from linedesigner import Aisle, Design, DesignError, Line, Obstacle, Task, evaluate, solve
from linedesigner.files.formats import left_out
from linedesigner.floor.clashes import walled_in
from linedesigner.floor.hall import hall_area, layout_area, line_area
from linedesigner.floor.routes import Floor, floor_of, route_length
from linedesigner.floor.track import Track
from linedesigner.floor.ways import CornerSearch, CornerTable
from linedesigner.reports.dxf import floor_dxf
from linedesigner.solvers.problem.u_geometry import geometry_of
from linedesigner.studies.differences import differences
from tests import brute_force_floor


def box(x0, y0, x1, y1):
    return (x0, y0), (x1, y0), (x1, y1), (x0, y1)


def cell(**fields):
    """Its bench spans x from 0 to 4, and y from -1 to 3."""
    line = Line("A", "u", tuple(Task(str(k), 5, length=2) for k in range(4)), width=2)
    return Design((line,), cycle_time=20, **fields)


def notched(seed):
    """A hall whose wall reaches into the opening of the U."""
    rng = random.Random(seed)
    tasks = tuple(Task(str(k), rng.randint(1, 12), (str(k - 1),) * (k > 0), length=2) for k in range(5))
    low, high, deep = rng.choice([0.25, 0.5]), rng.choice([1, 1.5]), rng.choice([0.5, 1.5, 3])
    hall = (*box(-2, -rng.choice([1, 2]), 5, 3), (-2, high), (deep, high), (deep - 0.25, low), (-2, low))
    line = Line("A", "u", tasks, width=2)
    return Design((line,), cycle_time=rng.randint(18, 32), walk_time=1, hall=hall)


@pytest.mark.parametrize("seed", range(8))
def test_the_search_agrees_with_brute_force_in_a_concave_hall(seed):
    design = notched(seed)
    found = [(plan.operators, plan.cycle_time) for plan in brute_force_floor.balances(design)]
    assert solve(design).evaluation.operator_count == min(n for n, time in found if time <= design.cycle_time + 1e-9)
    shortest = min(time for count, time in found if count <= 2)
    assert solve(design, stations=2).evaluation.cycle_time == pytest.approx(shortest, rel=1e-4)


def test_a_route_turns_at_a_halls_inner_corner_and_not_between_the_wall_and_a_partition():
    hall = ((0, 0), (4, 0), (4, 1), (1, 1), (1, 4), (0, 4))
    assert Floor((), hall).routes([((3, 0), (0, 3))]) == [[((3, 0), (1, 1), (0, 3))]]
    assert Floor((box(2, 0, 3, 1),), hall).distance((4, 0), (0, 4)) == math.inf


@pytest.mark.parametrize("seed", range(12))
def test_searching_finds_the_same_routes_as_the_table(seed):
    rng = random.Random(seed)
    places = [(rng.randint(0, 9), rng.randint(0, 9)) for _ in range(22)]
    floor = Floor(tuple(box(x, y, x + rng.randint(1, 3), y + 1) for x, y in places), box(0, 0, 11, 10))
    table, search = (kind(floor.solid, floor.corners()) for kind in (CornerTable, CornerSearch))
    pairs = [tuple((rng.randint(0, 22) / 2, rng.randint(0, 20) / 2) for _ in "ab") for _ in range(25)]
    for pair in (pair for pair, is_clear in zip(pairs, floor.clear(pairs), strict=True) if not is_clear):
        assert search.distance(*pair) == pytest.approx(table.distance(*pair))
        found, known = search.detours(*pair), table.detours(*pair)
        assert {(route[1], route[-2]) for route in found} == {(route[1], route[-2]) for route in known}
        assert all(route_length(route) == pytest.approx(table.distance(*pair)) for route in found)


def test_the_search_of_a_line_is_told_only_of_the_columns_near_it():
    far = [Obstacle(box(x, y, x + 0.4, y + 0.4)) for x in range(10, 110, 5) for y in range(0, 100, 5)]
    design = cell(walk_time=1, hall=box(-5, -5, 120, 120), obstacles=(Obstacle(box(1, 0.8, 1.4, 1.2)), *far))
    assert len(geometry_of(design, Track(design.lines[0])).corners) == 8
    assert floor_of(design).distance((9, 0.2), (107, 0.2)) == pytest.approx(
        95.4 + math.hypot(1, 0.2) + math.hypot(1.6, 0.2)
    )


@pytest.mark.parametrize("walk_time", [0, 1])
@pytest.mark.parametrize(
    "fields, kind",
    [({"hall": box(-2, -2, 3.5, 9)}, "wall overlap"), ({"aisles": (Aisle(box(-3, 0.5, 1, 1.5)),)}, "aisle overlap")],
)
def test_a_line_beyond_the_wall_or_in_an_aisle_is_illegal(fields, kind, walk_time):
    balance, design = solve(cell(walk_time=walk_time)).balance, cell(walk_time=walk_time, **fields)
    (first,) = evaluate(design, balance).violations
    assert (first.kind, first.line, len(first.places)) == (kind, "A", 1)
    assert solve(design).status == "infeasible"


def test_a_line_may_touch_walls_and_aisles_but_is_walled_in_with_its_opening_to_the_wall():
    design = cell(walk_time=1, hall=box(-2, -1, 4, 3), aisles=(Aisle(box(-2, -1, 0, 3)),))
    assert solve(design).evaluation.legal and not walled_in(design)
    assert walled_in(cell(hall=box(0, -1, 5, 3))) and walled_in(cell(hall=box(0, -1, 4, 3)))


@pytest.mark.parametrize(
    "fields, words",
    [
        ({"hall": ((0, 0), (1, 1))}, "three different corners"),
        ({"hall": ((0, 0), (1, 1), (1, 0), (0, 1))}, "cross"),
        ({"aisles": (Aisle(((0, 0), (1, 1), (math.nan, 0)), "Main"),)}, "aisle Main"),
        ({"clearance": -1}, "clearance"),
    ],
)
def test_a_faulty_hall_is_refused(fields, words):
    with pytest.raises(DesignError, match=words):
        solve(cell(**fields))


def test_areas_and_differences():
    design = cell(hall=box(-2, -2, 8, 8), aisles=(Aisle(box(-2, -2, -1, 8), "Main"),))
    turned = replace(design.lines[0], rotation=30)
    two = replace(design, lines=(design.lines[0], replace(design.lines[0], id="B", origin=(6, 0))))
    assert (line_area(turned), layout_area(two), hall_area(design)) == pytest.approx((16, 40, 100))
    assert differences(cell(), design) == ["Hall added", "Aisle Main added"]


def test_the_dxf_draws_the_hall_and_a_table_says_that_it_cannot():
    result = solve(cell(hall=box(-2, -2, 8, 8), aisles=(Aisle(box(-2, -2, -1, 8), "Main"),)))
    drawing = ezdxf.read(io.StringIO(floor_dxf(result.design, result.evaluation).decode()))
    paths = {each.dxf.layer: tuple(each.vertices()) for each in drawing.modelspace().query("LWPOLYLINE")}
    assert (paths["HALL"], paths["AISLES"]) == (result.design.hall, result.design.aisles[0].outline)
    assert {"the hall", "aisles"} <= set(left_out(result.design, ".csv"))

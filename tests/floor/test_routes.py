import math

import pytest
import shapely

from linedesigner.floor.loops import Extent, Run, chosen_route
from linedesigner.floor.routes import Floor, floor_of
from linedesigner.floor.track import Track
from tests.builders import square_u
from tests.touching import touching_design


def square(x, y):
    return (x, y), (x + 1, y), (x + 1, y + 1), (x, y + 1)


def test_a_route_passes_where_corners_touch_but_not_along_a_seam():
    assert Floor((square(0, 0), square(1, 1))).distance((0, 2), (2, 0)) == pytest.approx(2 * math.sqrt(2))
    assert Floor((square(0, 0), square(1, 0))).distance((1, 0), (1, 1)) == pytest.approx(3)


def test_a_route_does_not_cut_through_a_rectangle_from_corner_to_corner():
    (routes,) = Floor((square(0, 0),)).routes([((-1, -1), (2, 2))])
    assert sorted(route[1:-1] for route in routes) == [((0, 1),), ((1, 0),)]


@pytest.mark.parametrize("seed", [6, 141, 708])
def test_an_obstacle_whose_corner_touches_a_turned_bench_stays_solid(seed):
    design = touching_design(seed)
    solid = floor_of(design).solid
    assert solid.is_valid
    assert all(solid.contains(shapely.Polygon(each.outline).centroid) for each in design.obstacles)


def test_of_equally_short_routes_a_leg_is_judged_by_the_one_on_other_stations_track():
    track = Track(square_u().lines[0])
    along_front, along_back = ((0, 0), (0, 2), (2, 2)), ((0, 0), (2, 0), (2, 2))
    for extent, route in ((Extent(0, 2), along_back), (Extent(2, 6), along_front)):
        own = [Run("L", extent, tuple(track.path(*extent)))]
        assert chosen_route([along_front, along_back], own, [track]) == route

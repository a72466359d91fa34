"""From loose strokes to the outlines of a hall, obstacles and aisles. All lengths are in metres."""

import math
from typing import Any

import numpy as np
import shapely
from shapely import Polygon

from linedesigner.files.dxf.reading import Shapes
from linedesigner.model.design import Point

Outline = tuple[Point, ...]

HAIR = 0.0002  # gives a line an area, and is lost when corners are rounded
DOORS = (0.1, 1.6, 3.2, 6.4, 12.8)  # the gaps that are tried, to close the walls
SLIP = 0.01  # by which ends that are meant to meet may miss
THICKEST_WALL = 1.0
THINNEST = 0.1  # of an obstacle that is drawn as a single line
WIDEST_AISLE = 5.0  # between loose lines
FEW_CORNERS = 12


def hall_and_inner_walls(walls: Shapes) -> tuple[Polygon | None, list[Polygon]]:
    """The inner face of the largest building's outer walls, and the walls within it.

    If the walls enclose nothing, there is no hall, and all of them count as inner walls.
    """
    lines = _merged(walls)
    solid = _closed(lines, THICKEST_WALL)
    hall = _hall(lines, solid) if len(lines) else None
    inner = solid if hall is None else solid.intersection(_grown(hall, -0.02))
    parts = [part for part in _polygons(inner) if hall is None or not _is_sliver(part, hall)]
    return hall, [piece for part in parts for piece in _without_holes(_simplified(_thickened(_filled(part, 4))))]


def _is_sliver(part: Polygon, hall: Polygon) -> bool:
    """Whether it is only a scrap of a curved outer wall."""
    return _grown(hall, -0.2).disjoint(part)


def _hall(lines: Shapes, solid: Any) -> Polygon | None:
    tried = [(gap, _footprint(lines, gap)) for gap in DOORS]
    most = max(shape.area for _, shape in tried)
    gap, footprint = next(each for each in tried if each[1].area >= 0.95 * most)
    rooms = [room for room in _polygons(footprint.difference(solid)) if not _grown(room, -0.75).is_empty]
    if not rooms:
        return None
    floor = _filled(_largest(_closed(rooms, THICKEST_WALL + 0.02, 0)))
    outer = _grown(_grown(solid.difference(_grown(floor, 2 * HAIR)), HAIR), -HAIR)
    rim = footprint.exterior.buffer(THICKEST_WALL + 0.05)
    gaps = _closed(_polygons(outer), gap, 2 * HAIR).intersection(floor)
    doorways = shapely.union_all([part for part in _polygons(_opened(gaps, 0.005)) if rim.covers(part)])
    hall = _largest(_opened(floor.difference(_grown(doorways, HAIR)), 0.05).simplify(0.02))
    return _filled(hall) if not hall.is_empty and _encloses_enough(hall, lines) else None


def _encloses_enough(hall: Polygon, lines: Shapes) -> bool:
    """False for a closed office in a hall whose own walls are open: most walls then stand around it."""
    outside = lines[~shapely.dwithin(lines, hall, 2 * THICKEST_WALL)]
    around = shapely.GeometryCollection(list(outside)).convex_hull
    return not (around.covers(hall) and shapely.length(outside).sum() > 2 * hall.length)


def _footprint(lines: Shapes, gap: float) -> Polygon:
    grown = _polygons(shapely.union_all(_grown(lines, gap / 2)))
    return _largest(shapely.GeometryCollection([_grown(_filled(part), -gap / 2) for part in grown]))


def obstacles_of(strokes: Shapes) -> list[Polygon]:
    """One solid shape for each group of strokes that touch, with all that they enclose."""
    solid = shapely.union_all([_filled(part) for part in _polygons(_closed(_merged(strokes), 0.05))])
    return [_filled(_simplified(_thickened(part))) for part in _polygons(solid)]


def aisles_of(strokes: Shapes) -> tuple[list[Polygon], int]:
    """The closed shapes and the strips between loose lines, and the number of strokes that bound neither."""
    if not len(strokes):
        return [], 0
    is_ring = shapely.is_closed(strokes) & (shapely.get_num_points(strokes) > 3)
    loose = _merged(strokes[~is_ring])
    rings = [*strokes[is_ring], *loose[shapely.is_closed(loose)]]
    areas = [part for ring in rings for part in _polygons(shapely.make_valid(Polygon(ring.coords)))]
    tree = shapely.STRtree(areas)
    # A shape well inside another is an island, unless it is as small as a painted arrow.
    inner = [[areas[index] for index in tree.query(area, "contains_properly")] for area in areas]
    islands = {id(each) for within in inner for each in within}
    shapes = [
        area.difference(shapely.union_all([each for each in within if each.area > 4]))
        for area, within in zip(areas, inner, strict=True)
        if id(area) not in islands
    ]
    strips = _opened(_closed(loose[~shapely.is_closed(loose)], WIDEST_AISLE), 0.2)
    whole = shapely.union_all([*shapes, strips])
    unused = int((~shapely.intersects(strokes, whole.buffer(0.05))).sum())
    return [piece for part in _polygons(whole.simplify(0.03)) for piece in _without_holes(part)], unused


def corners(shape: Polygon, shift: Point) -> Outline:
    """Its corners, moved and to the millimetre; none if it is too small to keep."""
    if not shape.area:
        return ()
    points = np.round(np.array(_largest(shape.simplify(0.002)).exterior.coords) + shift, 3) + 0.0
    rounded = Polygon(points)
    rounded = rounded if rounded.is_valid else _largest(shapely.make_valid(rounded))
    return tuple(dict.fromkeys((x, y) for x, y in rounded.exterior.coords)) if rounded.area > 1e-4 else ()


def _merged(strokes: Shapes) -> Shapes:
    """Strokes that meet end to end are joined, so that their corners stay sharp when they are grown."""
    snapped = _snapped(strokes) if len(strokes) else strokes
    lines = snapped[shapely.length(snapped) > 0]
    if not len(lines):
        return lines
    unique = shapely.from_wkb(list(dict.fromkeys(shapely.to_wkb(shapely.normalize(lines)))))
    return shapely.simplify(shapely.get_parts(shapely.line_merge(shapely.multilinestrings(unique))), 0.002)


def _snapped(strokes: Shapes) -> Shapes:
    """Ends that nearly meet are made to."""
    points, counts = shapely.get_coordinates(strokes), shapely.get_num_points(strokes)
    ends = np.concatenate([np.cumsum(counts) - counts, np.cumsum(counts) - 1])
    _, first, cell = np.unique(np.round(points[ends] * 4 / SLIP), axis=0, return_index=True, return_inverse=True)
    places = np.asarray(shapely.points(points[ends[first]]))
    one, other = shapely.STRtree(places).query(places, "dwithin", SLIP)
    leader = np.arange(len(places))
    np.minimum.at(leader, one, other)
    points[ends] = points[ends[first[leader[cell.ravel()]]]]
    return shapely.set_coordinates(strokes.copy(), points)


def _grown(shape: Any, by: float) -> Any:
    with np.errstate(all="ignore"):  # GEOS copes with parallel edges, but leaves the flag of a division by zero
        return shapely.buffer(shape, by, cap_style="square", join_style="mitre", mitre_limit=3)


def _closed(shapes: Any, gap: float, margin: float = HAIR) -> Any:
    """The shapes as one, with all gaps narrower than `gap` filled."""
    return _grown(shapely.union_all(_grown(shapes, gap / 2)), margin - gap / 2)


def _opened(shape: Any, by: float) -> Any:
    return _grown(_grown(shape, -by), by)


def _polygons(shape: Any) -> list[Polygon]:
    return [part for part in shapely.get_parts(shapely.get_parts(shape)) if isinstance(part, Polygon) and part.area]


def _largest(shape: Any) -> Polygon:
    return max(_polygons(shape), key=lambda part: part.area, default=Polygon())


def _filled(shape: Polygon, up_to: float = math.inf) -> Polygon:
    return Polygon(shape.exterior, [hole for hole in shape.interiors if Polygon(hole).area > up_to])


def _thickened(shape: Polygon) -> Polygon:
    """With some thickness for the parts that are single lines."""
    thin = shape.difference(_grown(_opened(shape, 0.005), 0.01))
    return shape if thin.is_empty else _largest(shape.union(_grown(thin, THINNEST / 2)))


def _simplified(shape: Polygon) -> Polygon:
    """With fewer corners on its curves, and no smaller than before, so that no walk cuts through it."""
    shape = _largest(shape.simplify(0.002))
    count = shapely.get_num_coordinates(shape)
    if count <= FEW_CORNERS + 1:
        return shape
    slack = min(0.15, max(0.02, 0.06 * math.sqrt(shape.area)))
    simple = _largest(_grown(shape.simplify(slack), slack))
    return simple if 0 < shapely.get_num_coordinates(simple) <= 0.6 * count else shape


def _without_holes(shape: Polygon) -> list[Polygon]:
    """Cut through each hole, since an outline cannot have one."""
    if not shape.interiors:
        return [shape]
    x = Polygon(shape.interiors[0]).representative_point().x
    left, bottom, right, top = shape.bounds
    halves = shapely.box(left, bottom, x, top), shapely.box(x, bottom, right, top)
    return [piece for half in halves for part in _polygons(shape.intersection(half)) for piece in _without_holes(part)]

"""Pull what is dragged into line with walls, aisles, obstacles and lines."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import shapely

from linedesigner.editing.outlines import rectangle
from linedesigner.editing.shaping import frame
from linedesigner.model.areas import Area, areas_of, sides
from linedesigner.model.design import Design, Point

NEAR = 3  # times the reach, within which an edge counts as beside what is dragged
ASKEW = 0.2  # the sine of the least angle between two edges that can both be snapped to


class Edge(NamedTuple):
    """Something to snap to. If it `aligns`, it also pulls from afar, anywhere along its extension."""

    start: Point
    end: Point
    aligns: bool

    @property
    def normal(self) -> Point:
        length = math.dist(self.start, self.end)
        return (self.start[1] - self.end[1]) / length, (self.end[0] - self.start[0]) / length

    def gap(self, point: Point) -> float:
        """How far the point must move along the normal to be in line."""
        return _dot(self.normal, (self.start[0] - point[0], self.start[1] - point[1]))


class Snap(NamedTuple):
    """How far to move, and the guides that show why."""

    shift: Point
    guides: tuple[tuple[Point, Point], ...] = ()


Pull = tuple[tuple[bool, float, float], Edge, Point]


def edges_of(design: Design, but: Area | str | None = None) -> list[Edge]:
    """The edges of all that is on the floor, `but` one area or line. A line also keeps others at the clearance."""
    found = []
    for area in (*areas_of(design, "hall"), *areas_of(design, "aisle"), *areas_of(design, "obstacle")):
        outline = area.outline(design)
        if area.kind == "obstacle" and len(outline) > 12:  # a round column
            box = shapely.MultiPoint(outline).bounds
            outline = rectangle(box[:2], box[2:])
        if area != but:
            found += [Edge(*side, area.kind != "obstacle" and _is_upright(*side)) for side in sides(outline)]
    for line in (each for each in design.lines if each.id != but):
        found += [Edge(*side, True) for side in sides(frame(line))]
        if isinstance(but, str) and design.hall and design.bench_clearance:
            found += [Edge(*side, False) for side in sides(frame(line, design.bench_clearance))]
    return [edge for edge in found if edge.start != edge.end]


def snap(points: Sequence[Point], edges: Sequence[Edge], reach: float, otherwise: Point = (0.0, 0.0)) -> Snap:
    """Bring the shape around `points` into line with up to two edges within `reach`.

    In a direction that no edge decides, it moves as `otherwise` says.
    """
    pulls = sorted(_pulls(points, edges, reach), key=lambda pull: pull[0])
    if not pulls:
        return Snap(otherwise)
    chosen = [pulls[0][1:]]
    (a, b), first = chosen[0][0].normal, chosen[0][0].gap(chosen[0][1])
    chosen += [pull[1:] for pull in pulls if abs(_dot((-b, a), pull[1].normal)) > ASKEW][:1]
    along = _dot((-b, a), otherwise)
    for edge, point in chosen[1:]:
        along = (edge.gap(point) - first * _dot((a, b), edge.normal)) / _dot((-b, a), edge.normal)
    dx, dy = first * a - along * b, first * b + along * a
    return Snap((dx, dy), tuple(_guide(edge, (x + dx, y + dy)) for edge, (x, y) in chosen))


def _pulls(points: Sequence[Point], edges: Sequence[Edge], reach: float) -> Iterator[Pull]:
    """Each edge within reach of an outermost point, with its rank: those beside the shape come first."""
    shape = shapely.MultiPoint(points).convex_hull
    for edge in edges:
        for point in {min(points, key=edge.gap), max(points, key=edge.gap)}:
            if (gap := abs(edge.gap(point))) <= reach:
                distance = shape.distance(shapely.LineString(edge[:2]))
                if edge.aligns or distance <= NEAR * reach:
                    yield (distance > NEAR * reach, round(gap / reach, 6), distance), edge, point


def _guide(edge: Edge, point: Point) -> tuple[Point, Point]:
    a, b = edge.normal
    ends = sorted((edge.start, edge.end, point), key=lambda each: _dot((-b, a), each))
    return ends[0], ends[-1]


def _is_upright(start: Point, end: Point) -> bool:
    return min(abs(start[0] - end[0]), abs(start[1] - end[1])) < 1e-9


def _dot(one: Point, other: Point) -> float:
    return one[0] * other[0] + one[1] * other[1]

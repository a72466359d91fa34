"""Places for lines: those that share stand round a common point with their openings facing it."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations

import shapely
from shapely.geometry.base import BaseGeometry

from linedesigner.editing import shaping
from linedesigner.floor.routes import polygon
from linedesigner.floor.track import Track
from linedesigner.model.design import Design, Line
from linedesigner.model.units import METRES

AISLE_METRES = 1.2  # kept clear between any two lines, for material and for people


def aisle(design: Design) -> float:
    return AISLE_METRES / METRES[design.length_unit]


def outline(line: Line) -> BaseGeometry:
    return shapely.MultiPoint(Track(line).bench).convex_hull


def _facing_the_origin(line: Line, bearing: float, radius: float) -> Line:
    """A U opens towards its own −x, and a straight line is worked from its own −y."""
    turn = bearing if line.shape == "u" else bearing + (90 if line.mirrored else -90)
    line = replace(line, rotation=shaping.tidy(turn % 360))
    spot = radius * math.cos(math.radians(bearing)), radius * math.sin(math.radians(bearing))
    return shaping.aligned(line, Track(line).opening, spot)


def in_a_ring(lines: Sequence[Line], clearance: float) -> list[Line]:
    """As close as the clearance allows."""
    radius = clearance / 2
    while True:
        placed = [_facing_the_origin(line, 360 * index / len(lines), radius) for index, line in enumerate(lines)]
        if all(a.distance(b) >= clearance - 1e-6 for a, b in combinations(map(outline, placed), 2)):
            return placed
        radius = radius * 1.02 + clearance / 40


def in_rows(design: Design, rings: Sequence[Sequence[Line]]) -> list[Line]:
    """The rings side by side in a roughly oblong block that starts where the lines now do, clear of obstacles."""
    gap, solids = 1.5 * aisle(design), shapely.union_all([polygon(each.outline) for each in design.obstacles])
    boxes = [shapely.union_all(list(map(outline, ring))).bounds for ring in rings]
    left, _, _, top = shapely.union_all(list(map(outline, design.lines))).bounds
    width = math.sqrt(1.8 * sum((x1 - x0 + gap) * (y1 - y0 + gap) for x0, y0, x1, y1 in boxes))
    placed, x, y, row_height = [], left, top, 0.0
    for ring, (x0, y0, x1, y1) in sorted(zip(rings, boxes, strict=True), key=lambda entry: entry[1][1] - entry[1][3]):
        while True:
            if x > left and x + x1 - x0 > left + width:
                x, y, row_height = left, y - row_height - gap, 0.0
            if not solids.dwithin(shapely.box(x, y - (y1 - y0), x + x1 - x0, y), gap / 2):
                break
            x += gap
        placed += [shaping.moved(line, (x - x0, y - y1)) for line in ring]
        x, row_height = x + x1 - x0 + gap, max(row_height, y1 - y0)
    return placed

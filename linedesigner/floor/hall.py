"""Where lines may stand, and how much of the floor they take."""

from collections.abc import Iterator

import shapely
from shapely.geometry.base import BaseGeometry

from linedesigner.floor.routes import EPS, is_inside, outlines_of, polygon
from linedesigner.floor.track import Track
from linedesigner.model.design import Design, Line
from linedesigner.model.violation import Violation


def footprint(line: Line) -> BaseGeometry:
    """The floor that a line stands on: its bench and the inside of its U."""
    return shapely.MultiPoint(Track(line).bench).convex_hull


def line_area(line: Line) -> float:
    """The area of a line's `footprint`, in the square of the design's length unit."""
    return float(footprint(line).area)


def layout_area(design: Design) -> float:
    """The area of the smallest rectangle, at any angle, that holds all the lines."""
    corners = [corner for line in design.lines for corner in Track(line).bench]
    return float(shapely.oriented_envelope(shapely.MultiPoint(corners)).area)


def hall_area(design: Design) -> float:
    """0 for a design without a hall."""
    return float(polygon(design.hall).area) if design.hall else 0.0


def hall_violations(design: Design) -> Iterator[Violation]:
    """The lines whose bench leaves the hall, and those that stand in an aisle."""
    if not (design.hall or design.aisles):
        return
    aisles = shapely.STRtree([polygon(each.outline).buffer(-EPS, join_style="mitre") for each in design.aisles])
    for line in design.lines:
        track = Track(line)
        if design.hall and not is_inside(tuple(track.bench), design.hall):
            bench = polygon(track.bench) if line.bench_depth else shapely.LineString(track.path(0, track.length))
            places = outlines_of(bench.difference(polygon(design.hall)))
            words = f"Line {line.id} is not inside the hall. Move it, or move the wall."
            yield Violation("wall overlap", words, places=places, line=line.id)
        own = footprint(line)
        for index in sorted(aisles.query(own, "intersects").tolist()):
            words = f"Line {line.id} stands in aisle {design.aisles[index].name or index + 1}. Move one of them."
            places = outlines_of(own.intersection(aisles.geometries[index]))
            yield Violation("aisle overlap", words, places=places, line=line.id)

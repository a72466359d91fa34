"""Move, turn, mirror and resize what stands on the floor."""

import math
from collections.abc import Iterable
from dataclasses import replace
from typing import Literal

import numpy as np
import shapely

from linedesigner.editing.edits import add_line
from linedesigner.floor.routes import polygon
from linedesigner.floor.track import Arms, Track
from linedesigner.model.design import Design, Line, Point

ArmName = Literal["front", "width", "back"]
SHORTEST = 0.05
PLACES_TRIED = 60  # along each side of the hall


def tidy(value: float) -> float:
    """Without the noise that turning and snapping leave."""
    return round(value, 9) + 0.0


def shifted(point: Point, by: Point) -> Point:
    return tidy(point[0] + by[0]), tidy(point[1] + by[1])


def centre(line: Line) -> Point:
    track = Track(line)
    front, width, back = track.arms
    return track.to_floor((back - max(front, back) / 2, width / 2) if track.is_u else (front / 2, 0.0))


def moved(line: Line, by: Point) -> Line:
    return replace(line, origin=shifted(line.origin, by))


def aligned(line: Line, point: Point, target: Point) -> Line:
    """Moved so that what is at `point` comes to `target`."""
    return moved(line, (target[0] - point[0], target[1] - point[1]))


def in_place_of(line: Line, old: Line) -> Line:
    return aligned(line, centre(line), centre(old))


def turned(line: Line, rotation: float) -> Line:
    return in_place_of(replace(line, rotation=tidy(rotation % 360)), line)


def mirrored(line: Line) -> Line:
    return in_place_of(replace(line, mirrored=not line.mirrored), line)


def resized(line: Line, arm: ArmName, length: float) -> Line:
    """The rest gives way where it must, so that the tasks always fit. An arm's change leaves the bend in place."""
    old, needed = Track(line).arms, line.task_length
    if line.shape == "straight":
        return replace(line, front=tidy(max(length, needed, SHORTEST)))
    if arm == "width":
        return _widened(line, old, max(length, SHORTEST))
    length = max(length, 0.0)
    other = max(old.back if arm == "front" else old.front, needed - old.width - length)
    front, back = (length, other) if arm == "front" else (other, length)
    new = replace(line, front=tidy(front), width=tidy(old.width), back=tidy(back))
    return aligned(new, Track(new).to_floor((back, 0)), Track(line).to_floor((old.back, 0)))


def _widened(line: Line, old: Arms, width: float) -> Line:
    needed = line.task_length
    if line.front is None or line.back is None:
        room = needed - (line.front or 0) - (line.back or 0)
        return replace(line, width=tidy(min(width, max(room, SHORTEST)) if needed else width))
    missing = max(0.0, needed - old.front - old.back - width) / 2
    return replace(line, front=old.front + missing, width=tidy(width), back=old.back + missing)


def at_distance(line: Line, other: Line, distance: float) -> Line:
    """Moved straight towards or away from `other`, until this distance lies between their openings."""
    return away_from(line, Track(line).opening, Track(other).opening, distance)


def away_from(line: Line, here: Point, there: Point, distance: float) -> Line:
    """Moved so that its point `here` comes to this distance from `there`, in the same direction."""
    gap = math.dist(here, there)
    dx, dy = ((here[0] - there[0]) / gap, (here[1] - there[1]) / gap) if gap else (1.0, 0.0)
    return aligned(line, here, (there[0] + dx * distance, there[1] + dy * distance))


def frame(line: Line, margin: float = 0.0) -> tuple[Point, ...]:
    """The rectangle, square to the line, around its bench and the inside of its U."""
    track = Track(line)
    xs, ys = zip(*map(track.to_local, track.bench), strict=True)
    left, right, low, high = min(xs) - margin, max(xs) + margin, min(ys) - margin, max(ys) + margin
    return tuple(map(track.to_floor, ((left, low), (right, low), (right, high), (left, high))))


def in_free_place(design: Design, line: Line) -> Line | None:
    """Moved to a near place in the hall that is clear of aisles, obstacles and the design's lines, if one is found."""
    if not design.hall:
        return None
    taken = [polygon(each.outline) for each in design.aisles] + [polygon(each.outline) for each in design.obstacles]
    taken += [polygon(frame(each, design.bench_clearance)) for each in design.lines]
    free = polygon(design.hall).difference(shapely.union_all(taken))
    if free.is_empty:
        return None
    left, low, right, high = free.bounds
    xs, ys = np.meshgrid(np.linspace(left, right, PLACES_TRIED), np.linspace(low, high, PLACES_TRIED))
    corners = np.array(frame(line))
    shifts = np.round(np.column_stack([xs.ravel(), ys.ravel()]) - corners.min(axis=0), 1)
    shapely.prepare(free)
    shifts = shifts[shapely.covers(free, shapely.polygons(corners + shifts[:, None]))]
    return moved(line, min(shifts.tolist(), key=lambda by: math.hypot(*by))) if len(shifts) else None


def below(others: Iterable[Line], line: Line) -> Line:
    """Moved down the floor until it is clear of the others, with an aisle between."""
    lowest = min(y for each in others for _, y in Track(each).bench)
    highest = max(y for _, y in Track(line).bench)
    return moved(line, (0.0, lowest - highest - max(line.bench_depth, 1.0)))


def added_below(design: Design, line: Line) -> Design:
    """With `line` added, clear of all the others: in the hall if there is room, and otherwise below them."""
    line = replace(line, fixed=False)
    return add_line(design, in_free_place(design, line) or below(design.lines, line))


def with_width(line: Line, width: float) -> Line:
    """The U at another width, with its track as long as before and its arms in the same proportion."""
    if line.front is None and line.back is None:
        return replace(line, width=width)
    old = Track(line).arms
    factor = (old.length - width) / (old.front + old.back or 1)
    return replace(line, width=width, front=old.front * factor, back=old.length - width - old.front * factor)


def footprint(line: Line) -> float:
    """The floor that a line takes up, with the inside of its U."""
    return shapely.MultiPoint(Track(line).bench).convex_hull.area

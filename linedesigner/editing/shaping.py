"""Move, turn, mirror and resize what stands on the floor."""

import math
from collections.abc import Iterable
from dataclasses import replace
from typing import Literal

import shapely

from linedesigner.editing.edits import add_line
from linedesigner.floor.track import Arms, Track
from linedesigner.model.design import Design, Line, Obstacle, Point

ArmName = Literal["front", "width", "back"]
SHORTEST = 0.05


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
    here, there = Track(line).opening, Track(other).opening
    gap = math.dist(here, there)
    dx, dy = ((here[0] - there[0]) / gap, (here[1] - there[1]) / gap) if gap else (1.0, 0.0)
    return aligned(line, here, (there[0] + dx * distance, there[1] + dy * distance))


def rectangle(one: Point, other: Point) -> tuple[Point, ...]:
    return one, (other[0], one[1]), other, (one[0], other[1])


def moved_obstacle(obstacle: Obstacle, by: Point) -> Obstacle:
    return replace(obstacle, outline=tuple(shifted(corner, by) for corner in obstacle.outline))


def mapped_obstacle(obstacle: Obstacle, turn: bool) -> Obstacle:
    """Turned a quarter about its middle, or else mirrored."""
    xs, ys = zip(*obstacle.outline, strict=True)
    cx, cy = (min(xs) + max(xs)) / 2, (min(ys) + max(ys)) / 2
    offsets = ((cy - y, x - cx) if turn else (x - cx, cy - y) for x, y in obstacle.outline)
    return replace(obstacle, outline=tuple(shifted((cx, cy), offset) for offset in offsets))


def with_corner(obstacle: Obstacle, index: int, point: Point) -> Obstacle:
    """An upright rectangle stays one."""
    outline, (old_x, old_y) = obstacle.outline, obstacle.outline[index]
    if len(outline) == 4 and all(len(set(values)) == 2 for values in zip(*outline, strict=True)):
        if any(a == b for a, b in zip(point, outline[index - 2], strict=True)):
            return obstacle
        return replace(
            obstacle, outline=tuple((point[0] if x == old_x else x, point[1] if y == old_y else y) for x, y in outline)
        )
    return replace(obstacle, outline=(*outline[:index], point, *outline[index + 1 :]))


def stretched(obstacle: Obstacle, axis: int, factor: float) -> Obstacle:
    low = min(corner[axis] for corner in obstacle.outline)
    values = (tidy(low + (corner[axis] - low) * factor) for corner in obstacle.outline)
    outline = (((x, value) if axis else (value, y)) for (x, y), value in zip(obstacle.outline, values, strict=True))
    return replace(obstacle, outline=tuple(outline))


def below(others: Iterable[Line], line: Line) -> Line:
    """Moved down the floor until it is clear of the others, with an aisle between."""
    lowest = min(y for each in others for _, y in Track(each).bench)
    highest = max(y for _, y in Track(line).bench)
    return moved(line, (0.0, lowest - highest - max(line.bench_depth, 1.0)))


def added_below(design: Design, line: Line) -> Design:
    """With `line` added, clear of all the others."""
    return add_line(design, below(design.lines, line))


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

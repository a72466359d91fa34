"""Add, reshape and remove the hall, its aisles and its obstacles."""

from dataclasses import replace
from typing import Any

import shapely

from linedesigner.editing.shaping import shifted, tidy
from linedesigner.model.areas import Area, Outline
from linedesigner.model.design import Aisle, Design, Obstacle, Point
from linedesigner.model.errors import DesignError


def with_outline(design: Design, area: Area, outline: Outline) -> Design:
    """The design with this outline for the area, which is added if it is new."""
    if area.kind == "hall":
        return replace(design, hall=outline)
    if area.is_in(design):
        return _spliced(design, area, replace(area.fellows(design)[area.index], outline=outline))
    return _spliced(design, area, Aisle(outline) if area.kind == "aisle" else Obstacle(outline))


def with_name(design: Design, area: Area, name: str) -> Design:
    return _spliced(design, area, replace(area.fellows(design)[area.index], name=name))


def without(design: Design, area: Area) -> Design:
    return replace(design, hall=()) if area.kind == "hall" else _spliced(design, area)


def with_copy(design: Design, area: Area) -> Design:
    """With a copy of an aisle or an obstacle to the right of it."""
    fellows = area.fellows(design)
    old = fellows[area.index]
    copy = replace(old, outline=moved(old.outline, (1.5 * extent(old.outline, 0), 0)))
    return _spliced(design, Area(area.kind, len(fellows)), copy)


def _spliced(design: Design, area: Area, *new: Aisle | Obstacle) -> Design:
    old = area.fellows(design)
    records: Any = (*old[: area.index], *new, *old[area.index + 1 :])
    return replace(design, aisles=records) if area.kind == "aisle" else replace(design, obstacles=records)


def is_simple(outline: Outline) -> bool:
    """Whether it encloses some floor, and does not cross itself."""
    return len(set(outline)) >= 3 and bool(shapely.Polygon(outline).is_valid)


def checked(outline: Outline) -> Outline:
    if not is_simple(outline):
        raise DesignError("an outline needs at least three corners, and its sides must not cross or overlap")
    return outline


def rectangle(one: Point, other: Point) -> Outline:
    return one, (other[0], one[1]), other, (one[0], other[1])


def least(outline: Outline, axis: int) -> float:
    return min(corner[axis] for corner in outline)


def extent(outline: Outline, axis: int) -> float:
    return max(corner[axis] for corner in outline) - least(outline, axis)


def moved(outline: Outline, by: Point) -> Outline:
    return tuple(shifted(corner, by) for corner in outline)


def flipped(outline: Outline, turn: bool) -> Outline:
    """Turned a quarter about its middle, or else mirrored."""
    cx, cy = (least(outline, axis) + extent(outline, axis) / 2 for axis in (0, 1))
    return tuple(shifted((cx, cy), (cy - y, x - cx) if turn else (x - cx, cy - y)) for x, y in outline)


def stretched(outline: Outline, axis: int, size: float) -> Outline:
    """With this extent along one axis. Its left or lower edge stays."""
    low, factor = least(outline, axis), size / (extent(outline, axis) or 1)
    values = (tidy(low + (corner[axis] - low) * factor) for corner in outline)
    return tuple((x, value) if axis else (value, y) for (x, y), value in zip(outline, values, strict=True))


def with_corner(outline: Outline, index: int, point: Point, is_free: bool = False) -> Outline:
    """With one corner moved. Unless `is_free`, an upright rectangle stays one."""
    old_x, old_y = outline[index]
    if not is_free and len(outline) == 4 and all(len(set(values)) == 2 for values in zip(*outline, strict=True)):
        return tuple((point[0] if x == old_x else x, point[1] if y == old_y else y) for x, y in outline)
    return (*outline[:index], point, *outline[index + 1 :])


def with_new_corner(outline: Outline, side: int, point: Point) -> Outline:
    return (*outline[: side + 1], point, *outline[side + 1 :])


def without_corner(outline: Outline, index: int) -> Outline:
    return checked((*outline[:index], *outline[index + 1 :]))

"""Keep the lines that are drawn in the window buildable: a U of a usual width, and no line on top of another."""

import math
from dataclasses import replace

import shapely

from linedesigner.editing.edits import add_line, change_tasks
from linedesigner.editing.shaping import added_below, below, in_free_place, resized
from linedesigner.floor.assumptions import Assumption
from linedesigner.floor.track import Track, fitted, reshaped
from linedesigner.model.balance import TaskRef
from linedesigner.model.design import Design, Line

USUAL_WIDTH = {"m": 1.8, "ft": 6.0}


def usual_width(design: Design, track_length: float = 0.0) -> float:
    """The width that people build a U to, or as much of it as a short track can fill."""
    return min(USUAL_WIDTH[design.length_unit], track_length or math.inf)


def bent(design: Design, line: Line) -> Line:
    """A straight line as a U: the one that it remembers, or else one of the usual width."""
    room = line.task_length - (line.back or 0) if line.front is None else line.front / 2
    return fitted(design, reshaped(replace(line, width=line.width or usual_width(design, max(room, 0))), "u"))


def added_clear(design: Design, line: Line) -> Design:
    """With `line` added where it stands if that place is free, and otherwise below the others."""
    added = add_line(design, line)
    return added_below(design, line) if any(_overlap(line, other) for other in added.lines[:-1]) else added


def settled(before: Design, after: Design) -> Design:
    """`after`, with what its edit entails for the floor: a width for a new U, and room for a line that has grown."""
    if (before.scenario, before.length_unit) != (after.scenario, after.length_unit):
        return after
    for line in after.lines:
        old = before.by_id.get(line.id)
        if old is None or old is line:
            continue
        if (old.shape, line.shape) == ("straight", "u") and old.tasks == line.tasks:
            after = after.with_line(bent(after, old))
        elif len(old.tasks) != len(line.tasks):
            after = _made_way(before, after.with_line(_with_width_kept_usual(after, old, line)), line.id)
    return after


def with_size_given(design: Design, assumption: Assumption, value: float) -> Design:
    """With `value` written wherever the assumption stood in for it."""
    for name in assumption.lines:
        line = design.by_id[name]
        if assumption.size == "width":
            design = design.with_line(resized(line, "width", value))
        else:
            design = change_tasks(design, {TaskRef(name, t.id) for t in line.tasks if t.length is None}, length=value)
            design = design.with_line(fitted(design, design.by_id[name]))
    return design


def _with_width_kept_usual(design: Design, old: Line, line: Line) -> Line:
    """A U of the usual width narrows while its tasks cannot fill it, and widens again as more are added."""
    if line.shape != "u" or not line.width or (line.width, line.front, line.back) != (old.width, None, None):
        return line
    wanted = usual_width(design, line.task_length)
    is_usual = math.isclose(line.width, usual_width(design, old.task_length), rel_tol=0.02)  # 1.8 m is 5.9 ft
    is_near = math.isclose(line.width, wanted, rel_tol=0.02) and line.width <= line.task_length
    return replace(line, width=wanted) if is_usual and not is_near else line


def _made_way(before: Design, design: Design, grown: str) -> Design:
    """Where a line has grown into another, the later one that is not fixed moves to a free place."""
    names = list(design.by_id)
    for name in (each for each in names if each != grown and each in before.by_id):
        if _overlap(design.by_id[grown], design.by_id[name]) and not _overlap(before.by_id[grown], before.by_id[name]):
            free = [each for each in (grown, name) if not design.by_id[each].fixed]
            if free:
                later = design.by_id[max(free, key=names.index)]
                rest = replace(design, lines=tuple(each for each in design.lines if each is not later))
                design = design.with_line(
                    in_free_place(rest, later) or (later if design.hall else below(rest.lines, later))
                )
    return design


def _overlap(one: Line, other: Line) -> bool:
    first, second = (shapely.MultiPoint(Track(line).bench).convex_hull for line in (one, other))
    return bool(first.intersection(second).area > 1e-9)

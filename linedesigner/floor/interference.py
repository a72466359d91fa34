"""Where operators would walk into each other."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

import numpy as np
import shapely

from linedesigner.floor.loops import Loop
from linedesigner.floor.routes import EPS, Route
from linedesigner.model.design import Point

Step = tuple[Point, Point]


@dataclass(frozen=True)
class Interference:
    """A leg of loop `walker` crosses a leg, or runs along a stretch, of loop `other`, at `where`."""

    kind: Literal["crosses", "runs along"]
    walker: int
    other: int
    where: Route


def interferences(loops: Sequence[Loop]) -> list[Interference]:
    """One for each pair of loops and kind. Touching at a point, or sharing a leg, is allowed."""
    legs = _steps((index, leg.route) for index, loop in enumerate(loops) for leg in loop.legs)
    runs = _steps((index, run.route) for index, loop in enumerate(loops) for run in loop.runs)
    found: dict[tuple[str, int, int], Interference] = {}
    for (walker, step), (other, edge) in _near(legs, legs):
        if walker < other and (point := _crossing(step, edge)):
            found.setdefault(("crosses", walker, other), Interference("crosses", walker, other, (point,)))
    for (walker, step), (other, edge) in _near(legs, runs):
        if walker != other and (shared := _overlap(step, edge)):
            found.setdefault(("runs along", walker, other), Interference("runs along", walker, other, shared))
    return [found[key] for key in sorted(found)]


def _steps(routes: Iterable[tuple[int, Route]]) -> list[tuple[int, Step]]:
    return [(index, step) for index, route in routes for step in pairwise(route) if math.dist(*step) > EPS]


def _near(
    some: list[tuple[int, Step]], others: list[tuple[int, Step]]
) -> list[tuple[tuple[int, Step], tuple[int, Step]]]:
    if not some or not others:
        return []
    lines, targets = (shapely.linestrings(np.array([step for _, step in each])) for each in (some, others))
    pairs = shapely.STRtree(np.asarray(targets)).query(np.asarray(lines), "dwithin", distance=EPS)
    return [(some[one], others[other]) for one, other in pairs.T.tolist()]


def _frame(step: Step, point: Point) -> Point:
    """How far `point` lies along `step` and to its left."""
    (ax, ay), (bx, by) = step
    x, y, size = point[0] - ax, point[1] - ay, math.dist(*step)
    return ((bx - ax) * x + (by - ay) * y) / size, ((bx - ax) * y - (by - ay) * x) / size


def _at(step: Step, share: float) -> Point:
    (ax, ay), (bx, by) = step
    return ax + (bx - ax) * share, ay + (by - ay) * share


def _crossing(one: Step, other: Step) -> Point | None:
    for step, edge in ((one, other), (other, one)):
        left, right = (_frame(step, point)[1] for point in edge)
        if left * right >= 0 or min(abs(left), abs(right)) <= EPS:
            return None
    return _at(one, left / (left - right))


def _overlap(step: Step, edge: Step) -> Step | None:
    longer, shorter = (step, edge) if math.dist(*step) > math.dist(*edge) else (edge, step)
    (one, off_one), (two, off_two) = (_frame(longer, point) for point in shorter)
    size = math.dist(*longer)
    start, end = max(0.0, min(one, two)), min(size, max(one, two))
    if max(abs(off_one), abs(off_two)) > EPS or end - start <= 100 * EPS:
        return None
    return _at(longer, start / size), _at(longer, end / size)

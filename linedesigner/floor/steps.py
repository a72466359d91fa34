"""How the straight steps of routes meet."""

import math
from collections.abc import Iterable
from itertools import pairwise

from linedesigner.floor.routes import EPS, Route
from linedesigner.model.design import Point

Step = tuple[Point, Point]


def steps_of(route: Route) -> list[Step]:
    return [step for step in pairwise(route) if math.dist(*step) > EPS]


def runs_along(route: Route, others: Iterable[Route]) -> bool:
    """Whether a route shares more than a point with any of the others."""
    own = steps_of(route)
    return any(overlap(step, edge) for other in others for edge in steps_of(other) for step in own)


def _frame(step: Step, point: Point) -> Point:
    """How far `point` lies along `step` and to its left."""
    (ax, ay), (bx, by) = step
    x, y, size = point[0] - ax, point[1] - ay, math.dist(*step)
    return ((bx - ax) * x + (by - ay) * y) / size, ((bx - ax) * y - (by - ay) * x) / size


def _at(step: Step, share: float) -> Point:
    (ax, ay), (bx, by) = step
    return ax + (bx - ax) * share, ay + (by - ay) * share


def crossing(one: Step, other: Step) -> Point | None:
    """Where two steps cross, away from the ends of both."""
    for step, edge in ((one, other), (other, one)):
        left, right = (_frame(step, point)[1] for point in edge)
        if left * right >= 0 or min(abs(left), abs(right)) <= EPS:
            return None
    return _at(one, left / (left - right))


def overlap(step: Step, edge: Step) -> Step | None:
    """The part that two steps share, if it is more than a point."""
    longer, shorter = (step, edge) if math.dist(*step) > math.dist(*edge) else (edge, step)
    (one, off_one), (two, off_two) = (_frame(longer, point) for point in shorter)
    size = math.dist(*longer)
    start, end = max(0.0, min(one, two)), min(size, max(one, two))
    if max(abs(off_one), abs(off_two)) > EPS or end - start <= 100 * EPS:
        return None
    return _at(longer, start / size), _at(longer, end / size)

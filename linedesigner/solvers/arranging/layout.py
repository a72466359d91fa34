"""What arranging is asked, and what it offers."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

import shapely

from linedesigner.floor.track import Track
from linedesigner.model.design import Line
from linedesigner.model.errors import DesignError
from linedesigner.solvers.result import Result


def floor_area(lines: Sequence[Line]) -> float:
    corners = [corner for line in lines for corner in Track(line).bench]
    return float(shapely.multipoints(corners).minimum_rotated_rectangle.area)


def are_alike(some: Sequence[Line], others: Sequence[Line]) -> bool:
    """Whether two placings of the same lines differ by little more than a shift, a turn or a mirroring of the whole.
    With one or two lines there is little else to choose, so their places on the floor count."""
    tracks = [[Track(line) for line in lines] for lines in (some, others)]
    near = sum(track.length for track in tracks[0]) / len(some) / 5
    if any(abs(one.arms.width - other.arms.width) > near / 10 for one, other in zip(*tracks, strict=True)):
        return False
    ones, twos = ([track.opening for track in own] for own in tracks)
    if len(some) < 3 or any(line.fixed for line in some):
        return all(math.dist(one, two) < near for one, two in zip(ones, twos, strict=True))
    pairs = combinations(range(len(some)), 2)
    return all(abs(math.dist(ones[a], ones[b]) - math.dist(twos[a], twos[b])) < near for a, b in pairs)


@dataclass(frozen=True)
class Options:
    """What arranging may do besides moving lines, mirroring them and turning them square to the walls."""

    any_angle: bool = False
    change_widths: bool = False


@dataclass(frozen=True)
class Layout:
    """Places for all lines. The design of `result` holds them, with a legal balance for that floor."""

    result: Result

    @property
    def operators(self) -> int:
        return self.result.operator_count or 0

    @property
    def walking(self) -> float:
        """The distance that all operators walk in one cycle."""
        evaluation = self.result.evaluation
        return sum(station.distance for station in evaluation.stations) if evaluation else 0.0

    @cached_property
    def area(self) -> float:
        """Of the smallest rectangle that holds all lines."""
        return floor_area(self.result.design.lines)

    @property
    def rank(self) -> tuple[int, float, float]:
        """Lower is better."""
        return self.operators, round(self.walking, 3), round(self.area, 3)


class NoLayout(DesignError):
    """The lines were not placed and balanced. `result` has the cause, and is "infeasible" only if that is proved."""

    def __init__(self, result: Result) -> None:
        super().__init__(result.message.rstrip("."))
        self.result = result

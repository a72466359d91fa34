"""What arranging is asked, and what it offers."""

from dataclasses import dataclass
from functools import cached_property

import shapely

from linedesigner.floor.track import Track
from linedesigner.model.errors import DesignError
from linedesigner.solvers.result import Result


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
        corners = [corner for line in self.result.design.lines for corner in Track(line).bench]
        return float(shapely.MultiPoint(corners).minimum_rotated_rectangle.area)

    @property
    def rank(self) -> tuple[int, float, float]:
        """Lower is better."""
        return self.operators, round(self.walking, 3), round(self.area, 3)


class NoLayout(DesignError):
    """The lines were not placed and balanced. `result` has the cause, and is "infeasible" only if that is proved."""

    def __init__(self, result: Result) -> None:
        super().__init__(result.message.rstrip("."))
        self.result = result

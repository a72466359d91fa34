"""One way to refer to anything on the floor that has an outline: the hall, an aisle or an obstacle."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from linedesigner.model.design import Aisle, Design, Obstacle, Point

AreaKind = Literal["hall", "aisle", "obstacle"]
Outline = tuple[Point, ...]


@dataclass(frozen=True)
class Area:
    """`index` counts among the aisles, or among the obstacles."""

    kind: AreaKind
    index: int = 0

    def fellows(self, design: Design) -> tuple[Aisle | Obstacle, ...]:
        """All the aisles, or all the obstacles. The hall has no fellows."""
        return () if self.kind == "hall" else design.aisles if self.kind == "aisle" else design.obstacles

    def is_in(self, design: Design) -> bool:
        return bool(design.hall) if self.kind == "hall" else self.index < len(self.fellows(design))

    def outline(self, design: Design) -> Outline:
        return design.hall if self.kind == "hall" else self.fellows(design)[self.index].outline

    def name(self, design: Design) -> str:
        return "" if self.kind == "hall" else self.fellows(design)[self.index].name


HALL = Area("hall")


def areas_of(design: Design, kind: AreaKind) -> list[Area]:
    count = int(bool(design.hall)) if kind == "hall" else len(Area(kind).fellows(design))
    return [Area(kind, index) for index in range(count)]


def next_area(design: Design, kind: AreaKind) -> Area:
    """What a new area of this kind will be. A new hall takes the place of the old one."""
    return Area(kind, len(Area(kind).fellows(design)))


def sides(outline: Sequence[Point]) -> Iterator[tuple[Point, Point]]:
    return zip(outline, [*outline[1:], *outline[:1]], strict=True)

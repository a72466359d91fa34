"""The floor that lines are placed on: its walls, what is in the way, and which openings can be reached."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations, pairwise

import shapely
from shapely.geometry.base import BaseGeometry

from linedesigner.floor.routes import EPS, polygon
from linedesigner.floor.track import Track
from linedesigner.model.design import Design, Line, Point
from linedesigner.model.units import METRES

PASSAGE_METRES = 0.6  # the way to an opening
SQUEEZE_METRES = 0.1  # the least that is left of it in a tight hall, if the design's clearance is as small
MOST_WALL_ANGLES = 3
FREE_ANGLES = range(15, 90, 15)


def outline(line: Line) -> BaseGeometry:
    """The bench with the inside of its U."""
    return shapely.multipoints(Track(line).bench).convex_hull


def outwards(track: Track) -> Point:
    """The direction in which an operator leaves: a U opens to its own −x, and a straight line to its own −y."""
    (x0, y0), (x1, y1) = track.to_floor((0, 0)), track.to_floor((-1, 0) if track.is_u else (0, -1))
    return x1 - x0, y1 - y0


def apron(line: Line, depth: float) -> BaseGeometry:
    """The floor in front of the opening."""
    track = Track(line)
    (dx, dy), ends = outwards(track), [track.point(0), track.point(track.length)]
    return shapely.multipoints(ends + [(x + dx * depth, y + dy * depth) for x, y in ends]).convex_hull


@dataclass(frozen=True)
class Site:
    """A design's floor. A `tight` one has passages no wider than the clearance asks for."""

    design: Design
    any_angle: bool = False
    tight: bool = False

    @property
    def clearance(self) -> float:
        return self.design.bench_clearance

    @cached_property
    def passage(self) -> float:
        usual, least = (metres / METRES[self.design.length_unit] for metres in (PASSAGE_METRES, SQUEEZE_METRES))
        return min(usual, max(least, self.clearance)) if self.tight else usual

    @cached_property
    def fixed(self) -> list[Line]:
        return [line for line in self.design.lines if line.fixed]

    @cached_property
    def hall(self) -> BaseGeometry:
        """Without walls, a square round the lines that has room to spare."""
        if self.design.hall:
            return polygon(self.design.hall)
        outlines = [outline(line) for line in self.design.lines]
        room = sum(each.length + 4 * (self.clearance + self.passage) for each in outlines)
        return shapely.union_all(outlines + self.obstacles).envelope.buffer(room, join_style="mitre")

    @cached_property
    def home(self) -> Point:
        """Where lines gather when there are no walls to stand against."""
        x, y = shapely.union_all([outline(line) for line in self.fixed or self.design.lines[:1]]).centroid.coords[0]
        return x, y

    @cached_property
    def obstacles(self) -> list[BaseGeometry]:
        return [polygon(each.outline) for each in self.design.obstacles]

    @cached_property
    def aisles(self) -> list[BaseGeometry]:
        return [polygon(each.outline) for each in self.design.aisles]

    @cached_property
    def usable(self) -> BaseGeometry:
        """Where a line may stand."""
        return self.hall.difference(shapely.union_all(self.obstacles + self.aisles))

    @cached_property
    def angles(self) -> list[float]:
        """The directions that lines may be square to, in degrees; that of the longest walls first."""
        lengths: dict[float, list[tuple[float, float]]] = defaultdict(list)
        for (x0, y0), (x1, y1) in pairwise([*self.design.hall, *self.design.hall[:1]]):
            angle = math.degrees(math.atan2(y1 - y0, x1 - x0))
            lengths[round(angle) % 90].append((math.hypot(x1 - x0, y1 - y0), round(angle, 9) % 90))
        walls = sorted(lengths.values(), key=lambda each: -sum(length for length, _ in each))[:MOST_WALL_ANGLES]
        angles = [max(each)[1] for each in walls] or [0.0]
        return angles + [angles[0] + turn for turn in FREE_ANGLES if self.any_angle]

    @cached_property
    def open_floor(self) -> "Site":
        """The same rules, with nothing in the way."""
        return replace(self, design=replace(self.design, hall=(), aisles=(), obstacles=()))

    @cached_property
    def _walkable(self) -> BaseGeometry:
        return self.hall.difference(shapely.union_all(self.obstacles)).buffer(-0.49 * self.passage, join_style="mitre")

    def _cut_off(self, lines: Sequence[Line]) -> set[str]:
        """The lines with no passage to an aisle or, where there is none, to the largest open space."""
        solids = shapely.buffer([outline(line) for line in lines], 0.49 * self.passage, join_style="mitre")
        spaces = list(shapely.get_parts(self._walkable.difference(shapely.union_all(solids))))
        reached = [space for space in spaces if any(space.intersects(aisle) for aisle in self.aisles)]
        main = shapely.union_all(reached or sorted(spaces, key=lambda space: space.area)[-1:])
        return {line.id for line in lines if not main.dwithin(shapely.Point(Track(line).opening), 0.52 * self.passage)}

    @cached_property
    def _beyond_reach(self) -> set[str]:
        return self._cut_off(self.fixed) if self.fixed else set()

    def reaches(self, lines: Sequence[Line]) -> bool:
        """Whether every opening can be reached, but for those that fixed lines and walls have already closed."""
        return self._cut_off(lines) <= self._beyond_reach

    def has_room_for(self, line: Line) -> bool:
        return bool(outline(line).difference(self.usable).area <= EPS)

    def is_in_order(self) -> bool:
        """Whether the design's own places are ones that arranging could have chosen."""
        lines = self.design.lines
        free = [line for line in lines if not line.fixed]
        pairs = (pair for pair in combinations(lines, 2) if not all(line.fixed for line in pair))
        return (
            all(self.has_room_for(line) and self._is_square(line) for line in free)
            and all(self._are_apart(outline(one), outline(other)) for one, other in pairs)
            and self.reaches(lines)
        )

    def _are_apart(self, one: BaseGeometry, other: BaseGeometry) -> bool:
        return bool(one.distance(other) >= self.clearance - EPS and one.intersection(other).area <= EPS)

    def _is_square(self, line: Line) -> bool:
        return self.any_angle or any(abs((line.rotation - angle + 45) % 90 - 45) < 0.01 for angle in self.angles)

"""Benches and obstacles that stand in each other's way."""

from dataclasses import dataclass
from functools import lru_cache

import shapely
from shapely.geometry.base import BaseGeometry

from linedesigner.floor.hall import footprint
from linedesigner.floor.routes import EPS, Floor, Outline, floor_of, outlines_of, polygon
from linedesigner.floor.track import Track
from linedesigner.model.design import Design


@dataclass(frozen=True)
class Clash:
    """An overlap on the floor. One that `blocks` a track leaves its operators nowhere to walk."""

    message: str
    line: str
    areas: tuple[Outline, ...]
    blocks: bool
    other_line: str = ""


def clashes(design: Design) -> list[Clash]:
    if len(design.lines) + len(design.obstacles) < 2:
        return []
    tracks = [Track(line) for line in design.lines]
    names = [f"The bench of {line.id}" for line in design.lines]
    names += [f"Obstacle {obstacle.name or number}" for number, obstacle in enumerate(design.obstacles, 1)]
    outlines = [*(track.bench for track in tracks), *(obstacle.outline for obstacle in design.obstacles)]
    solids = [_core(tuple(outline)) for outline in outlines]
    tree = shapely.STRtree(solids)
    found = []
    for own, track in enumerate(tracks):
        path = shapely.LineString(track.path(0.0, track.length))
        blocking = set(tree.query(path, "intersects").tolist()) - {own}
        overlapping = {other for other in tree.query(solids[own], "intersects").tolist() if other > own}
        for other in sorted(blocking | overlapping):
            what = "stands on the track" if other in blocking else "overlaps the bench"
            area = solids[other].intersection(solids[own].union(path.buffer(track.length / 400)))
            message = f"{names[other]} {what} of {track.line.id}. Move one of them."
            found.append(
                Clash(
                    message,
                    track.line.id,
                    outlines_of(area),
                    other in blocking,
                    tracks[other].line.id if other < len(tracks) else "",
                )
            )
    return found


@lru_cache(maxsize=8192)
def _core(outline: Outline) -> BaseGeometry:
    """A solid less a hair, so that two may touch."""
    return polygon(outline).buffer(-10 * EPS, join_style="mitre")


def walled_in(design: Design) -> list[Track]:
    """The lines whose opening cannot be reached from the open floor."""
    if len(design.lines) + len(design.obstacles) < 2 and not design.hall:
        return []
    floor = floor_of(design)
    if floor.solid.is_empty:
        return []
    rooms = _open_rooms(design, floor) if design.hall else [floor.outside]
    tracks = (Track(line) for line in design.lines if line.tasks)
    return [each for each in tracks if all(room.distance(shapely.Point(each.opening)) > 100 * EPS for room in rooms)]


def _open_rooms(design: Design, floor: Floor) -> list[BaseGeometry]:
    """A hall has no doors, so people come from its aisles, and from the room with the most floor outside the lines."""
    taken = shapely.union_all([footprint(line).buffer(100 * EPS, join_style="mitre") for line in design.lines])
    aisles = shapely.union_all([_core(aisle.outline) for aisle in design.aisles])
    areas = [room.difference(taken).area for room in floor.rooms]
    most = max([EPS, *areas]) - EPS / 2
    return [room for room, area in zip(floor.rooms, areas, strict=True) if area >= most or room.intersects(aisles)]


def opening_distances(design: Design) -> list[list[float]]:
    """Between the middles of all lines' openings, by the shortest routes; infinite where there is none."""
    floor, openings = floor_of(design), [Track(line).opening for line in design.lines]
    return [[floor.distance(one, other) for other in openings] for one in openings]

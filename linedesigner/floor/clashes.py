"""Benches and obstacles that stand in each other's way."""

from dataclasses import dataclass

import shapely
from shapely.geometry.base import BaseGeometry

from linedesigner.floor.routes import EPS, Outline, floor_of, polygon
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
    solids = [polygon(outline).buffer(-10 * EPS, join_style="mitre") for outline in outlines]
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
                    _outlines(area),
                    other in blocking,
                    tracks[other].line.id if other < len(tracks) else "",
                )
            )
    return found


def _outlines(area: BaseGeometry) -> tuple[Outline, ...]:
    parts = (part for part in shapely.get_parts(area) if isinstance(part, shapely.Polygon) and not part.is_empty)
    return tuple(tuple((x, y) for x, y in part.exterior.coords) for part in parts)


def walled_in(design: Design) -> list[Track]:
    """The lines whose opening cannot be reached from the open floor."""
    if len(design.lines) + len(design.obstacles) < 2:
        return []
    floor = floor_of(design)
    tracks = (Track(line) for line in design.lines if line.tasks)
    return [
        track
        for track in tracks
        if not floor.solid.is_empty and floor.outside.distance(shapely.Point(track.opening)) > 100 * EPS
    ]


def opening_distances(design: Design) -> list[list[float]]:
    """Between the middles of all lines' openings, by the shortest routes; infinite where there is none."""
    floor, openings = floor_of(design), [Track(line).opening for line in design.lines]
    return [[floor.distance(one, other) for other in openings] for one in openings]

"""Why the lines do not fit in the hall."""

import math
from collections.abc import Sequence
from itertools import combinations, pairwise

import shapely
from shapely.geometry.base import BaseGeometry

from linedesigner.floor.routes import EPS, polygon
from linedesigner.floor.track import Track
from linedesigner.solvers.arranging.site import Site, outline


def _area(site: Site, value: float) -> str:
    return f"{value:,.{0 if value >= 100 else 1}f} {site.design.length_unit}²"


def _extent(shape: BaseGeometry) -> tuple[float, float]:
    """The least width and the greatest length, in any direction."""
    corners = shapely.get_coordinates(shape.convex_hull).tolist()
    edges = [(a, b) for a, b in pairwise(corners) if a != b]
    widths = (
        max(abs((bx - ax) * (y - ay) - (by - ay) * (x - ax)) for x, y in corners) / math.hypot(bx - ax, by - ay)
        for (ax, ay), (bx, by) in edges
    )
    return min(widths, default=0.0), max((math.dist(a, b) for a, b in combinations(corners, 2)), default=0.0)


def proved_shortage(site: Site, change_widths: bool) -> str:
    """A reason why no places exist at any angle, or nothing."""
    design, free = site.design, [line for line in site.design.lines if not line.fixed]
    if not design.hall:
        return ""
    for line in site.fixed:
        if polygon(Track(line).bench).difference(site.hall).area > EPS:
            return f"{line.id} is fixed, but is not inside the hall. Move it, or let it be arranged."
        if any(outline(line).intersection(aisle).area > EPS for aisle in site.aisles):
            return f"{line.id} is fixed, but stands in an aisle. Move it, or let it be arranged."
    taken = shapely.union_all([polygon(Track(line).bench) for line in site.fixed])
    needed, room = sum(polygon(Track(line).bench).area for line in free), site.usable.difference(taken).area
    if needed > room + EPS:
        return (
            f"The lines do not fit in the hall: their benches alone cover {_area(site, needed)}, but only"
            f" {_area(site, room)} is free. At least {_area(site, needed - room)} is lacking."
        )
    limits = _extent(site.hall)
    for line in (line for line in free if not (change_widths and line.shape == "u")):
        for word, size, limit in zip(("wide", "from corner to corner"), _extent(outline(line)), limits, strict=True):
            if size > limit + EPS:
                return (
                    f"{line.id} has no place in the hall: it is {design.distance(size, 3)} {word},"
                    f" and the hall only {design.distance(limit, 3)}."
                )
    return ""


def likely_shortage(site: Site, left: Sequence[str]) -> str:
    """What seems to be lacking, when the search placed all lines but those `left`."""
    if not left:
        return "The search stopped before it had placed the lines. Give it more time."
    needed = sum(outline(line).buffer(site.clearance / 2, join_style="mitre").area for line in site.design.lines)
    room = site.usable.area
    lack = f"about {_area(site, needed - room)} is lacking" if needed > room else "no gap that is left is large enough"
    return (
        f"No place was found for {', '.join(left)}. With their clearance the lines take {_area(site, needed)}, and"
        f" {_area(site, room)} is free of aisles and obstacles: {lack}. Enlarge the hall, reduce the clearance, or"
        " let the widths change."
    )

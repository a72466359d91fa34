"""The free spots for a line, or for a group that moves as one, among the lines that stand already.

The work is done in a frame that is turned with the walls, in which nearly everything is an upright box. The spots
tried are those where an edge meets an edge, so that a tight hall is filled without waste."""

import math
import random
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import islice, product

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from linedesigner.editing import shaping
from linedesigner.model.design import Line, Point
from linedesigner.solvers.arranging.site import Site, apron, outline
from linedesigner.solvers.problem.demands import Floats

TOUCH = 1e-8  # boxes that overlap by less only touch
MOST_STOPS = 150  # along each axis
GRID_STOPS = 40  # added where something is not a box
TRIES_PER_POSE = 3
BATCH = 200
Group = Sequence[Line]
Cost = Callable[[Group, Floats, Floats], Floats]  # of a group, for shifts on the floor and its box in the frame


def turning(angle: float) -> Floats:
    """Multiply rows of points by this to turn them counter-clockwise."""
    cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
    return np.array([[cos, sin], [-sin, cos]])


def posed(group: Group, angle: float, mirror: bool) -> list[Line]:
    """The group mirrored and turned as a whole, about the floor's origin."""
    sign, turn = -1 if mirror else 1, turning(angle)
    return [
        replace(
            line,
            origin=tuple((np.array([line.origin[0], sign * line.origin[1]]) @ turn).tolist()),
            rotation=shaping.tidy(sign * line.rotation + angle) % 360,
            mirrored=line.mirrored != mirror,
        )
        for line in group
    ]


class Blockers:
    """Shapes that may not be overlapped: upright boxes, and the rest."""

    def __init__(self, shapes: Sequence[BaseGeometry]) -> None:
        own = np.array([shape for shape in shapes if not shape.is_empty], dtype=object)
        is_box = shapely.area(shapely.envelope(own)) - shapely.area(own) <= 1e-7 * shapely.length(own)
        self.boxes: Floats = shapely.bounds(own[is_box]).reshape(-1, 4)
        self.others = shapely.STRtree(own[~is_box])
        self.corners = np.vstack([self.boxes.reshape(-1, 2), shapely.get_coordinates(own[~is_box])])

    def hit_boxes(self, box: Floats, xs: Floats, ys: Floats) -> Floats:
        """For each shift by an x and a y, how many boxes this one overlaps."""
        across, along = (
            (stops[:, None] + box[axis] < self.boxes[:, axis + 2] - TOUCH)
            & (stops[:, None] + box[axis + 2] > self.boxes[:, axis] + TOUCH)
            for axis, stops in enumerate((xs, ys))
        )
        counts: Floats = across.astype(np.float32) @ along.T.astype(np.float32)
        return counts

    def hit_others(self, box: Floats, shifts: Floats) -> Floats:
        """The indices of the shifts at which the box overlaps something that is not a box."""
        if not len(self.others):
            return np.zeros(0, int)
        moved = np.hstack([shifts + box[:2] + TOUCH, shifts + box[2:] - TOUCH])
        hits: Floats = self.others.query(shapely.box(*moved.T), "intersects")[0]
        return hits


class Frame:
    """The site with some lines on it, seen square to one direction."""

    def __init__(self, site: Site, angle: float, standing: Group) -> None:
        self.site, self.angle, self.standing, self._back = site, angle, standing, turning(-angle)
        hall, self.outlines = self.seen([site.hall])[0], self.seen([outline(line) for line in standing])
        self.walls = np.array(hall.bounds)
        recesses = [part for part in shapely.get_parts(hall.envelope.difference(hall)) if part.area > 1e-6]
        solids = [*recesses, *self.seen(site.obstacles)]
        kept_clear = shapely.buffer(self.outlines, max(site.clearance, TOUCH / 10), join_style="mitre")
        aprons = self.seen([apron(line, site.passage) for line in standing])
        self.for_benches = Blockers([*solids, *self.seen(site.aisles), *kept_clear, *aprons])
        self.for_aprons = Blockers([*solids, *self.outlines])

    def seen(self, shapes: Sequence[BaseGeometry]) -> list[BaseGeometry]:
        return list(shapely.transform(np.array(shapes, dtype=object), lambda points: points @ self._back))

    @cached_property
    def taken(self) -> Floats | None:
        """The box round the lines that stand."""
        return shapely.total_bounds(self.outlines) if self.outlines else None

    def best(
        self,
        groups: Sequence[Group],
        cost: Cost,
        rng: random.Random,
        matches: Callable[[Group], list[tuple[Point, Point]]] = lambda _: [],
    ) -> list[Line] | None:
        """One of the `groups` in its cheapest pose and spot that leaves every opening reachable. `matches` gives
        points of the group that are worth lining up with points of the floor."""
        found = []
        for group, quarter, mirror in product(groups, range(4), (False, True)):
            pose = posed(group, self.angle + 90 * quarter, mirror)
            spots = self._spots(pose, cost, rng, matches(pose))
            found += [(value, pose, shift) for value, shift in islice(spots, TRIES_PER_POSE)]
        for _, pose, shift in sorted(found, key=lambda entry: round(entry[0], 6)):
            lines = [shaping.moved(line, shift) for line in pose]
            if self.site.reaches([*self.standing, *lines]):
                return lines
        return None

    def _spots(
        self, group: Group, cost: Cost, rng: random.Random, matches: list[tuple[Point, Point]]
    ) -> Iterator[tuple[float, Point]]:
        """The shifts that make the group stand free, with their costs, the cheapest first."""
        benches = shapely.bounds(self.seen([outline(line) for line in group]))
        aprons = shapely.bounds(self.seen([apron(line, self.site.passage) for line in group]))
        boxes = [(box, self.for_benches) for box in benches] + [(box, self.for_aprons) for box in aprons]
        lined_up = np.array([np.subtract(there, here) for here, there in matches]).reshape(-1, 2) @ self._back
        xs, ys = (self._stops(boxes, axis, lined_up[:, axis], rng) for axis in (0, 1))
        columns, rows = np.nonzero(~np.any([blockers.hit_boxes(box, xs, ys) for box, blockers in boxes], axis=0))
        shifts = np.column_stack([xs[columns], ys[rows]])
        whole = np.concatenate([benches[:, :2].min(axis=0), benches[:, 2:].max(axis=0)])
        on_floor = shifts @ self._back.T
        values = cost(group, on_floor, np.tile(shifts, 2) + whole)
        order = np.argsort(values, kind="stable")
        for start in range(0, len(order), BATCH):
            batch = order[start : start + BATCH]
            hits = np.concatenate([blockers.hit_others(box, shifts[batch]) for box, blockers in boxes])
            for index in np.delete(batch, hits.astype(int)):
                yield float(values[index]), (float(on_floor[index, 0]), float(on_floor[index, 1]))

    def _stops(self, boxes: list[tuple[Floats, Blockers]], axis: int, wanted: Floats, rng: random.Random) -> Floats:
        """The shifts along one axis that are worth trying."""
        low = self.walls[axis] - min(box[axis] for box, _ in boxes)
        high = self.walls[axis + 2] - max(box[axis + 2] for box, _ in boxes)
        edges = [blockers.corners[:, axis] - box[side] for box, blockers in boxes for side in (axis, axis + 2)]
        stops = np.unique(np.concatenate(edges).round(9))
        stops = stops[(stops > low) & (stops < high)]
        if len(stops) > MOST_STOPS:
            stops = stops[rng.sample(range(len(stops)), MOST_STOPS)]
        grid = np.linspace(low, high, GRID_STOPS if len(self.for_benches.others) else 2)
        home = (np.array(self.site.home) @ self._back)[axis] - (boxes[0][0][axis] + boxes[0][0][axis + 2]) / 2
        stops = np.unique(np.concatenate([stops, grid, wanted, [] if self.site.design.hall else [home]]))
        return stops[(stops >= low - TOUCH) & (stops <= high + TOUCH)]

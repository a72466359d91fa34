"""Tracks, benches, routes and interference for the brute force of a floor. Calls no product code."""

import heapq
import math
from functools import cache
from itertools import pairwise, product

import shapely
from shapely import LineString, Point, Polygon

from tests.brute_force import corners, point

HAIR = 1e-7


class Track:
    """A line's track and bench on the floor. A place is a distance from the entry."""

    def __init__(self, line):
        self.line, own = line, corners(line)
        self.corners = [self.on_floor(*corner) for corner in own]
        self.bends = [LineString(own[:count]).length for count in range(2, len(own))]
        self.length = LineString(own).length
        self.sizes = {task.id: 1 if task.length is None else task.length for task in line.tasks}
        # A U runs clockwise in its own frame, so its outside is on the left, like the bench of a straight line.
        bench = LineString(own).buffer(line.bench_depth, single_sided=True, join_style="mitre")
        self.bench = Polygon([self.on_floor(*corner) for corner in bench.exterior.coords])

    def on_floor(self, x, y):
        turn = math.radians(self.line.rotation)
        place = complex(x, -y if self.line.mirrored else y) * complex(math.cos(turn), math.sin(turn))
        return place.real + self.line.origin[0], place.imag + self.line.origin[1]

    def taken_by(self, tasks):
        return sum(self.sizes[task] for task in tasks) * self.length / sum(self.sizes.values())

    def is_on(self, side, place):
        front, back = self.bends or (self.length / 2,) * 2
        return place <= front + HAIR if side == "front" else place >= back - HAIR

    def between(self, start, end):
        places = (start, *(bend for bend in self.bends if start < bend < end), end)
        return tuple(tuple(point(self.corners, place)) for place in places)


class Floor:
    """What can be walked in a design."""

    def __init__(self, design):
        self.tracks = {line.id: Track(line) for line in design.lines}
        solids = [track.bench for track in self.tracks.values()] + [Polygon(o.outline) for o in design.obstacles]
        self.corners = {corner for solid in solids for corner in solid.exterior.coords} | set(design.hall)
        if design.hall:
            solids.append(Polygon(design.hall).envelope.buffer(50, join_style="mitre") - Polygon(design.hall))
        # Shrunk by a hair, because edges may be walked along; but grown first, because seams may not.
        grown = shapely.union_all([solid.buffer(HAIR / 10, join_style="mitre") for solid in solids])
        self.solid = grown.difference(
            shapely.union_all([LineString(e).buffer(HAIR, quad_segs=2) for e in edges_of(grown)])
        )
        shapely.prepare(self.solid)
        self.each_solid = [solid.buffer(-HAIR, join_style="mitre") for solid in solids]
        self.is_clear, self.can_work, self.route = map(cache, (self.is_clear, self.can_work, self.route))

    def is_clear(self, path):
        return not self.solid.intersects(LineString(path))

    def can_work(self, path):
        """Whether nothing stands on this part of a track. Something may stand flush with it."""
        return not any(solid.intersects(LineString(path)) for solid in self.each_solid)

    def leg(self, start, end, spans):
        """The shortest way for a station that works these (line, start, end): on other track, if that is as short."""
        shortest, others = self.route(start, end), []
        if shortest is None or len(shortest) < 3:
            return shortest
        for name, track in self.tracks.items():
            ends = [0, *sorted(place for line, *extent in spans if line == name for place in extent), track.length]
            others += steps(map(track.between, ends[::2], ends[1::2]))
        for step in product({start, end, *self.corners}, repeat=2):
            if math.dist(*step) > HAIR and self.is_clear(step) and any(overlap(step, other) for other in others):
                there, on = self.route(start, step[0]), self.route(step[1], end)
                if there and on and LineString(there + on).length < LineString(shortest).length + 1e-9:
                    return there + on
        return shortest

    def route(self, start, end):
        """The points of the shortest way, or None. It can only bend at the corners of benches and obstacles."""
        if math.dist(start, end) < HAIR:
            return start, end
        queue, left = [(0, (start,))], {start, end, *self.corners}
        while queue:
            distance, path = heapq.heappop(queue)
            if path[-1] == end:
                return path
            if path[-1] in left:
                left.remove(path[-1])
                for step in product(path[-1:], left):
                    if self.is_clear(step):
                        # The tiny toll keeps a straight way in one piece where it grazes a corner.
                        heapq.heappush(queue, (distance + math.dist(*step) + 1e-11, (*path, step[1])))
        return None


def edges_of(area):
    return [edge for ring in shapely.get_rings(shapely.get_parts(area)) for edge in pairwise(ring.coords)]


def interfere(one, other):
    """Whether two stations' legs cross, or a leg of either runs along the other's workplace."""
    return (
        any(cross(*pair) for pair in product(steps(one.legs), steps(other.legs)))
        or any(overlap(*pair) for pair in product(steps(one.legs), steps(other.workplaces)))
        or any(overlap(*pair) for pair in product(steps(other.legs), steps(one.workplaces)))
    )


def steps(paths):
    return [step for path in paths for step in pairwise(path) if math.dist(*step) > HAIR]


@cache
def cross(one, other):
    """Whether two steps meet away from the ends of both."""
    gaps = (LineString(step).distance(Point(end)) for step, ends in ((one, other), (other, one)) for end in ends)
    return LineString(one).intersects(LineString(other)) and min(gaps) > HAIR


@cache
def overlap(one, other):
    """Whether two steps have more than a point in common."""
    return LineString(one).intersection(LineString(other).buffer(HAIR, cap_style="flat")).length > 1e-4

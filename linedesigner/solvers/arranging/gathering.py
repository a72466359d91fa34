"""Stand a team's lines so that its shared operators walk little."""

import random
from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations

import numpy as np
from numpy.typing import NDArray

from linedesigner.floor.track import Track
from linedesigner.model.design import Line, Point
from linedesigner.solvers.arranging.site import Site, outwards
from linedesigner.solvers.arranging.spots import Frame, Group
from linedesigner.solvers.arranging.teams import Team
from linedesigner.solvers.control.budget import Budget
from linedesigner.solvers.problem.demands import Floats

OVERRUN_WEIGHT = 10  # of a walk that is too long for its station, against any other
TRIES_PER_LINE = 3
MOST_SHAPES = 3
SPARE_SHARE = 0.1  # of the time, for further shapes of a team that has one
END_PAIRS = ((0, 0), (0, 1), (1, 0), (1, 1))  # entries and exits, as shares of two tracks
STILL = np.zeros((1, 2))


def upright(line: Line) -> Line:
    return replace(line, origin=(0.0, 0.0), rotation=0.0)


def _way_out(track: Track, shift: Floats, start: Floats, end: Floats) -> tuple[Floats, Floats]:
    """Where a walk passes the opening, and roughly what it adds to go round the bench if `end` lies behind."""
    entry, along = track.point(0) + shift, np.subtract(track.point(track.length), track.point(0))
    normal = np.array(outwards(track))
    inside, beyond = np.maximum((entry - start) @ normal, 0), (end - entry) @ normal
    crossing = start + (end - start) * (inside / (inside + np.maximum(beyond, 0) + 1e-9))[:, None]
    gate = entry + np.clip((crossing - entry) @ along / (along @ along), 0, 1)[:, None] * along
    return gate, np.maximum(-beyond, 0)


def _hop(one: Track, shift: Floats, place: float, other: Track, other_place: float) -> tuple[Floats, Floats]:
    """Estimates of the walk between two tracks, for each shift of the first: its length, and its four points."""
    start, end = one.point(place) + shift, other.point(other_place) + 0 * shift
    (first, _), (second, _) = _way_out(one, shift, start, end), _way_out(other, STILL, end, start)
    behind = _way_out(one, shift, first, second)[1] + _way_out(other, STILL, second, first)[1]
    points = np.stack([start, first, second, end])
    length = np.linalg.norm(np.diff(points, axis=0), axis=2).sum(axis=0)
    return length + behind + np.minimum(behind, one.line.bench_depth + other.line.bench_depth), points


def _cross(one: Floats, other: Floats) -> NDArray[np.bool_]:
    """For each shift, whether two walks cross."""

    def straddles(walk: Floats, points: Floats) -> NDArray[np.bool_]:
        steps, offsets = np.diff(walk, axis=0)[:, None], points[None] - walk[:-1, None]
        sides = steps[..., 0] * offsets[..., 1] - steps[..., 1] * offsets[..., 0]
        return np.asarray(sides[:, :-1] * sides[:, 1:] < -1e-6)

    return np.asarray(np.any(straddles(one, other) & straddles(other, one).swapaxes(0, 1), axis=(0, 1)))


def walk_cost(team: Team, line: Line, shifts: Floats, standing: Sequence[Line]) -> Floats:
    """The team's walks between these lines, for each shift of `line`. Those that overrun a cycle count most, and
    those that cross another station's."""
    tracks, total = {each.id: Track(each) for each in (*standing, line)}, np.zeros(len(shifts))
    walks: list[tuple[int, set[str], Floats]] = []
    for number, each in enumerate(team.rounds):
        length = np.zeros(len(shifts))
        for hop in (hop for hop in each.hops if hop.line in tracks and hop.other in tracks):
            one, place, other, other_place = (*hop[2:], *hop[:2]) if hop.other == line.id else hop
            more, points = _hop(tracks[one], shifts if one == line.id else STILL, place, tracks[other], other_place)
            length += more
            walks.append((number, {one, other}, points))
        total += length + OVERRUN_WEIGHT * np.maximum(length - each.reach, 0)
    for (number, lines, points), (other_number, other_lines, other_points) in combinations(walks, 2):
        if number != other_number and lines & other_lines and line.id in lines | other_lines:
            total += tracks[line.id].length * _cross(points, other_points)
    return total


def beside_team(site: Site, team: Team, line: Line, standing: Group, rng: random.Random, noise: float) -> Line | None:
    """The line's best place next to its team. `noise` is a distance by which the choice may be worse."""
    mates = [Track(each) for each in standing if each.id in team.names]
    scatter = np.random.default_rng(rng.getrandbits(32))

    def cost(group: Group, shifts: Floats, _: Floats) -> Floats:
        return walk_cost(team, group[0], shifts, standing) + noise * (scatter.random(len(shifts)) + scatter.random())

    def matches(group: Group) -> list[tuple[Point, Point]]:
        own = Track(group[0])
        ends = [(own.point(a * own.length), mate.point(b * mate.length)) for mate in mates for a, b in END_PAIRS]
        return ends + [(own.opening, mate.opening) for mate in mates]

    angles = [site.angles[0], *([rng.choice(site.angles)] if site.any_angle else [])]
    found = [Frame(site, angle, standing).best([[upright(line)]], cost, rng, matches) for angle in angles]
    places = (each[0] for each in found if each)
    return min(places, key=lambda each: walk_cost(team, each, STILL, standing)[0], default=None)


def gathered(site: Site, team: Team, standing: Group, rng: random.Random, noise: float) -> list[Line] | None:
    """The team's lines, with those that do not stand yet placed one by one, and then each moved to its best."""
    lines = {line.id: line for line in standing}
    waiting = rng.sample(free := [name for name in team.names if name not in lines], len(free))
    links = {frozenset((hop.line, hop.other)) for each in team.rounds for hop in each.hops}
    while waiting:
        name = max(waiting, key=lambda each: any(frozenset((each, other)) in links for other in lines))
        waiting.remove(name)
        line = beside_team(site, team, site.design.by_id[name], list(lines.values()), rng, noise if waiting else 0)
        if line is None:
            return None
        lines[name] = line
    for name in rng.sample(free, len(free)) if len(free) > 1 and len(team.names) > 2 else ():
        others = [line for line in lines.values() if line.id != name]
        if better := beside_team(site, team, lines[name], others, rng, 0):
            lines[name] = min(lines[name], better, key=lambda each: walk_cost(team, each, STILL, others)[0])
    return [lines[name] for name in team.names]


def with_shapes(site: Site, team: Team, budget: Budget, rng: random.Random) -> Team | None:
    """The team with ways to stand in which its balance is legal, the least walking first; None if none is found."""
    lines = [site.design.by_id[name] for name in team.names]
    is_anchored, shapes = any(line.fixed for line in lines), dict[float, tuple[Line, ...]]()
    seconds = budget.seconds_left
    for attempt in range(TRIES_PER_LINE * len(lines)):
        # The first try is the best that a pair can do, and others get a few more while time is plentiful.
        has_enough = len(lines) == 2 or attempt >= MOST_SHAPES or budget.seconds_left < (1 - SPARE_SHARE) * seconds
        if budget.spent() or (shapes and has_enough):
            break
        noise = attempt % 4 * (Track(lines[0]).arms.width + site.passage) * rng.random()
        first = replace(upright(rng.choice(lines)), origin=site.home)
        floor = site if is_anchored else site.open_floor
        found = gathered(floor, team, site.fixed if is_anchored else [first], rng, noise)
        if found and team.works(site.design, found):
            shapes[round(float(walk_cost(team, found[0], STILL, found[1:])[0]), 3)] = tuple(found)
        elif found and not shapes and (other := team.rebalanced(site.design, found, budget.part(0.4))):
            return other
    return replace(team, shapes=tuple(shapes[key] for key in sorted(shapes))) if shapes else None

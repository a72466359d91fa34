"""Every balance of a small line, straight from the definitions. Shares no code with the solvers."""

import math
from functools import cache
from itertools import pairwise
from statistics import NormalDist


def orders(tasks, done=()):
    if len(done) == len(tasks):
        yield done
    for task in tasks:
        if task.id not in done and set(task.predecessors) <= set(done):
            yield from orders(tasks, (*done, task.id))


@cache
def cuttings(first, last, shape):
    """Every way to cut places first..last into nested stations, each a tuple of (start, end) stretches."""
    if first == last:
        return {frozenset()}
    found = set()
    for end in range(first + 1, last + 1):
        found |= {rest | {((first, end),)} for rest in cuttings(end, last, shape)}
        for start in range(end + 1, last) if shape == "u" else ():
            found |= {rest | {((first, end), (start, last))} for rest in cuttings(end, start, shape)}
    for start in range(first + 1, last):
        found |= {rest | {((start, last),)} for rest in cuttings(first, start, shape)}
    return found


def corners(line):
    total = sum(task.size for task in line.tasks)
    if line.shape == "straight":
        return [(0, 0), (line.front or total, 0)]
    width = line.width or total / 6
    front = (
        line.front
        if line.front is not None
        else (total - width) / 2
        if line.back is None
        else total - width - line.back
    )
    back = line.back if line.back is not None else total - width - front
    return [(back - front, width), (back, width), (back, 0), (0, 0)]


def point(track, place):
    for one, other in pairwise(track):
        size = math.dist(one, other)
        if place <= size:
            return [a + (b - a) * place / size for a, b in zip(one, other, strict=True)]
        place -= size
    return track[-1]


def walked(design, tasks, stretches):
    """The distance of one station's loop, or None if its crossover would interfere."""
    track = corners(design.lines[0])
    length = sum(math.dist(*edge) for edge in pairwise(track))
    factor = length / sum(task.size for task in tasks)
    places = [[factor * sum(task.size for task in tasks[:index]) for index in stretch] for stretch in stretches]
    legs = [math.dist(point(track, a[1]), point(track, b[0])) for a, b in pairwise([*places, places[0]])]
    if len(places) == 2:
        if legs[0] > places[1][0] - places[0][1] - 1e-9:
            return None
        if design.midpoint_rule and not places[0][1] - 1e-9 <= length / 2 <= places[1][0] + 1e-9:
            return None
    return sum(legs) + sum(factor * task.size * task.walk_share for a, b in stretches for task in tasks[a:b])


def station(design, tasks, stretches):
    """(tasks, work, walk, cycle time needed), or None if the station breaks a rule."""
    line = design.lines[0]
    own = [task for start, end in stretches for task in tasks[start:end]]
    ids = {task.id for task in own}
    if any(len(ids & set(group)) > 1 for group in line.apart):
        return None
    if any(0 < len(ids & set(group)) < len(group) for group in line.together):
        return None
    distance = walked(design, tasks, stretches) if design.walk_time else 0
    if distance is None:
        return None
    z = NormalDist().inv_cdf(design.confidence) if design.confidence else 0
    work, walk = sum(line.times[task.id] for task in own), design.walk_time * distance
    return ids, work, walk, work + walk + z * math.hypot(*(task.sd for task in own))


def balances(design, cycle_time=math.inf):
    """Each legal balance, as a list of stations in the order in which the product meets them."""
    (line,) = design.lines
    for order in orders(line.tasks):
        tasks = [line.by_id[name] for name in order]
        judged = {}
        for cutting in cuttings(0, len(tasks), line.shape):
            for stretches in cutting:
                if stretches not in judged:
                    judged[stretches] = station(design, tasks, stretches)
                if judged[stretches] is None or judged[stretches][3] > cycle_time * (1 + 1e-9):
                    break
            else:
                yield [judged[stretches] for stretches in sorted(cutting)]


def fewest(design):
    return min(map(len, balances(design, design.cycle_time)), default=None)

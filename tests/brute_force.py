"""Every balance of a small line, straight from the definitions. Shares no code with the solvers."""

import math
from functools import cache
from itertools import combinations, pairwise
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


def model_time(design, task, model):
    time = task.time if task.model_times is None else task.model_times.get(model, 0)
    return time * (1 + design.allowance)


def mean_time(design, task):
    return design.lines[0].times[task.id] * (1 + design.allowance)


def slowest(design, task):
    models = design.lines[0].sequence if design.model_policy == "peak" else ()
    return max([mean_time(design, task), *(model_time(design, task, model) for model in models)])


def deviation(design, task):
    return (task.sd or design.variation * design.lines[0].times[task.id]) * (1 + design.allowance)


def z_of(design):
    return NormalDist().inv_cdf(design.confidence) if design.confidence else 0


def track_factor(design):
    line = design.lines[0]
    return sum(math.dist(*edge) for edge in pairwise(corners(line))) / sum(task.size for task in line.tasks)


def brought(design, task, cycle_time):
    """The operators that a task needs by itself."""
    if not design.parallel_operators:
        return 1
    walk = design.walk_time * (1 + task.walk_share) * task.size * track_factor(design)
    need = slowest(design, task) + walk + z_of(design) * deviation(design, task)
    return max(1, math.ceil(need / design.load_limit / cycle_time - 1e-10))


def stands_well(design, tasks, index):
    task, track, factor = tasks[index], corners(design.lines[0]), track_factor(design)
    start = factor * sum(each.size for each in tasks[:index])
    end, edges = start + factor * task.size, [math.dist(*edge) for edge in pairwise(track)]
    front, back = (edges[0], edges[0] + edges[1]) if len(edges) > 1 else (edges[0] / 2,) * 2
    on_side = {None: True, "front": (start + end) / 2 <= front + 1e-7, "back": (start + end) / 2 >= back - 1e-7}
    return on_side[task.side] and (not task.zone or (task.zone[0] - 1e-7 <= start and end <= task.zone[1] + 1e-7))


def station(design, tasks, stretches, cycle_time=math.inf):
    """(tasks, work, walk, cycle time needed, operators), or None if the station breaks a rule."""
    line = design.lines[0]
    own = [task for start, end in stretches for task in tasks[start:end]]
    ids = {task.id for task in own}
    if any(len(ids & set(group)) > 1 for group in line.apart):
        return None
    if any(0 < len(ids & set(group)) < len(group) for group in line.together):
        return None
    if any(ids & set(group) and ids != set(group) for group in line.locked):
        return None
    if not all(
        stands_well(design, tasks, k) for a, b in stretches for k in range(a, b) if tasks[k].zone or tasks[k].side
    ):
        return None
    distance = walked(design, tasks, stretches) if design.walk_time else 0
    if distance is None or distance > (design.walk_limit or math.inf) * (1 + 1e-9):
        return None
    work, walk = sum(mean_time(design, task) for task in own), design.walk_time * distance
    operators = 1 + sum(brought(design, task, cycle_time) - 1 for task in own)
    needed = (work + walk + z_of(design) * math.hypot(*(deviation(design, task) for task in own))) / design.load_limit
    machines = [(slowest(design, t) + t.machine_time) / brought(design, t, cycle_time) for t in own if t.machine_time]
    return ids, work, walk, max([needed / operators, *machines]), operators


def keeps_places(design, tasks, cutting, stations, cycle_time):
    """The rules that depend on the whole balance: station numbers, and the model mixes that each station meets."""
    line, along = design.lines[0], sorted(stretch for stretches in cutting for stretch in stretches)
    for number, (stretches, (ids, _, walk, _, operators)) in enumerate(zip(cutting, stations, strict=True), 1):
        own = [line.by_id[name] for name in ids]
        if any(task.station_range and not task.station_range[0] <= number <= task.station_range[1] for task in own):
            return False
        for cycle in range(len(line.sequence)) if design.model_policy == "peak" else ():
            models = [line.sequence[(cycle - along.index(stretch)) % len(line.sequence)] for stretch in stretches]
            work = sum(
                model_time(design, t, m) for (a, b), m in zip(stretches, models, strict=True) for t in tasks[a:b]
            )
            reserve = z_of(design) * math.hypot(*(deviation(design, task) for task in own))
            if work + walk + reserve > operators * design.load_limit * cycle_time * (1 + 1e-9):
                return False
    return True


def balances(design, cycle_time=math.inf):
    """Each legal balance, as a list of stations in the order in which the product meets them."""
    (line,) = design.lines
    for order in orders(line.tasks):
        tasks = [line.by_id[name] for name in order]
        judged = {}
        for cutting in cuttings(0, len(tasks), line.shape):
            for stretches in cutting:
                if stretches not in judged:
                    judged[stretches] = station(design, tasks, stretches, cycle_time)
                if judged[stretches] is None or judged[stretches][3] > cycle_time * (1 + 1e-9):
                    break
            else:
                stations = [judged[stretches] for stretches in sorted(cutting)]
                if keeps_places(design, tasks, sorted(cutting), stations, cycle_time):
                    yield stations


def operators(stations):
    return sum(each[4] for each in stations)


def fewest(design):
    return min(map(operators, balances(design, design.cycle_time)), default=None)


def moves(design, old, stations):
    """The least cost of the moves from `old`, a list of sets of tasks, over every way to keep stations in order."""
    costs = {task.id: task.move_cost for task in design.lines[0].tasks}
    most = min(len(old), len(stations))
    kept = max(
        sum(costs[task] for one, (other, *_) in zip(before, after, strict=True) for task in one & other)
        for count in range(0 if design.relocate_stations else most, most + 1)
        for before in combinations(old, count)
        for after in combinations(stations, count)
    )
    return sum(costs.get(task, 0) for tasks in old for task in tasks) - kept


def shortest_cycles(design):
    """For each exact number of stations."""
    best = {}
    for stations in balances(design):
        best[len(stations)] = min(best.get(len(stations), math.inf), max(each[3] for each in stations))
    return best

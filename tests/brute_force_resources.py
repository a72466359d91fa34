"""Every balance of small lines with people, equipment and limits. Shares no code with the solvers or the evaluator."""

import math
from dataclasses import replace
from functools import cache
from itertools import permutations, product

from tests import brute_force as plain


def can_do(person, task):
    return set(task.skills) <= set(person.skills) and (task.person_times or {}).get(person.id, 0) is not None


def factor(line, task, person):
    """A person's time as a multiple of the standard one, which must not be 0 if they have a time of their own."""
    own = (task.person_times or {}).get(person.id) if person else None
    return 1 / (person.pace if person else 1) if own is None else own / line.times[task.id]


def needed(design, stretches, places, walk, person):
    """The cycle time that a station needs. `places` count its stretches among all those of the line."""
    line, tasks = design.lines[0], [task for stretch in stretches for task in stretch]
    if person and not all(can_do(person, task) for task in tasks):
        return math.inf
    scale = {task.id: factor(line, task, person) for task in tasks}
    works = [sum(plain.mean_time(design, task) * scale[task.id] for task in tasks)]
    for cycle in range(len(line.sequence)) if design.model_policy == "peak" else ():
        pairs = zip(stretches, (line.sequence[(cycle - place) % len(line.sequence)] for place in places), strict=True)
        works.append(sum(plain.model_time(design, t, model) * scale[t.id] for own, model in pairs for t in own))
    reserve = plain.z_of(design) * math.hypot(*(plain.deviation(design, task) * scale[task.id] for task in tasks))
    machines = [plain.slowest(design, t) * scale[t.id] + t.machine_time for t in tasks if t.machine_time]
    return max([(max(works) + walk + reserve) / design.load_limit, *machines])


def copies(design, stretches):
    """The copies of each kind that a station takes, or None if it has too many kinds or is over a limit."""
    counts = [sum(any(kind.id in task.equipment for task in own) for own in stretches) for kind in design.equipment]
    if design.equipment_per_station is not None and sum(map(bool, counts)) > design.equipment_per_station:
        return None
    for limit in design.limits:
        total = sum((task.amounts or {}).get(limit.id, 0) for own in stretches for task in own)
        if limit.at_most is not None and total > limit.at_most + 1e-9:
            return None
    return tuple(
        min(count, 1) if kind.portable else count for kind, count in zip(design.equipment, counts, strict=True)
    )


def present(design):
    return [person for person in design.people if not person.absent] if design.people else [None]


def layouts(design):
    """For each balance of one line: each station's copies, and the cycle time that it needs with each person."""
    (line,), found = design.lines, set()
    for order in plain.orders(line.tasks):
        tasks = [line.by_id[name] for name in order]

        @cache
        def judged(spans, places, tasks=tasks):
            stretches, figures = [tasks[a:b] for a, b in spans], plain.station(design, tasks, spans)
            if figures is None or (taken := copies(design, stretches)) is None:
                return None
            return taken, tuple(needed(design, stretches, places, figures[2], person) for person in present(design))

        for cutting in map(sorted, plain.cuttings(0, len(tasks), line.shape)):
            along = sorted(span for spans in cutting for span in spans)
            stations = tuple(judged(spans, tuple(map(along.index, spans))) for spans in cutting)
            pins = ((n, t.station_range) for n, spans in enumerate(cutting, 1) for a, b in spans for t in tasks[a:b])
            if None not in stations and all(pin[0] <= number <= pin[1] for number, pin in pins if pin):
                found.add(stations)
    return found


def shortest(design, stations):
    """The shortest cycle time of these stations, over every choice of people."""
    for k, kind in enumerate(design.equipment):
        if kind.copies is not None and sum(taken[k] for taken, _ in stations) > kind.copies:
            return math.inf
    if not design.people:
        return max(needs[0] for _, needs in stations)
    pins = [(person.station - 1, p) for p, person in enumerate(present(design)) if person.station]
    choices = (
        chosen
        for chosen in permutations(range(len(present(design))), len(stations))
        if all(chosen[seat : seat + 1] == (p,) for seat, p in pins)
    )
    times = (max(needs[p] for (_, needs), p in zip(stations, chosen, strict=True)) for chosen in choices)
    return min(times, default=math.inf)


def shortest_cycles(design):
    """For each exact number of stations that can work. Lines share no operator."""
    return _best(
        design, (sum(each, ()) for each in product(*(layouts(replace(design, lines=(x,))) for x in design.lines)))
    )


def _best(design, balances):
    best = {}
    for stations in balances:
        if (time := shortest(design, stations)) < best.get(len(stations), math.inf):
            best[len(stations)] = time
    return best


def fewest(cycles, cycle_time):
    return min((count for count, time in cycles.items() if time <= cycle_time * (1 + 1e-9)), default=None)


def shortest_cycles_with_sharing(design):
    """For two straight lines without walking or models. Up to two stations may work the ends of both."""

    def cut(line):
        for order in plain.orders(line.tasks):
            for cutting in plain.cuttings(0, len(order), "straight"):
                yield [[line.by_id[name] for name in order[a:b]] for ((a, b),) in sorted(cutting)]

    def judged(*parts):
        needs = (
            sum(needed(replace(design, lines=(design.lines[k],)), [own], [0], 0, person) for k, own in parts)
            for person in present(design)
        )
        return copies(design, [own for _, own in parts]), tuple(needs)

    def at_ends(stretches, count):
        places = range(len(stretches))
        ends = {frozenset([*places[:k], *places[len(places) - count + k :]]) for k in range(count + 1)}
        return [order for own in ends if len(own) == count <= len(places) for order in permutations(own)]

    def balances():
        for one, other in product(*map(cut, design.lines)):
            choices = (product(at_ends(one, count), at_ends(other, count)) for count in range(3))
            for pairs in (dict(zip(a, b, strict=True)) for own in choices for a, b in own):
                firsts = [
                    judged((0, own), (1, other[pairs[k]])) if k in pairs else judged((0, own))
                    for k, own in enumerate(one)
                ]
                stations = (*firsts, *(judged((1, own)) for k, own in enumerate(other) if k not in pairs.values()))
                if all(taken is not None for taken, _ in stations):
                    yield stations

    return _best(design, balances())

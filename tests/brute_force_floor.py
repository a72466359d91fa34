"""Every balance of a tiny floor, straight from the definitions. Reads a design's fields and calls no product code.

It tries every order of each line, every grouping of all the tasks into stations, and every way round each station's
loop, so about seven tasks in all is its limit. One line is a floor too.
"""

import math
from collections import Counter
from itertools import combinations, pairwise, permutations, product
from statistics import NormalDist
from typing import NamedTuple

from tests.brute_force import orders
from tests.floor_geometry import Floor, interfere

SLACK = 1 + 1e-9


class Run(NamedTuple):
    """A stretch: `tasks` follow one another on `line`, and `before` are the tasks between the entry and them."""

    line: str
    before: tuple
    tasks: tuple


class Loop(NamedTuple):
    """A station. Its times are for one cycle of the design; `needed` is the least cycle time that it fits."""

    runs: tuple
    work: float
    walk: float
    sd: float
    needed: float
    legs: tuple
    workplaces: tuple

    @property
    def load(self):
        return self.work + self.walk


class Plan(NamedTuple):
    """A legal balance."""

    order: dict
    stations: tuple

    @property
    def operators(self):
        return len(self.stations)

    @property
    def cycle_time(self):
        """The least at which it is legal."""
        return max(station.needed for station in self.stations)


def balances(design, cycle_time=math.inf):
    """Each balance that is legal at this cycle time, as a `Plan`."""
    judge = Judge(design)
    for order, stations in candidates(design):
        if plan := judge.plan(order, stations, cycle_time):
            yield plan


def fewest(design):
    """The fewest operators at the design's cycle time, or None if it has no balance."""
    return min((plan.operators for plan in balances(design, design.cycle_time)), default=None)


def shortest_cycles(design):
    """The least cycle time for each exact number of operators that has a balance."""
    best = {}
    for plan in balances(design):
        best[plan.operators] = min(best.get(plan.operators, math.inf), plan.cycle_time)
    return best


def candidates(design):
    """Each (order, stations) that keeps precedence, legal or not. A station is its runs, in the order of its loop."""
    names = [line.id for line in design.lines]
    refs = [(line.id, task.id) for line in design.lines for task in line.tasks]
    for chosen in product(*(orders(line.tasks) for line in design.lines)):
        order = dict(zip(names, chosen, strict=True))
        for groups in groupings(refs):
            for stations in product(*(ways_round(group, order) for group in groups)):
                yield order, stations


def groupings(items):
    """Every partition of a list."""
    if not items:
        yield []
        return
    first, *rest = items
    for groups in groupings(rest):
        yield from ([*groups[:k], [first, *groups[k]], *groups[k + 1 :]] for k in range(len(groups)))
        yield [[first], *groups]


def ways_round(group, order):
    """Every loop through the runs that a group of (line, task) makes."""
    runs = []
    for line, tasks in order.items():
        for index, task in enumerate(tasks):
            if (line, task) not in group:
                continue
            if index and (line, tasks[index - 1]) in group:
                runs[-1] = runs[-1]._replace(tasks=(*runs[-1].tasks, task))
            else:
                runs.append(Run(line, tasks[:index], (task,)))
    return [(runs[0], *others) for others in permutations(runs[1:])]


class Judge:
    """Says whether a candidate is legal in one design, and what its stations take."""

    def __init__(self, design):
        if design.parallel_operators or design.model_policy != "mean":
            raise NotImplementedError("only the brute force for one line knows parallel operators and the peak policy")
        self.design, self.floor = design, Floor(design)
        self.lines = {line.id: line for line in design.lines}
        self.tasks = {(line.id, task.id): task for line in design.lines for task in line.tasks}
        self.loops = {}

    def plan(self, order, stations, cycle_time=math.inf):
        """The candidate as a `Plan`, or None if it is illegal at this cycle time."""
        loops = []
        for runs in stations:
            if runs not in self.loops:
                self.loops[runs] = self.loop(runs)
            if self.loops[runs] is None or self.loops[runs].needed > cycle_time * SLACK:
                return None
            loops.append(self.loops[runs])
        if not all(self.is_well_ordered(line, stations) for line in self.lines):
            return None
        if any(interfere(one, other) for one, other in combinations(loops, 2)):
            return None
        return Plan(order, tuple(loops))

    def is_well_ordered(self, line, stations):
        """The rules on how stations follow one another along a line: nesting, sharing at the opening, and pins."""
        along = sorted((len(r.before), k, r.tasks) for k, runs in enumerate(stations) for r in runs if r.line == line)
        owners = [owner for _, owner, _ in along]
        crossing = [owner for owner in owners if owners.count(owner) == 2]
        shared = {owner for owner in owners if any(run.line != line for run in stations[owner])}
        inside = "".join("s" if owner in shared else "o" for owner in owners).strip("s")
        met = list(dict.fromkeys(owners))
        pins = [(self.tasks[line, t].station_range, met.index(owner) + 1) for _, owner, tasks in along for t in tasks]
        return (
            crossing == crossing[::-1]
            and len(shared) <= 2
            and "s" not in inside
            and all(pin[0] <= number <= pin[1] for pin, number in pins if pin)
        )

    def loop(self, runs):
        """One station as a `Loop`, or None if it breaks a rule by itself."""
        design, refs = self.design, [(run.line, task) for run in runs for task in run.tasks]
        if not (self.may_span(runs) and self.may_hold(set(refs)) and all(map(self.stands_well, runs))):
            return None
        walked = self.walked(runs) if design.walk_time else (0, (), ())
        if walked is None or walked[0] > (design.walk_limit or math.inf) * SLACK:
            return None
        distance, legs, workplaces = walked
        multiples = [self.lines[run.line].cycle_multiple for run in runs]
        cycles = min(*multiples, math.gcd(*(int(each) for each in multiples if each == int(each))) or math.inf)
        work, walk = sum(map(self.time, refs)) / cycles, design.walk_time * distance / cycles
        sd = math.hypot(*map(self.sd, refs)) / cycles
        z = NormalDist().inv_cdf(design.confidence) if design.confidence else 0
        needed = max((work + walk + z * sd) / design.load_limit, *map(self.machine_need, refs))
        return Loop(runs, work, walk, sd, needed, legs, workplaces)

    def may_span(self, runs):
        counts = Counter(run.line for run in runs)
        return (
            len(counts) <= self.design.lines_per_station
            and not any(set(pair) <= set(counts) for pair in self.design.barred)
            and all(count <= (2 if self.lines[line].shape == "u" else 1) for line, count in counts.items())
        )

    def may_hold(self, refs):
        def groups(rule):
            return [{(line.id, t) for t in group} for line in self.design.lines for group in getattr(line, rule)]

        return (
            all(len(group & refs) <= 1 for group in groups("apart"))
            and all(group <= refs for group in groups("together") if group & refs)
            and all(group == refs for group in groups("locked") if group & refs)
        )

    def stands_well(self, run):
        """Whether each task of a run is in its zone and on its side."""
        track = self.floor.tracks[run.line]
        for index, name in enumerate(run.tasks):
            task, start = self.tasks[run.line, name], track.taken_by(run.before + run.tasks[:index])
            end = start + track.taken_by([name])
            if task.zone and not (task.zone[0] - 1e-7 <= start and end <= task.zone[1] + 1e-7):
                return False
            if task.side and not track.is_on(task.side, (start + end) / 2):
                return False
        return True

    def walked(self, runs):
        """A loop's distance, its legs and the track that it works on; None if it cannot be walked."""
        tracks = self.floor.tracks
        spans = [(r.line, *map(tracks[r.line].taken_by, (r.before, r.before + r.tasks))) for r in runs]
        workplaces = tuple(tracks[line].between(start, end) for line, start, end in spans)
        legs = tuple(self.floor.leg(one[-1], other[0], spans) for one, other in pairwise((*workplaces, workplaces[0])))
        if None in legs or not all(map(self.floor.can_work, workplaces)):
            return None
        if self.design.midpoint_rule:
            for (line, _, end), (other, start, _) in pairwise(sorted(spans)):
                if line == other and not end - 1e-7 <= tracks[line].length / 2 <= start + 1e-7:
                    return None
        along = sum(tracks[r.line].taken_by([t]) * self.tasks[r.line, t].walk_share for r in runs for t in r.tasks)
        return along + sum(math.dist(*step) for leg in legs for step in pairwise(leg)), legs, workplaces

    def time(self, ref):
        """A task's mean time, with the allowance."""
        task, models = self.tasks[ref], self.lines[ref[0]].models
        time = task.time
        if task.model_times is not None:
            time = sum(task.model_times.get(m.id, 0) * m.demand for m in models) / sum(m.demand for m in models)
        return time * (1 + self.design.allowance)

    def sd(self, ref):
        return self.tasks[ref].sd * (1 + self.design.allowance) or self.design.variation * self.time(ref)

    def machine_need(self, ref):
        machine = self.tasks[ref].machine_time
        return (self.time(ref) + machine) / self.lines[ref[0]].cycle_multiple if machine else 0

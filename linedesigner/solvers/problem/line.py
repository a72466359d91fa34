"""One line as the solvers see it, and their answers in that form."""

import math
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import takewhile
from typing import NamedTuple

import numpy as np

from linedesigner.analysis.evaluate import evaluate_valid
from linedesigner.analysis.figures import Evaluation
from linedesigner.analysis.needs import extra_operators
from linedesigner.analysis.rules import numbers_along
from linedesigner.floor.track import Track
from linedesigner.model.balance import Balance, Station, Stretch, TaskRef
from linedesigner.model.design import Design, Line
from linedesigner.model.units import TOLERANCE
from linedesigner.solvers.problem.demands import NO_LAST, Demands, Floats, demands_of
from linedesigner.solvers.problem.legs import UGeometry, crossover_legs, leg
from linedesigner.solvers.problem.network import BACK, FRONT, Network
from linedesigner.solvers.problem.stretch_order import Zoning, in_zones
from linedesigner.solvers.problem.u_geometry import geometry_of, open_geometry


class Load(NamedTuple):
    """A station's tasks, taken from the front and from the back of what the stations before it have left."""

    front: tuple[int, ...]
    back: tuple[int, ...] = ()

    @property
    def tasks(self) -> tuple[int, ...]:
        return self.front + self.back


Plan = tuple[Load, ...]  # from the opening inwards


def limit_of(cycle_time: float) -> float:
    """The most that solvers load: just inside the evaluator's tolerance, so that rounding cannot part them."""
    return cycle_time * (1 + 0.99 * TOLERANCE)


def numbering(plan: Plan) -> list[int]:
    """Its levels in the order in which the product meets them."""
    return sorted(range(len(plan)), key=lambda level: level if plan[level].front else 2 * len(plan) - level)


@dataclass(frozen=True, eq=False)
class Problem:
    """Arrays are indexed as in `network`. `cost` is a task's time with all walking that its place cannot change;
    `pace` is the time per length of the legs that remain, which is 0 on a straight line.
    All are per cycle of the design, and enlarged for its allowance and its load limit."""

    design: Design
    line: Line
    network: Network
    cost: Floats
    length: Floats
    variance: Floats
    z: float
    pace: float
    geometry: UGeometry
    apart: tuple[tuple[int, ...], ...]
    together: tuple[tuple[int, ...], ...]
    locked: tuple[tuple[int, ...], ...]  # these are among `together` too
    demands: Demands
    return_pace: float = 0.0
    start: float = 0.0  # where on the track its tasks begin

    @classmethod
    def of(cls, design: Design, line: Line) -> "Problem":
        network, track = Network.of(line), Track(line)
        refs, scale = [TaskRef(line.id, name) for name in network.ids], line.cycle_multiple * design.load_limit
        index, demands = (
            {name: number for number, name in enumerate(network.ids)},
            demands_of(design, line, network.ids),
        )
        variance = (np.array([design.sd(ref) for ref in refs], float) / scale) ** 2
        pace = design.walk_time / scale if track.is_u else 0.0

        def groups(named: Iterable[Sequence[str]], least: int = 2) -> tuple[tuple[int, ...], ...]:
            return tuple(tuple(index[name] for name in group) for group in named if len(group) >= least)

        return cls(
            design,
            line,
            network,
            cost=(np.array([design.work(ref) for ref in refs], float) + design.walk_time * demands.stride) / scale,
            length=np.array([design.task(ref).size for ref in refs], float) * track.stretch_factor,
            variance=variance,
            z=design.z * bool(variance.any()),
            pace=pace,
            geometry=geometry_of(design, track) if pace else open_geometry(),
            apart=groups(line.apart),
            together=groups((*line.together, *line.locked)),
            locked=groups(line.locked, 1),
            demands=demands,
            return_pace=design.walk_time / scale - pace,
        )

    def at(self, cycle_time: float) -> "Problem":
        """With each long task's cost less the cycles of the operators that it brings. Every station then has one cycle
        for its costs, and the operators are the stations and `extra` more."""
        if not (counts := extra_operators(replace(self.design, lines=(self.line,)), cycle_time)):
            return self
        extra = np.array([counts.get(TaskRef(self.line.id, name), 0) for name in self.network.ids], np.int64)
        return replace(self, cost=self.cost - extra * cycle_time, demands=self.demands._replace(extra=extra))

    @property
    def extra(self) -> int:
        return int(self.demands.extra.sum())

    def __len__(self) -> int:
        return len(self.network)

    @property
    def sides(self) -> tuple[int, ...]:
        return (FRONT, BACK) if self.line.shape == "u" else (FRONT,)

    @cached_property
    def features(self) -> list[str]:
        """What sets this problem apart from the textbook's, by the names that users know."""
        present = {
            "walking on a U": self.pace,
            "variable times": self.z,
            "tasks kept apart": self.apart,
            "tasks kept together": any(group not in self.locked for group in self.together),
            "locked stations": self.locked,
        }
        return [name for name, is_there in present.items() if is_there] + self.placement_rules

    @cached_property
    def placement_rules(self) -> list[str]:
        """The features for which it matters where every station stands."""
        present = {
            "tasks pinned to stations": self.demands.ranged.any(),
            "zones": self.demands.zoned.any(),
            "the walk limit": self.walk_limit < math.inf,
            "the peak policy": self.is_peak,
        }
        return [name for name, is_there in present.items() if is_there]

    @property
    def walk_limit(self) -> float:
        return limit_of(self.design.walk_limit) if self.design.walk_time and self.design.walk_limit else math.inf

    @property
    def is_peak(self) -> bool:
        return self.design.model_policy == "peak" and bool(self.demands.surplus.any())

    @cached_property
    def zoning(self) -> Zoning:
        above = self.network.follower_rows[BACK] if self.placement_rules else np.zeros((0, 0), np.uint64)
        return Zoning(self.length, self.demands.earliest, self.demands.latest, above)

    @cached_property
    def shared_cost(self) -> Floats:
        """What each task costs a shared station, which need not walk back along a straight line."""
        return self.cost - self.return_pace * self.length

    @cached_property
    def end(self) -> float:
        return self.start + float(self.length.sum())

    @cached_property
    def positional_weights(self) -> tuple[Floats, ...]:
        return tuple(self.network.with_followers(side, self.cost) for side in (FRONT, BACK))

    def without(self, front: Collection[int], back: Collection[int]) -> "Problem":
        """What is left when these tasks have been taken from the two ends of the track."""
        kept = [task for task in range(len(self)) if task not in front and task not in back]
        index = {task: number for number, task in enumerate(kept)}

        def renumbered(groups: Iterable[Sequence[int]]) -> list[list[int]]:
            return [[index[task] for task in group if task in index] for group in groups]

        before, after = (renumbered(side[task] for task in kept) for side in self.network.needs)
        apart, together = (
            tuple(tuple(g) for g in renumbered(groups) if len(g) > 1) for groups in (self.apart, self.together)
        )
        arrays = {name: getattr(self, name)[kept] for name in ("cost", "length", "variance")}
        network, start = Network(self.names(kept), (before, after)), self.start + self.span(list(front))
        arrays["demands"] = Demands._make(column[kept] for column in self.demands)
        arrays["locked"] = tuple(tuple(group) for group in renumbered(self.locked) if group)
        return replace(self, network=network, apart=apart, together=together, start=start, **arrays)

    def inside(self, balance: Balance) -> "Problem":
        """The part of the line that no shared station works, with its stations counted from its own first."""
        order, name = balance.order[self.line.id], self.line.id
        shared = {
            ref.task for each in balance.stations if len(each.lines) > 1 for ref in each.tasks if ref.line == name
        }
        if not shared:
            return self
        before = list(takewhile(shared.__contains__, order))
        front = {self.index[task] for task in before}
        rest, numbers = self.without(front, {self.index[task] for task in shared} - front), numbers_along(balance, name)
        return rest.after(max((numbers[task] for task in before), default=0))

    def after(self, stations: int) -> "Problem":
        """With so many stations before its own."""
        first, last = (
            self.demands.first - stations,
            np.where(self.demands.last < NO_LAST, self.demands.last - stations, NO_LAST),
        )
        return replace(self, demands=self.demands._replace(first=first, last=last))

    @cached_property
    def index(self) -> dict[str, int]:
        return {name: number for number, name in enumerate(self.network.ids)}

    @cached_property
    def _columns(self) -> tuple[list[float], list[float], list[float]]:
        """Lists, because plain Python reads them much faster than arrays."""
        return self.cost.tolist(), self.length.tolist(), self.variance.tolist()

    def span(self, tasks: Sequence[int]) -> float:
        return sum(map(self._columns[1].__getitem__, tasks))

    def needed(self, load: Load, start: float, end: float) -> float:
        """The cycle time that `load` needs when the track from `start` to `end` is left; infinite if it interferes."""
        cost, _, variance = self._columns
        tasks = load.tasks
        time = sum(map(cost.__getitem__, tasks))
        if self.z:
            time += self.z * math.sqrt(sum(map(variance.__getitem__, tasks)))
        return time + self.pace * self._legs(load, start, end) if self.pace else time

    def _legs(self, load: Load, start: float, end: float) -> float:
        front_end, back_start = start + self.span(load.front), end - self.span(load.back)
        if load.front and load.back:
            return crossover_legs(self.geometry, start, front_end, back_start, end)
        return leg(self.geometry, start, front_end) if load.front else leg(self.geometry, back_start, end)

    def placed(self, plan: Plan) -> Iterator[tuple[Load, float, float]]:
        """Each load with the part of the track that is left for it and those inside it."""
        start, end = self.start, self.end
        for load in plan:
            yield load, start, end
            start, end = start + self.span(load.front), end - self.span(load.back)

    def cycle_time(self, plan: Plan) -> float:
        """The shortest cycle time that a plan fits."""
        return (
            self.evaluate_plan(plan, 1.0).shortest_cycle_time
            if self.is_peak
            else max(float(self.demands.machine.max()), *(self.needed(*placed) for placed in self.placed(plan)))
        )

    def evaluate_plan(self, plan: Plan, cycle_time: float) -> Evaluation:
        """By the evaluator, for a whole line on a floor of its own."""
        order, stations = self.stations(plan)
        design = replace(self.design, lines=(self.line,), barred=(), running=None)
        return evaluate_valid(design, Balance(cycle_time, {self.line.id: order}, tuple(stations)))

    def admits(self, plan: Plan, cycle_time: float) -> bool:
        """Whether a plan that keeps precedence keeps everything else too."""
        if self.placement_rules:
            return self.evaluate_plan(plan, cycle_time).legal
        return all(self.keeps_rules(p[0].tasks) and self.needed(*p) <= limit_of(cycle_time) for p in self.placed(plan))

    def keeps_rules(self, tasks: Sequence[int]) -> bool:
        own = set(tasks)
        if any(not own.isdisjoint(group) and len(own) > len(group) for group in self.locked):
            return False
        return all(len(own.intersection(group)) < 2 for group in self.apart) and all(
            own.issuperset(group) or own.isdisjoint(group) for group in self.together
        )

    def keeps_together(self, bits: int) -> bool:
        return all(len({bits >> task & 1 for task in group}) == 1 for group in self.together)

    def stations(
        self, plan: Plan, before: Sequence[str] = (), after: Sequence[str] = ()
    ) -> tuple[tuple[str, ...], list[Station]]:
        """The order along the track, and the stations in the order in which the product first meets them.
        The tasks `before` and `after` the plan's are those of shared stations."""
        ahead, behind = (self.span([self.index[name] for name in names]) for names in (before, after))
        parts = [
            (self.ordered(load.front, start + ahead), self.ordered(load.back, end - behind - self.span(load.back)))
            for load, start, end in self.placed((*plan[:-1], Load(plan[-1].tasks)))
        ]
        order = [task for front, _ in parts for task in front] + [task for _, back in parts[::-1] for task in back]
        place = {task: index for index, task in enumerate(order)}
        runs = sorted(([run for run in pair if run] for pair in parts), key=lambda own: place[own[0][0]])
        stations = [Station(tuple(Stretch(self.line.id, self.names(run)) for run in own)) for own in runs]
        return self.names(order), stations

    def ordered(self, tasks: Sequence[int], place: float) -> list[int]:
        """As they stand in a stretch that starts at `place`."""
        return (in_zones(self.zoning, tasks, place) if self.placement_rules else None) or sorted(tasks)

    def names(self, tasks: Sequence[int]) -> tuple[str, ...]:
        return tuple(self.network.ids[task] for task in tasks)

    def plan(self, order: Sequence[str], stations: Sequence[Station]) -> Plan:
        """The converse of `stations`, for a legal balance whose stations keep to this line."""
        place = {name: number for number, name in enumerate(order)}
        runs = [
            (place[stretch.tasks[0]], number, tuple(self.index[name] for name in stretch.tasks))
            for number, station in enumerate(stations)
            for stretch in station.stretches
            if stretch.line == self.line.id
        ]
        runs.sort()
        loads = []
        while runs:
            if len(stations[runs[0][1]].stretches) == 1:
                loads.append(Load(runs.pop(0)[2]))
            elif runs[0][1] == runs[-1][1]:
                loads.append(Load(runs.pop(0)[2], runs.pop()[2]))
            else:
                loads.append(Load((), runs.pop()[2]))
        return tuple(loads)

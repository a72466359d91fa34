"""One line as the solvers see it, and their answers in that form."""

import math
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from linedesigner.floor.track import Track
from linedesigner.model.balance import Station, Stretch
from linedesigner.model.design import Design, Line
from linedesigner.model.units import TOLERANCE
from linedesigner.solvers.course import course_of, open_course
from linedesigner.solvers.legs import Course, crossover_legs, leg
from linedesigner.solvers.network import BACK, FRONT, Network

Floats = NDArray[np.float64]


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


@dataclass(frozen=True, eq=False)
class Problem:
    """Arrays are indexed as in `network`. `cost` is a task's time with all walking that its place cannot change;
    `pace` is the time per length of the legs that remain, which is 0 on a straight line.
    All are per cycle of the design."""

    line: Line
    network: Network
    cost: Floats
    length: Floats
    variance: Floats
    z: float
    pace: float
    course: Course
    apart: tuple[tuple[int, ...], ...]
    together: tuple[tuple[int, ...], ...]
    return_pace: float = 0.0
    start: float = 0.0  # where on the track its tasks begin

    @classmethod
    def of(cls, design: Design, line: Line) -> "Problem":
        network, track = Network.of(line), Track(line)
        tasks = [line.by_id[name] for name in network.ids]
        index = {name: number for number, name in enumerate(network.ids)}
        length = np.array([task.size for task in tasks], float) * track.stretch_factor
        shares = np.array([task.walk_share for task in tasks], float) + (not track.is_u)
        cost = np.array([line.times[name] for name in network.ids], float) + design.walk_time * shares * length
        cost /= line.cycle_multiple
        variance = (np.array([task.sd for task in tasks], float) / line.cycle_multiple) ** 2
        pace = design.walk_time / line.cycle_multiple if track.is_u else 0.0
        apart, together = (
            tuple(tuple(index[name] for name in group) for group in groups if len(group) > 1)
            for groups in (line.apart, line.together)
        )
        return_pace = design.walk_time / line.cycle_multiple - pace
        course = course_of(design, track) if pace else open_course()
        return cls(
            line,
            network,
            cost,
            length,
            variance,
            design.z * bool(variance.any()),
            pace,
            course,
            apart,
            together,
            return_pace,
        )

    def __len__(self) -> int:
        return len(self.network)

    @property
    def sides(self) -> tuple[int, ...]:
        return (FRONT, BACK) if self.line.shape == "u" else (FRONT,)

    @property
    def features(self) -> list[str]:
        """What sets this problem apart from the textbook's, by the names that users know."""
        present = {
            "walking on a U": self.pace,
            "variable times": self.z,
            "tasks kept apart": self.apart,
            "tasks kept together": self.together,
        }
        return [name for name, is_there in present.items() if is_there]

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
        return replace(self, network=network, apart=apart, together=together, start=start, **arrays)

    def inside(self, order: Sequence[str], stations: Sequence[Station]) -> "Problem":
        """The part of the line that these stations work, which must be one run of `order`."""
        own = {ref.task for station in stations for ref in station.tasks}
        first = next(place for place, name in enumerate(order) if name in own)
        front, back = ({self.index[name] for name in part} for part in (order[:first], order[first + len(own) :]))
        return self.without(front, back) if front or back else self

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
            return crossover_legs(self.course, start, front_end, back_start, end)
        return leg(self.course, start, front_end) if load.front else leg(self.course, back_start, end)

    def placed(self, plan: Plan) -> Iterator[tuple[Load, float, float]]:
        """Each load with the part of the track that is left for it and those inside it."""
        start, end = self.start, self.end
        for load in plan:
            yield load, start, end
            start, end = start + self.span(load.front), end - self.span(load.back)

    def cycle_time(self, plan: Plan) -> float:
        """The shortest cycle time that a plan fits."""
        return max(self.needed(*placed) for placed in self.placed(plan))

    def keeps_rules(self, tasks: Sequence[int]) -> bool:
        own = set(tasks)
        return all(len(own.intersection(group)) < 2 for group in self.apart) and all(
            own.issuperset(group) or own.isdisjoint(group) for group in self.together
        )

    def keeps_together(self, bits: int) -> bool:
        return all(len({bits >> task & 1 for task in group}) == 1 for group in self.together)

    def stations(self, plan: Plan) -> tuple[tuple[str, ...], list[Station]]:
        """The order along the track, and the stations in the order in which the product first meets them."""
        *outer, last = plan
        parts = [(sorted(load.front), sorted(load.back)) for load in outer] + [(sorted(last.tasks), [])]
        order = [task for front, _ in parts for task in front] + [task for _, back in parts[::-1] for task in back]
        place = {task: index for index, task in enumerate(order)}
        runs = sorted(([run for run in pair if run] for pair in parts), key=lambda own: place[own[0][0]])
        stations = [Station(tuple(Stretch(self.line.id, self.names(run)) for run in own)) for own in runs]
        return self.names(order), stations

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

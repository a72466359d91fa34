"""Several operators on one product: how long their tasks last, and when each can start.

Every function here looks only at the stations of lines with workplaces, in a reconciled balance.
"""

import heapq
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

from linedesigner.floor.track import Track
from linedesigner.model.balance import Balance, Station, TaskRef
from linedesigner.model.design import Design


def is_at_workplace(design: Design, station: Station) -> bool:
    """Whether a station is one operator at one position of a line with workplaces."""
    if not station.stretches:
        return station.position is not None and design.has_workplaces
    return all(design.by_id[each.line].workplaces for each in station.stretches)


def walk_of(design: Design, ref: TaskRef) -> float:
    """The time of the walk along a task and back."""
    task, pace = design.task(ref), design.walk_time
    return pace and pace * task.size * Track(design.by_id[ref.line]).stretch_factor * (1 + task.walk_share)


def span_of(design: Design, ref: TaskRef, people: Sequence[str] | None = None, model: str | None = None) -> float:
    """How long a task keeps its crew: its work, its walk, and its reserve for variation."""
    return design.work(ref, model, people) + walk_of(design, ref) + (design.z and design.z * design.sd(ref, people))


@dataclass(frozen=True, eq=False)
class Timing:
    """The order in which a balance's tasks wait for each other. It holds whatever the tasks' durations are."""

    design: Design
    balance: Balance

    @cached_property
    def crews(self) -> Mapping[TaskRef, list[int]]:
        """The numbers of the stations that do each task."""
        found = defaultdict(list)
        for number, station in enumerate(self.balance.stations, 1):
            for ref in station.tasks if is_at_workplace(self.design, station) else ():
                found[ref].append(number)
        return dict(found)

    def stations(self, ref: TaskRef) -> list[Station]:
        return [self.balance.stations[number - 1] for number in self.crews[ref]]

    def position(self, ref: TaskRef) -> int:
        return self.stations(ref)[0].position or 0

    def people(self, ref: TaskRef) -> list[str]:
        return [name for station in self.stations(ref) for name in station.people]

    def spans(self, model: str | None = None) -> dict[TaskRef, float]:
        return {ref: span_of(self.design, ref, self.people(ref), model) for ref in self.crews}

    @cached_property
    def stored(self) -> Mapping[TaskRef, float]:
        """The starts that the balance gives."""
        starts = ((ref, (self.stations(ref)[0].starts or {}).get(ref.task)) for ref in self.crews)
        return {ref: start for ref, start in starts if start is not None}

    @cached_property
    def _needs(self) -> Mapping[TaskRef, list[TaskRef]]:
        """For each task, its predecessors at its position, and what each of its crew does just before it."""
        needs: dict[TaskRef, list[TaskRef]] = {}
        for ref in self.crews:
            before = (TaskRef(ref.line, name) for name in self.design.task(ref).predecessors)
            needs[ref] = [each for each in before if each in self.crews and self.position(each) == self.position(ref)]
        for station in (each for each in self.balance.stations if is_at_workplace(self.design, each)):
            for one, other in pairwise(station.tasks):
                needs[other].append(one)
        return needs

    @cached_property
    def sequence(self) -> tuple[TaskRef, ...]:
        """The tasks, each after all that it waits for, and otherwise by their stored starts. It lacks the `stuck`."""
        left, followers = {ref: len(own) for ref, own in self._needs.items()}, defaultdict(list)
        for ref, own in self._needs.items():
            for each in own:
                followers[each].append(ref)
        spans = self.spans()

        def entry(ref: TaskRef) -> tuple[float, float, TaskRef]:
            return self.stored.get(ref, 0.0), spans[ref], ref

        ready, found = sorted(entry(ref) for ref, count in left.items() if not count), []
        while ready:
            found.append(ref := heapq.heappop(ready)[2])
            for each in followers[ref]:
                left[each] -= 1
                if not left[each]:
                    heapq.heappush(ready, entry(each))
        return tuple(found)

    @cached_property
    def stuck(self) -> tuple[TaskRef, ...]:
        """The tasks that can never start, because some of them wait for each other."""
        started = set(self.sequence)
        return tuple(ref for ref in self.crews if ref not in started)

    @cached_property
    def awaited(self) -> Mapping[TaskRef, list[TaskRef]]:
        """What must end before each task starts, which includes the task before it in its area. The keys are in an
        order in which starts can be worked out: a stuck task waits only for those that come earlier."""
        found: dict[TaskRef, list[TaskRef]] = {}
        last: dict[tuple[str, int, str], TaskRef] = {}
        for ref in (*self.sequence, *self.stuck):
            found[ref] = [each for each in self._needs[ref] if each in found]
            if area := self.design.task(ref).area:
                key = ref.line, self.position(ref), area
                found[ref] += [last[key]] if key in last else []
                last[key] = ref
        return found

    def earliest(self, spans: Mapping[TaskRef, float]) -> dict[TaskRef, float]:
        """The starts when tasks last this long and nobody dawdles."""
        starts: dict[TaskRef, float] = {}
        for ref, others in self.awaited.items():
            starts[ref] = max((starts[each] + spans[each] for each in others), default=0.0)
        return starts

    @cached_property
    def mean_spans(self) -> Mapping[TaskRef, float]:
        return self.spans()

    @cached_property
    def starts(self) -> Mapping[TaskRef, float]:
        """The stored starts if every task has one, and otherwise the earliest."""
        return self.stored if len(self.stored) == len(self.crews) else self.earliest(self.mean_spans)

    def end(self, ref: TaskRef) -> float:
        return self.starts[ref] + self.mean_spans[ref]

    def order(self, line: str) -> list[str]:
        """A line's assigned tasks by position, and then by start."""
        own = (ref for ref in self.awaited if ref.line == line)
        return [ref.task for ref in sorted(own, key=lambda ref: (self.position(ref), round(self.starts[ref], 9)))]


def rescheduled(design: Design, balance: Balance) -> Balance:
    """The balance with every task started as early as its stations' sequences allow, and the order that follows."""
    if not design.has_workplaces:
        return balance
    timing = Timing(design, balance)
    starts = timing.earliest(timing.mean_spans)
    stations = tuple(
        replace(each, starts={ref.task: starts[ref] for ref in each.tasks}) if is_at_workplace(design, each) else each
        for each in balance.stations
    )
    timing, order = Timing(design, replace(balance, stations=stations)), dict(balance.order)
    for line in (each for each in design.lines if each.workplaces):
        order[line.id] = tuple(dict.fromkeys([*timing.order(line.id), *order.get(line.id, ())]))
    return replace(balance, order=order, stations=stations)

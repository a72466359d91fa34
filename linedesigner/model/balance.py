"""Who does which task, and in what order the tasks stand along each track."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, NamedTuple


class TaskRef(NamedTuple):
    """A task's name within a design: ids are unique only within a line."""

    line: str
    task: str


@dataclass(frozen=True)
class Record:
    """A part of the design file. `extra` carries the keys that this release does not know through a save."""

    extra: Mapping[str, Any] = field(default_factory=dict, kw_only=True, repr=False)


@dataclass(frozen=True)
class Stretch(Record):
    """A run of consecutive tasks on one line, in the direction of flow."""

    line: str
    tasks: tuple[str, ...]


@dataclass(frozen=True)
class Station(Record):
    """One operator's loop."""

    stretches: tuple[Stretch, ...]
    name: str = ""
    people: tuple[str, ...] = ()  # one for each operator, where the design names people
    position: int | None = None  # from 1, on a line with workplaces
    workplace: str = ""
    starts: Mapping[str, float] | None = None

    @cached_property
    def tasks(self) -> tuple[TaskRef, ...]:
        return tuple(TaskRef(stretch.line, task) for stretch in self.stretches for task in stretch.tasks)

    @property
    def lines(self) -> set[str]:
        return {stretch.line for stretch in self.stretches}


@dataclass(frozen=True)
class Proof(Record):
    """What a search has proved about a balance. It counts only for the design and balance that `fingerprint` is of."""

    quantity: str = "stations"
    lower_bound: float = 0.0
    optimal: bool = False
    fingerprint: str = ""


@dataclass(frozen=True)
class Balance(Record):
    """The order of the tasks along each line's track, and the stations that work them."""

    cycle_time: float
    order: Mapping[str, tuple[str, ...]]
    stations: tuple[Station, ...]
    by_hand: bool = False
    proof: Proof | None = field(default=None, compare=False)

    @property
    def assignment(self) -> tuple[Mapping[str, tuple[str, ...]], list[tuple[TaskRef, ...]]]:
        """Where each task stands and who does it, without names, times or status."""
        return self.order, [station.tasks for station in self.stations]


def in_flow_order(balance: Balance) -> Balance:
    """With the stations numbered in the order in which the lines' products first meet them."""
    place = {
        (line, task): (n, k) for n, (line, tasks) in enumerate(balance.order.items()) for k, task in enumerate(tasks)
    }

    def first_met(station: Station) -> tuple[int, int]:
        line, index = min(place[each.line, each.tasks[0]] for each in station.stretches)
        return line, station.position or index

    stations = sorted(balance.stations, key=first_met)
    return replace(balance, stations=tuple(stations))


Owners = dict[TaskRef, int]


def owners_of(balance: Balance) -> Owners:
    """Each assigned task's station number."""
    return {ref: number for number, station in enumerate(balance.stations, 1) for ref in station.tasks}


def numbers_along(balance: Balance, line: str) -> dict[str, int]:
    """Each task's station, counted in the order in which this line's product first meets them; or its position."""
    if placed := {ref.task: s.position for s in balance.stations for ref in s.tasks if s.position and ref.line == line}:
        return placed
    owner, numbers = owners_of(balance), dict[int, int]()
    own = (task for task in balance.order[line] if TaskRef(line, task) in owner)
    return {task: numbers.setdefault(owner[TaskRef(line, task)], len(numbers) + 1) for task in own}

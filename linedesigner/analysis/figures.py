"""What the evaluator reports."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from linedesigner.floor.loops import Layout
from linedesigner.floor.routes import Route
from linedesigner.model.balance import Balance, TaskRef


@dataclass(frozen=True)
class Violation:
    """A broken rule in plain words, with the tasks, station numbers and places on the floor concerned."""

    kind: str
    message: str
    tasks: tuple[TaskRef, ...] = ()
    stations: tuple[int, ...] = ()
    places: tuple[Route, ...] = ()
    line: str = ""

    def __str__(self) -> str:
        return self.message


@dataclass(frozen=True)
class StationFigures:
    """One station's times per cycle. `reserve` is the part of `idle` that the confidence level claims.
    One loop takes `cycles` cycles, and its times are spread over them."""

    number: int
    tasks: tuple[TaskRef, ...]
    work: float
    walk: float
    idle: float
    distance: float
    reserve: float
    overloaded: bool
    cycles: int = 1

    @property
    def load(self) -> float:
        return self.work + self.walk


@dataclass(frozen=True)
class Evaluation:
    """The figures of a balance. Shares are fractions of the operators' paid time, stations × cycle time."""

    balance: Balance
    stations: tuple[StationFigures, ...]
    violations: tuple[Violation, ...]
    warnings: tuple[Violation, ...]
    layout: Layout

    @property
    def legal(self) -> bool:
        return not self.violations

    @property
    def cycle_time(self) -> float:
        return self.balance.cycle_time

    @property
    def station_count(self) -> int:
        return len(self.stations)

    @property
    def work(self) -> float:
        return sum(station.work for station in self.stations)

    @property
    def walk(self) -> float:
        return sum(station.walk for station in self.stations)

    @property
    def idle(self) -> float:
        return sum(station.idle for station in self.stations)

    @property
    def efficiency(self) -> float:
        """The share that is load: work and walking."""
        return self._share(self.work + self.walk)

    @property
    def balance_delay(self) -> float:
        """The share that is idle."""
        return self._share(self.idle)

    @property
    def walking_share(self) -> float:
        return self._share(self.walk)

    @property
    def smoothness(self) -> float:
        """√Σ (largest load − load)²; 0 when all loads are equal."""
        largest = max((station.load for station in self.stations), default=0.0)
        return math.hypot(*(largest - station.load for station in self.stations))

    @property
    def shortest_cycle_time(self) -> float:
        """The least cycle time in which every station fits."""
        return max((station.load + station.reserve for station in self.stations), default=0.0)

    @cached_property
    def station_of(self) -> Mapping[TaskRef, int]:
        """Each assigned task's station number."""
        return {ref: station.number for station in self.stations for ref in station.tasks}

    def _share(self, time: float) -> float:
        return time / (self.station_count * self.cycle_time) if self.stations else 0.0

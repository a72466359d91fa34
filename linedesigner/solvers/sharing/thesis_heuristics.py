"""Sparling's heuristics 1 to 4 (thesis, part III), which fill one station at a time with the lines' subsets."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import combinations
from typing import NamedTuple

from linedesigner.solvers.sharing.parts import Option, Part
from linedesigner.solvers.sharing.tours import Tour, TourPlanner

SETTLED, SAVES_TWO, SAVES_ONE = range(3)  # the kinds of choice, in the order in which the thesis prefers them


class Choice(NamedTuple):
    """A part that a station could take, which commits its line to that option."""

    option: Option
    part: Part
    time: float
    kind: int


class Station(NamedTuple):
    """It has a tour once it serves two lines."""

    choices: tuple[Choice, ...] = ()
    tour: Tour | None = None

    @property
    def load(self) -> float:
        return self.tour.needed if self.tour else sum(choice.time for choice in self.choices)

    @property
    def lines(self) -> list[int]:
        return [choice.part.line for choice in self.choices]


def subset_time(planner: TourPlanner, part: Part) -> float:
    """A part's time as the thesis counts it: with the walk from the middle of its line's opening and back."""
    track = planner.tracks[part.line]
    ends = [track.opening, *(track.point(place) for piece in part.pieces for place in piece.extent), track.opening]
    return part.time + planner.pace * sum(map(math.dist, ends[::2], ends[1::2])) / track.line.cycle_multiple


class Packer(ABC):
    """What the heuristics have in common. Each of `lines` lists the options for one line's subset. The parts of a line
    with one option are settled. Any other line is divided when a station takes a part, which settles the other part."""

    def __init__(self, planner: TourPlanner, lines: Sequence[Sequence[Option]], allowed_idle: float) -> None:
        self.planner, self.allowed_idle = planner, allowed_idle
        self.stations: list[Station] = []
        self.waiting: list[Choice] = []  # longest first
        for ways in lines:
            kind = SETTLED if len(ways) == 1 else SAVES_TWO if ways[0].saved > 1 else SAVES_ONE
            self.waiting += [Choice(way, part, subset_time(planner, part), kind) for way in ways for part in way.parts]
        self.waiting.sort(key=lambda choice: -choice.time)

    def run(self) -> tuple[tuple[Option, ...], list[Station]]:
        """The option that each line ends up with, and the stations."""
        while self.waiting:
            self._close(self._topped_up(self._begun()))
        self._finish()
        return tuple(dict.fromkeys(each.option for station in self.stations for each in station.choices)), self.stations

    @abstractmethod
    def _begun(self) -> Station:
        """A new station with its first parts."""

    def _finish(self) -> None:  # noqa: B027
        """Improve the stations once every part has one."""

    def _within_reach(self, station: Station) -> list[Choice]:
        return [choice for choice in self.waiting if choice.part.line not in station.lines]

    def _is_full(self, station: Station) -> bool:
        return len(station.choices) >= self.planner.design.lines_per_station

    def _joined(self, choices: tuple[Choice, ...], others: Iterable[Station]) -> Station | None:
        """The station of these parts, if it fits the cycle time and keeps out of the others' way."""
        lines = Station(choices).lines
        if len(set(lines)) < len(lines) or not self.planner.may_share(lines):
            return None
        taken = [other.tour for other in others if other.tour]
        tours = self.planner.tours([choice.part for choice in choices])
        return next((Station(choices, tour) for tour in tours if self.planner.are_clear([*taken, tour])), None)

    def _with_first(self, station: Station, choices: Iterable[Choice]) -> Station | None:
        """The station with the first of these choices that fits it."""
        if self._is_full(station):
            return None
        return next(filter(None, (self._joined((*station.choices, each), self.stations) for each in choices)), None)

    def _with_division(self, station: Station) -> Station | None:
        return self._with_first(station, (each for each in self._within_reach(station) if each.kind != SETTLED))

    def _topped_up(self, station: Station) -> Station:
        """While the stations so far idle more than I_max on average, add the longest part of a division that fits.
        A full station backtracks: it gives up its last part if such a part fills it better."""
        while self._mean_idle(station) > self.allowed_idle:
            backtracks = self._is_full(station) and station.tour is not None
            fuller = self._with_division(Station(station.choices[:-1]) if backtracks else station)
            if fuller is None or (backtracks and fuller.load <= station.load):
                break
            station = fuller
        return station

    def _mean_idle(self, station: Station) -> float:
        return self.planner.limit - sum(each.load for each in (*self.stations, station)) / (len(self.stations) + 1)

    def _close(self, station: Station) -> None:
        self.stations.append(station)
        taken = {choice.option: choice.part for choice in station.choices}
        self.waiting = [
            each._replace(kind=SETTLED) if each.option in taken else each
            for each in self.waiting
            if each.part.line not in station.lines or taken.get(each.option, each.part) != each.part
        ]


class FreePlaces(Packer):
    """Heuristic 3, for lines that can still be moved. With no subset left to divide, it is heuristic 1 or 2."""

    def _begun(self) -> Station:
        station = Station((min(self.waiting, key=lambda choice: choice.kind),))
        while True:
            choices = sorted(self._within_reach(station), key=lambda choice: choice.kind)
            settled = [choice for choice in choices if choice.kind == SETTLED]
            if (fuller := self._with_first(station, settled or choices)) is None:
                return station
            station = fuller


class FixedPlaces(Packer):
    """Heuristic 4, for lines that stay where they are: those with the fewest neighbours left are served first."""

    @cached_property
    def neighbours(self) -> list[set[int]]:
        """Two lines are adjacent if they may share, and the circle between their openings holds no third opening."""
        openings = [track.opening for track in self.planner.tracks]
        found: list[set[int]] = [set() for _ in openings]
        for (one, a), (other, b) in combinations(enumerate(openings), 2):
            centre, radius = ((a[0] + b[0]) / 2, (a[1] + b[1]) / 2), math.dist(a, b) / 2
            is_clear = all(math.dist(centre, each) >= radius * (1 - 1e-6) for each in openings)
            if is_clear and self.planner.may_share((one, other)):
                found[one].add(other)
                found[other].add(one)
        return found

    def _within_reach(self, station: Station) -> list[Choice]:
        return [each for each in super()._within_reach(station) if each.part.line in self.neighbours[station.lines[0]]]

    def _begun(self) -> Station:
        available = {choice.part.line for choice in self.waiting}

        def priority(choice: Choice) -> tuple[int, int]:
            return choice.kind, len(self.neighbours[choice.part.line] & available)

        station = Station((min(self.waiting, key=priority),))
        return self._with_first(station, sorted(self._within_reach(station), key=priority)) or station

    def _finish(self) -> None:
        """Step H4.8: join any two stations that fit into one, whether or not their lines are adjacent."""
        while self._join_two():
            pass

    def _join_two(self) -> bool:
        for one, other in combinations(self.stations, 2):
            rest = [each for each in self.stations if each is not one and each is not other]
            if joined := self._joined(one.choices + other.choices, rest):
                self.stations = [*rest, joined]
                return True
        return False

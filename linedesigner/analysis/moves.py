"""What would follow from moving a task by hand."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise, permutations

from linedesigner.analysis.evaluate import evaluate_valid
from linedesigner.analysis.figures import Evaluation, StationFigures
from linedesigner.editing.handwork import move_task
from linedesigner.floor.routes import floor_of
from linedesigner.model.balance import Balance, TaskRef
from linedesigner.model.design import Design
from linedesigner.model.units import fits
from linedesigner.rules.catalogue import terms_of

MOST_PLACES = 6  # tried for each station


@dataclass(frozen=True)
class Move:
    """`reasons` are the rules that the move would break. `loads` go by the stations' numbers before it."""

    station: int
    balance: Balance
    reasons: tuple[str, ...]
    loads: Mapping[int, StationFigures]


class Moves:
    """The moves of one task, each worked out when it is first asked for."""

    def __init__(self, design: Design, evaluation: Evaluation, ref: TaskRef) -> None:
        self.design, self.evaluation, self.ref = design, evaluation, ref
        self.others = [task for task in evaluation.balance.order[ref.line] if task != ref.task]
        self.source = evaluation.station_of.get(ref)
        self._known: dict[tuple[int, int], Move] = {}

    @cached_property
    def _window(self) -> range:
        """The places that precedence allows."""
        line = self.design.by_id[self.ref.line]
        before = set(line.by_id[self.ref.task].predecessors)
        first = max((index + 1 for index, task in enumerate(self.others) if task in before), default=0)
        after = (index for index, task in enumerate(self.others) if self.ref.task in line.by_id[task].predecessors)
        return range(first, min(after, default=len(self.others)) + 1)

    @cached_property
    def _owners(self) -> list[int | None]:
        return [None, *(self.evaluation.station_of.get(TaskRef(self.ref.line, task)) for task in self.others), None]

    def _places(self, station: int) -> list[int]:
        """The places to try: beside the station's own tasks first, and on a U then between other stations."""
        owners, now = self._owners, self.evaluation.balance.order[self.ref.line].index(self.ref.task)
        beside = [place for place in range(len(self.others) + 1) if station in owners[place : place + 2]]
        allowed = [place for place in beside if place in self._window]
        if not beside or self.design.by_id[self.ref.line].shape == "u":
            between = [place for place in self._window if owners[place] != owners[place + 1] and place not in beside]
            allowed += sorted(
                between, key=lambda place: (not beside and 0 < place < len(self.others), abs(place - now))
            )
        allowed.sort(key=lambda place: (place not in beside, owners[place] == owners[place + 1]))
        return allowed[:MOST_PLACES] or [min(beside, key=lambda place: abs(place - now), default=now)]

    def might_fit(self, station: int) -> bool:
        """A quick test that is true of every legal move."""
        work = (
            self.evaluation.stations[station - 1].work
            + self.design.work(self.ref) / self.design.by_id[self.ref.line].cycle_multiple
        )
        return station != self.source and (terms_of(self.design).parallel or fits(work, self.evaluation.cycle_time))

    def to_station(self, station: int) -> Move:
        """The move to the first place in a station that is legal, or else the one that breaks the fewest rules."""
        tried = []
        for place in self._places(station)[: MOST_PLACES if self.might_fit(station) else 1]:
            tried.append(self.to_place(station, place))
            if not tried[-1].reasons:
                break
        return min(tried, key=lambda move: len(move.reasons))

    def to_place(self, station: int, place: int) -> Move:
        if (station, place) not in self._known:
            self._known[station, place] = self._evaluated(
                station, move_task(self.evaluation.balance, self.ref, station, place)
            )
        return self._known[station, place]

    def _shortest_way_round(self, evaluation: Evaluation) -> Evaluation:
        """The evaluation with the task's station, if on several lines, visiting its stretches in the best order."""
        index, balance = evaluation.station_of[self.ref] - 1, evaluation.balance
        station, runs = balance.stations[index], evaluation.layout.loops[index].runs
        if len(station.lines) < 2 or not 2 < len(runs) < 7:
            return evaluation
        floor = floor_of(self.design)
        legs = [[floor.distance(one.route[-1], other.route[0]) for other in runs] for one in runs]
        order = min(
            permutations(range(1, len(runs))), key=lambda rest: sum(legs[a][b] for a, b in pairwise([0, *rest, 0]))
        )
        station = replace(station, stretches=tuple(station.stretches[k] for k in (0, *order)))
        return evaluate_valid(
            self.design, replace(balance, stations=(*balance.stations[:index], station, *balance.stations[index + 1 :]))
        )

    def _evaluated(self, station: int, balance: Balance) -> Move:
        before, after = self.evaluation, self._shortest_way_round(evaluate_valid(self.design, balance))
        closed = self.source if after.station_count < before.station_count else None
        numbers = [each.number for each in before.stations if each.number != closed]
        old = {(each.kind, each.tasks, each.stations) for each in before.violations}
        reasons = tuple(
            each.message
            for each in after.violations
            for stations in [tuple(numbers[number - 1] for number in each.stations)]
            if each.kind != "unassigned"
            and ((each.kind, each.tasks, stations) not in old or (each.kind, stations) == ("overload", (station,)))
        )
        pairs = zip(numbers, after.stations, strict=True)
        loads = {n: new for n, new in pairs if n == station or abs(new.load - before.stations[n - 1].load) > 1e-9}
        return Move(station, after.balance, reasons, loads)

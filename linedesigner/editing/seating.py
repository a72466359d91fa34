"""Changes by hand on lines with workplaces: who stands where, and in what sequence each of them works."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from linedesigner.model.balance import Balance, Station, Stretch, TaskRef
from linedesigner.model.design import Design
from linedesigner.model.errors import DesignError
from linedesigner.positions import Timing, rescheduled, span_of


class Spot(NamedTuple):
    """One workplace of one position. An operator may stand there."""

    line: str
    position: int
    workplace: str


def spots_of(design: Design, balance: Balance) -> list[Spot | None]:
    """Each station's spot, or None on a line without workplaces. A station with no tasks goes with its neighbour."""
    found: list[Spot | None] = []
    for index, station in enumerate(balance.stations):
        near = (ref.line for each in reversed(balance.stations[: index + 1]) for ref in each.tasks[:1])
        if station.stretches:
            line = design.by_id[station.stretches[0].line]
        else:
            lines = (design.by_id[name] for name in (*near, *design.by_id))
            line = next((each for each in lines if station.workplace in each.workplaces), design.lines[0])
        is_there = line.workplaces and (station.stretches or station.position)
        found.append(Spot(line.id, station.position or 0, station.workplace) if is_there else None)
    return found


def vacant_spots(design: Design, spots: Collection[Spot | None], beside: Spot) -> list[Spot]:
    """The workplaces of a position at which nobody stands."""
    every = (beside._replace(workplace=name) for name in design.by_id[beside.line].workplaces)
    return [spot for spot in every if spot not in spots]


@dataclass(eq=False)
class Seat:
    """A station while it is edited. `number` is the one that it had, or 0 if it is new."""

    number: int
    spot: Spot
    tasks: list[TaskRef]
    old: Station
    is_removed: bool = False

    def station(self) -> Station:
        stretches = (Stretch(self.spot.line, tuple(ref.task for ref in self.tasks)),) if self.tasks else ()
        return replace(self.old, stretches=stretches, position=self.spot.position, workplace=self.spot.workplace)


class Seating:
    """One line's stations in a reconciled balance, open to changes. The outcome may be an illegal balance."""

    def __init__(self, design: Design, balance: Balance, line: str) -> None:
        self.design, self.before, self.line = design, balance, design.by_id[line]
        self.seats: list[Seat] = []
        for number, (station, spot) in enumerate(zip(balance.stations, spots_of(design, balance), strict=True), 1):
            if spot and spot.line == line:
                if spot.position < 1 or spot.workplace not in self.line.workplaces or self.at(spot):
                    spot = Spot(line, self.last_position + 1, self.line.workplaces[0])
                self.seats.append(Seat(number, spot, [ref for ref in station.tasks if ref.line == line], station))

    @property
    def last_position(self) -> int:
        return max((seat.spot.position for seat in self.seats), default=0)

    def at(self, spot: Spot) -> Seat | None:
        return next((seat for seat in self.seats if seat.spot == spot), None)

    def numbered(self, number: int) -> Seat | None:
        return next((seat for seat in self.seats if seat.number == number), None)

    def opened(self, spot: Spot) -> Seat:
        """The seat at a spot, which is a new one if nobody stands there."""
        if (seat := self.at(spot)) is None:
            self.seats.append(seat := Seat(0, spot, [], Station(())))
        return seat

    def insert_position(self, position: int) -> None:
        self._shift(position, 1)

    def _shift(self, first: int, step: int) -> None:
        for seat in (each for each in self.seats if each.spot.position >= first):
            seat.spot = seat.spot._replace(position=seat.spot.position + step)

    def _beside(self, spot: Spot) -> list[Seat]:
        return [seat for seat in self.seats if seat.spot.position == spot.position]

    def allowed(self, ref: TaskRef) -> Sequence[str]:
        return self.design.task(ref).workplaces or self.line.workplaces

    def take_out(self, ref: TaskRef) -> list[Seat]:
        """Take a task from its whole crew, and return them."""
        crew = [seat for seat in self.seats if ref in seat.tasks]
        for seat in crew:
            seat.tasks.remove(ref)
            starts = {task: start for task, start in (seat.old.starts or {}).items() if task != ref.task}
            seat.old = replace(seat.old, starts=starts)
        return crew

    def move(self, refs: Sequence[TaskRef], seat: Seat, turn: int | None = None, source: int | None = None) -> None:
        """Give tasks to a seat, after `turn` of its other tasks, or else where they delay the position least.

        The rest of a crew comes along. Within one position, only the member at station `source` is relieved.
        """
        crews = {ref: self.take_out(ref) for ref in refs}
        for index, ref in enumerate(refs):
            self._insert(ref, seat, None if turn is None else turn + index)
            for spot in self._partners(ref, seat.spot, crews[ref], source):
                self._insert(ref, self.opened(spot), None)

    def _partners(self, ref: TaskRef, spot: Spot, crew: Sequence[Seat], source: int | None) -> list[Spot]:
        staying = {seat.spot for seat in crew if seat.number != source}
        usual, allowed = {seat.spot.workplace for seat in crew}, self.allowed(ref)
        others = [spot._replace(workplace=name) for name in self.line.workplaces if name != spot.workplace]
        others.sort(
            key=lambda s: (s.workplace not in allowed, s not in staying, not self.at(s), s.workplace not in usual)
        )
        return others[: self.design.task(ref).crew - 1]

    def _insert(self, ref: TaskRef, seat: Seat, turn: int | None) -> None:
        others, beside = seat.tasks, self._beside(seat.spot)
        spans = {each: span_of(self.design, each) for own in ([ref], *(s.tasks for s in beside)) for each in own}

        def delay(place: int) -> tuple[int, float, float]:
            seat.tasks = [*others[:place], ref, *others[place:]]
            timing = Timing(self.design, replace(self.before, stations=tuple(s.station() for s in beside if s.tasks)))
            starts = timing.earliest(spans)
            ends = [starts[each.tasks[-1]] + spans[each.tasks[-1]] for each in beside if each.tasks]
            return len(timing.stuck), round(max(ends), 9), round(sum(ends), 9)

        turn = min(range(len(others), -1, -1), key=delay) if turn is None else turn
        seat.tasks = [*others[:turn], ref, *others[turn:]]

    def add(self, beside: Seat | None) -> Seat:
        """Open a station at a vacant workplace of this one's position, or else at a new position after it."""
        if beside and (vacant := vacant_spots(self.design, [seat.spot for seat in self.seats], beside.spot)):
            return self.opened(vacant[0])
        position = (beside.spot.position if beside else self.last_position) + 1
        self.insert_position(position)
        return self.opened(Spot(self.line.id, position, self.line.workplaces[0]))

    def split(self, seat: Seat) -> None:
        """Give its later tasks to a vacant workplace, or else to a new position, with all that must follow them."""
        if len(seat.tasks) < 2:
            raise DesignError(f"station {seat.number} has too few tasks to split")
        times = list(map(self.design.time, seat.tasks))
        later = seat.tasks[min(range(1, len(times)), key=lambda k: abs(sum(times[:k]) - sum(times[k:]))) :]
        for spot in vacant_spots(self.design, [each.spot for each in self.seats], seat.spot):
            if all(spot.workplace in self.allowed(ref) for ref in later):
                self.opened(spot).tasks, seat.tasks = later, seat.tasks[: -len(later)]
                return
        beside, leaving = self._beside(seat.spot), {ref.task for ref in later}
        here = [self.design.task(ref) for each in beside for ref in each.tasks]
        while more := {task.id for task in here if not leaving.isdisjoint(task.predecessors)} - leaving:
            leaving |= more
        self.insert_position(seat.spot.position + 1)
        for each in beside:
            if going := [ref for ref in each.tasks if ref.task in leaving]:
                self.opened(each.spot._replace(position=each.spot.position + 1)).tasks = going
                each.tasks = [ref for ref in each.tasks if ref not in going]

    def remove(self, seat: Seat) -> None:
        """Give each of its tasks to the nearest station that may do it."""
        for ref in list(seat.tasks):
            heirs = sorted(
                self._heirs(seat, ref),
                key=lambda each: (abs(each.spot.position - seat.spot.position), each.spot.position, len(each.tasks)),
            )
            if not heirs:
                raise DesignError(f"no other station can take over task {self.design.label(ref)}; move it first")
            seat.tasks.remove(ref)
            self._insert(ref, heirs[0], None)
        seat.is_removed = True

    def _heirs(self, seat: Seat, ref: TaskRef) -> Iterator[Seat]:
        for each in self._beside(seat.spot) if self.design.task(ref).crew > 1 else self.seats:
            if ref not in each.tasks and each.spot.workplace in self.allowed(ref):
                yield each

    def finished(self) -> tuple[Balance, list[int]]:
        """The new balance, and the number that each of its stations had, or 0. Emptied stations and positions close."""
        own, had = {seat.number for seat in self.seats} - {0}, {seat.spot.position for seat in self.seats}
        self.seats = [seat for seat in self.seats if seat.tasks or not (seat.old.stretches or seat.is_removed)]
        for position in sorted(had - {seat.spot.position for seat in self.seats}, reverse=True):
            self._shift(position, -1)
        self.seats.sort(key=lambda seat: (seat.spot.position, self.line.workplaces.index(seat.spot.workplace)))
        stations = [(number, each) for number, each in enumerate(self.before.stations, 1) if number not in own]
        first = min(own, default=len(stations) + 1) - 1
        stations[first:first] = [(seat.number, seat.station()) for seat in self.seats]
        balance = replace(self.before, stations=tuple(each for _, each in stations), by_hand=True)
        return rescheduled(self.design, balance), [number for number, _ in stations]

"""Locked stations: these tasks, and no others, make one station. Its number and place may change."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping

from linedesigner.model.balance import Balance, TaskRef
from linedesigner.model.design import Design, Line
from linedesigner.model.units import listed
from linedesigner.model.violation import Violation
from linedesigner.rules.base.demands import Demand, Sealed
from linedesigner.rules.base.display import Mark, Offer, Tag
from linedesigner.rules.base.fields import Field
from linedesigner.rules.base.groups import Group, GroupRule
from linedesigner.schedule import Schedule

LOCKED = Field(
    "locked",
    "line",
    "task groups",
    "Lock station",
    hint="The solver keeps a locked station's tasks as they are, and balances the rest",
    default=(),
    least_group=1,
)


class Locks(GroupRule):
    title = "locked stations"
    must = "must have a station with no other task"
    across_lines = "a station that is shared between lines cannot be locked"
    next_step = "Locked. Press Solver's balance to have the rest completed around the locked stations."
    fields = (LOCKED,)

    def supersedes(self, new: Group, old: Group) -> bool:
        return not set(new).isdisjoint(old)

    def violations(self, design: Design, schedule: Schedule) -> Iterator[Violation]:
        for refs in self.refs(design):
            station = schedule.station_of.get(refs[0])
            if station is None or set(schedule.balance.stations[station - 1].tasks) != set(refs):
                yield Violation(
                    "locked", f"A locked station must hold exactly {listed(map(design.label, refs))}.", refs
                )

    def released(self, design: Design, refs: Collection[TaskRef]) -> Design:
        """The design with these tasks taken out of their locks. The rest of each station stays locked."""
        for line in design.lines:
            old = self.groups(line)
            new = [tuple(task for task in group if TaskRef(line.id, task) not in refs) for group in old]
            if new != old:
                design = design.with_line(LOCKED.on(line, tuple(filter(None, new))))
        return design

    def strays(self, design: Design, station_of: Mapping[TaskRef, int]) -> Iterator[TaskRef]:
        """The locked tasks that are not in the station that has most of their group."""
        for refs in self.refs(design):
            homes = Counter(station_of[ref] for ref in refs if ref in station_of).most_common(1)
            yield from (ref for ref in refs if homes and station_of.get(ref) != homes[0][0])

    def demands(self, design: Design, line: Line) -> Iterable[Demand]:
        return map(Sealed, self.groups(line))

    def marks(self, design: Design, line: Line) -> Iterable[Mark]:
        tasks = dict.fromkeys(task for group in self.groups(line) for task in group)
        return [Tag(task, "Locked", seals_station=True) for task in tasks]

    def offers(self, design: Design, refs: Collection[TaskRef], balance: Balance | None) -> Iterable[Offer]:
        """None, since a lock is a command on a whole station."""
        return ()

"""Tasks that must be in one station."""

from collections.abc import Iterable, Iterator

from linedesigner.model.design import Design, Line
from linedesigner.model.units import listed
from linedesigner.model.violation import Violation
from linedesigner.rules.base.demands import Demand, Joined
from linedesigner.rules.base.fields import Field
from linedesigner.rules.base.groups import GroupRule
from linedesigner.schedule import Schedule


class Together(GroupRule):
    title = "tasks kept together"
    must = "must be in one station"
    sign = "="
    attracts = True
    fields = (Field("together", "line", "task groups", "Keep together", default=()),)

    def violations(self, design: Design, schedule: Schedule) -> Iterator[Violation]:
        for group in self.refs(design):
            refs = tuple(ref for ref in group if ref in schedule.station_of)
            if refs and not set.intersection(*map(schedule.stations_of, refs)):
                yield Violation("together", f"Tasks {listed(map(design.label, refs))} {self.must}.", refs)

    def demands(self, design: Design, line: Line) -> Iterable[Demand]:
        return map(Joined, self.groups(line))

"""Tasks that must be in different stations."""

from collections.abc import Iterable, Iterator
from itertools import combinations

from linedesigner.model.design import Design, Line
from linedesigner.model.units import listed
from linedesigner.model.violation import Violation
from linedesigner.rules.base.demands import Demand, Separate
from linedesigner.rules.base.fields import Field
from linedesigner.rules.base.groups import GroupRule
from linedesigner.schedule import Schedule


class Apart(GroupRule):
    title = "tasks kept apart"
    must = "must be in different stations"
    sign = "≠"
    fields = (Field("apart", "line", "task groups", "Keep apart", default=()),)

    def violations(self, design: Design, schedule: Schedule) -> Iterator[Violation]:
        for group in self.refs(design):
            refs = tuple(ref for ref in group if ref in schedule.station_of)
            if any(one & other for one, other in combinations(map(schedule.stations_of, refs), 2)):
                yield Violation("apart", f"Tasks {listed(map(design.label, refs))} {self.must}.", refs)

    def demands(self, design: Design, line: Line) -> Iterable[Demand]:
        return map(Separate, self.groups(line))

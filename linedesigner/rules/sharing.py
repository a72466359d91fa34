"""Which lines one operator may work on: how many, and which pairs never."""

from collections.abc import Iterable, Iterator

from linedesigner.model.design import Design, Line
from linedesigner.model.units import listed
from linedesigner.model.violation import Violation
from linedesigner.rules.base.demands import Demand
from linedesigner.rules.base.fields import Field
from linedesigner.rules.base.rule import Rule, Terms
from linedesigner.schedule import Schedule

LINES_PER_STATION = Field(
    "lines_per_station",
    "design",
    "whole",
    "Lines per operator",
    hint="The most lines that one operator may work on",
    default=3,
    is_positive=True,
    panel="inspector",
)
BARRED = Field(
    "barred",
    "design",
    "line pairs",
    "Lines that may not share",
    hint="Untick a pair to bar it from sharing.",
    default=(),
)


class SharingLimits(Rule):
    title = "limits on sharing"
    fields = (LINES_PER_STATION, BARRED)

    def violations(self, design: Design, schedule: Schedule) -> Iterator[Violation]:
        for place, station in enumerate(schedule.balance.stations, 1) if len(design.lines) > 1 else ():
            faults = [
                f"works on {listed(pair)}, which may not share" for pair in design.barred if station.lines >= set(pair)
            ]
            if len(station.lines) > design.lines_per_station:
                faults.append(f"spans {len(station.lines)} lines, but at most {design.lines_per_station} are allowed")
            yield from (Violation("shared", f"Station {place} {words}.", stations=(place,)) for words in faults)

    def terms(self, design: Design, terms: Terms) -> Terms:
        return terms._replace(most_lines=design.lines_per_station, unshared=design.barred)

    def demands(self, design: Design, line: Line) -> Iterable[Demand]:
        return ()

"""The thesis's stricter rule for a U: a crossover's two stretches stay on either side of the track's midpoint."""

from collections.abc import Iterable, Iterator

from linedesigner.floor.routes import EPS
from linedesigner.model.design import Design, Line
from linedesigner.model.violation import Violation
from linedesigner.rules.base.demands import Demand
from linedesigner.rules.base.fields import Field
from linedesigner.rules.base.rule import Rule, Terms
from linedesigner.schedule import Schedule

MIDPOINT_RULE = Field(
    "midpoint_rule",
    "design",
    "switch",
    "Midpoint rule",
    hint="A crossover's stretches stay on either side of the track's midpoint",
    default=False,
    panel="inspector",
)


class Midpoint(Rule):
    title = "the midpoint rule"
    fields = (MIDPOINT_RULE,)

    def violations(self, design: Design, schedule: Schedule) -> Iterator[Violation]:
        layout = schedule.layout
        for station, loop in enumerate(layout.loops, 1) if design.midpoint_rule and design.walk_time else ():
            for line in dict.fromkeys(run.line for run in loop.runs):
                extents = sorted(run.extent for run in loop.runs if run.line == line)
                middle = layout.tracks[line].length / 2
                if len(extents) == 2 and (extents[0].end > middle + EPS or extents[1].start < middle - EPS):
                    words = f"Station {station} crosses the U, but one of its stretches passes the track's midpoint."
                    yield Violation("midpoint", words, stations=(station,))

    def terms(self, design: Design, terms: Terms) -> Terms:
        return terms._replace(midpoint=True) if design.midpoint_rule else terms

    def demands(self, design: Design, line: Line) -> Iterable[Demand]:
        return ()

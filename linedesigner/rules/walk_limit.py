"""The longest loop that an operator may walk. It applies while walking is counted."""

from collections.abc import Iterator
from functools import partial

from linedesigner.floor.track import Track
from linedesigner.model.design import Design, Line
from linedesigner.model.units import fits
from linedesigner.model.violation import Violation
from linedesigner.rules.base.demands import Capacity
from linedesigner.rules.base.fields import Field
from linedesigner.rules.base.rule import Instance, Rule
from linedesigner.schedule import Schedule

WALK_LIMIT = Field(
    "walk_limit",
    "design",
    "number",
    "Walk limit",
    "the walk limit",
    hint="The longest loop that an operator may walk",
    unit="length",
    is_positive=True,
)


class WalkLimit(Rule):
    title = "the walk limit"
    fields = (WALK_LIMIT,)

    def instances(self, design: Design) -> Iterator[Instance]:
        if design.walk_limit:
            words = f"no operator may walk more than {design.distance(design.walk_limit)}"
            yield Instance(words, (), partial(WALK_LIMIT.on, value=None))

    def violations(self, design: Design, schedule: Schedule) -> Iterator[Violation]:
        for station, loop in enumerate(schedule.layout.loops, 1) if design.walk_time else ():
            if design.walk_limit and not fits(loop.distance, design.walk_limit):
                words = (
                    f"walks {design.distance(loop.distance)}, over the limit of {design.distance(design.walk_limit)}"
                )
                yield Violation("walk limit", f"Station {station} {words}.", stations=(station,))

    def warnings(self, design: Design) -> Iterator[Violation]:
        if design.walk_limit and not design.walk_time:
            yield Violation("walk limit", "The walk limit has no effect while walking is switched off.")

    def demands(self, design: Design, line: Line) -> Iterator[Capacity]:
        if design.walk_limit and design.walk_time:
            factor = Track(line).stretch_factor
            walked = {task.id: task.size * task.walk_share * factor for task in line.tasks}
            yield Capacity("walk", design.walk_limit, walked, per_leg=1.0)

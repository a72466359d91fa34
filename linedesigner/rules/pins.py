"""Tasks pinned to a range of stations, which are counted along the task's own line."""

from collections.abc import Collection, Iterator
from functools import partial

from linedesigner.model.balance import Balance, TaskRef, numbers_along
from linedesigner.model.design import Design, Line
from linedesigner.model.violation import Violation
from linedesigner.rules.base.demands import StationNumbers
from linedesigner.rules.base.display import Mark, Offer, Tag
from linedesigner.rules.base.fields import Field
from linedesigner.rules.base.rule import Instance, Rule
from linedesigner.rules.base.task_values import task_instance, with_task_value
from linedesigner.schedule import Schedule

STATION_RANGE = Field(
    "station_range",
    "task",
    "whole span",
    "Range of stations",
    "the range of stations",
    hint="Such as 3, or 2-4; counted along its own line",
    is_positive=True,
    empty="any",
    end_noun="a station",
)


class Pins(Rule):
    title = "tasks pinned to stations"
    fields = (STATION_RANGE,)

    def instances(self, design: Design) -> Iterator[Instance]:
        for line in design.lines:
            for pin in self.demands(design, line):
                yield task_instance(design, TaskRef(line.id, pin.task), STATION_RANGE, _must(pin))

    def violations(self, design: Design, schedule: Schedule) -> Iterator[Violation]:
        for line in design.lines:
            pins = self.demands(design, line)
            numbers = numbers_along(schedule.balance, line.id) if pins else {}
            for pin in pins:
                if not pin.first <= numbers.get(pin.task, pin.first) <= pin.last:
                    ref = TaskRef(line.id, pin.task)
                    yield Violation("station range", f"Task {design.label(ref)} {_must(pin)}.", (ref,))

    def demands(self, design: Design, line: Line) -> list[StationNumbers]:
        return [StationNumbers(task.id, *task.station_range) for task in line.tasks if task.station_range]

    def marks(self, design: Design, line: Line) -> Iterator[Mark]:
        for pin in self.demands(design, line):
            yield Tag(pin.task, f"Station {pin.first}" + f"–{pin.last}" * (pin.last > pin.first), fixes_place=True)

    def offers(self, design: Design, refs: Collection[TaskRef], balance: Balance | None) -> Iterator[Offer]:
        yield Offer("Pin to its station", partial(_pinned, design, refs, balance), balance is not None)
        yield Offer("Limit to a range of stations…", STATION_RANGE)


def _pinned(design: Design, refs: Collection[TaskRef], balance: Balance | None) -> Design:
    """The design with each of these tasks pinned to the station that it has in the balance."""
    if balance is None:
        return design
    for ref in refs:
        design = with_task_value(design, {ref}, STATION_RANGE, (numbers_along(balance, ref.line)[ref.task],) * 2)
    return design


def _must(pin: StationNumbers) -> str:
    return f"must be in station {pin.first}" + f" to {pin.last}" * (pin.last > pin.first)

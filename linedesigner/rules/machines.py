"""Machine time. It loads nobody, but a task's manual and machine time must fit the cycle between them."""

from collections.abc import Collection, Iterator, Sequence

from linedesigner.model.balance import Balance, TaskRef
from linedesigner.model.design import Design, Line
from linedesigner.model.units import fits
from linedesigner.model.violation import Violation
from linedesigner.rules.base.demands import LeastCycle
from linedesigner.rules.base.display import Mark, Offer, Tag
from linedesigner.rules.base.fields import Field
from linedesigner.rules.base.rule import Rule
from linedesigner.rules.peak_policy import longest_work
from linedesigner.schedule import Schedule

MACHINE_TIME = Field(
    "machine_time",
    "task",
    "number",
    "Machine",
    "the machine time",
    hint="Unattended machine time after the task",
    default=0.0,
    unit="time",
)


class Machines(Rule):
    title = "machine times"
    fields = (MACHINE_TIME,)

    def violations(self, design: Design, schedule: Schedule) -> Iterator[Violation]:
        cycle_time = schedule.balance.cycle_time
        for ref, need in _needs(design, schedule):
            if not fits(need, cycle_time):
                cycle = design.duration(cycle_time, 6)
                words = f"needs {design.duration(need)} with its machine time, over the cycle time of {cycle}"
                yield Violation("machine", f"Task {design.label(ref)} {words}.", (ref,))

    def demands(self, design: Design, line: Line) -> Iterator[LeastCycle]:
        for task in (each for each in line.tasks if each.machine_time):
            yield LeastCycle(task.id, with_machine(design, TaskRef(line.id, task.id)))

    def marks(self, design: Design, line: Line) -> Iterator[Mark]:
        for task in (each for each in line.tasks if each.machine_time):
            tooltip = f"Then {design.duration(task.machine_time)} of machine time"
            yield Tag(task.id, MACHINE_TIME.brief(task.machine_time), tooltip)

    def offers(self, design: Design, refs: Collection[TaskRef], balance: Balance | None) -> Iterator[Offer]:
        yield Offer("Machine time…", MACHINE_TIME)


def unattended_time(design: Design, ref: TaskRef) -> float:
    """How long a machine runs by itself after the task."""
    return design.task(ref).machine_time


def with_machine(design: Design, ref: TaskRef, people: Sequence[str] | None = None) -> float:
    """The cycle time that a task and its machine need between them; 0 if it has no machine."""
    machine = unattended_time(design, ref)
    return machine and (longest_work(design, ref, people) + machine) / design.by_id[ref.line].cycle_multiple


def slowest_machine(design: Design, schedule: Schedule) -> float:
    """The cycle time that the machines need, with the people who work them."""
    return max((need for _, need in _needs(design, schedule)), default=0.0)


def _needs(design: Design, schedule: Schedule) -> Iterator[tuple[TaskRef, float]]:
    for ref in (TaskRef(line.id, task.id) for line in design.lines for task in line.tasks if task.machine_time):
        number = schedule.station_of.get(ref)
        crew = (schedule.balance.stations[each - 1] for each in schedule.stations_of(ref)) if number else None
        people = None if crew is None else [name for station in crew for name in station.people]
        yield ref, with_machine(design, ref, people) / (1 + schedule.extra_operators.get(ref, 0))

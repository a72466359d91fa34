"""The shop floor's rules on where a task may stand, and on what a station may hold."""

from collections.abc import Iterator, Mapping

from linedesigner.analysis.figures import Violation
from linedesigner.editing.handwork import owners_of
from linedesigner.floor.loops import Layout
from linedesigner.model.balance import Balance, TaskRef
from linedesigner.model.design import Design, Line
from linedesigner.model.rules import task_rules
from linedesigner.model.units import fits, listed


def numbers_along(balance: Balance, line: str) -> dict[str, int]:
    """Each task's station, counted in the order in which this line's product first meets them."""
    owner, numbers = owners_of(balance), dict[int, int]()
    own = (task for task in balance.order[line] if TaskRef(line, task) in owner)
    return {task: numbers.setdefault(owner[TaskRef(line, task)], len(numbers) + 1) for task in own}


def rule_violations(design: Design, balance: Balance, layout: Layout) -> Iterator[Violation]:
    for line in design.lines:
        yield from _locks(design, line, balance)
        if ruled := [task for task in line.tasks if task.station_range or task.zone or task.side]:
            numbers = numbers_along(balance, line.id)
            for task in (each for each in ruled if each.id in numbers):
                yield from _place(design, TaskRef(line.id, task.id), numbers[task.id], layout)
    for station, loop in enumerate(layout.loops, 1) if design.walk_time else ():
        if design.walk_limit and not fits(loop.distance, design.walk_limit):
            words = f"walks {design.distance(loop.distance)}, over the limit of {design.distance(design.walk_limit)}"
            yield Violation("walk limit", f"Station {station} {words}.", stations=(station,))


def _locks(design: Design, line: Line, balance: Balance) -> Iterator[Violation]:
    for group in line.locked:
        refs = tuple(TaskRef(line.id, task) for task in group)
        if refs and all(set(station.tasks) != set(refs) for station in balance.stations):
            yield Violation("locked", f"A locked station must hold exactly {listed(map(design.label, refs))}.", refs)


def _place(design: Design, ref: TaskRef, station: int, layout: Layout) -> Iterator[Violation]:
    task = design.task(ref)
    rules = task_rules(design, task)
    words = rules.pop("station_range", "")
    if task.station_range and not task.station_range[0] <= station <= task.station_range[1]:
        yield Violation("station range", f"Task {design.label(ref)} {words}.", (ref,))
    first, last = layout.tracks[ref.line].window(task)
    if not first <= layout.extents[ref].start <= last:
        yield Violation("zone", f"Task {design.label(ref)} {listed(rules.values())}.", (ref,))


def machine_violations(design: Design, needs: Mapping[TaskRef, float], cycle_time: float) -> Iterator[Violation]:
    for ref, need in needs.items():
        if not fits(need, cycle_time):
            cycle = design.duration(cycle_time, 6)
            words = f"needs {design.duration(need)} with its machine time, over the cycle time of {cycle}"
            yield Violation("machine", f"Task {design.label(ref)} {words}.", (ref,))

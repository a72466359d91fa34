"""Changes to a design's tasks. Each returns a new line or design, and keeps what refers to a task in step."""

from collections.abc import Callable, Collection, Iterable
from dataclasses import replace
from itertools import count
from typing import Any

from linedesigner.model.balance import Balance, TaskRef
from linedesigner.model.design import Design, Line, Task
from linedesigner.model.errors import DesignError

Rename = Callable[[str], str | None]  # None removes the task


def free_id(taken: Collection[str], prefix: str = "") -> str:
    highest = max(
        (int(tail) for name in taken if (tail := name.removeprefix(prefix)).isdecimal() and len(tail) < 10), default=0
    )
    return next(name for number in count(highest + 1) if (name := f"{prefix}{number}") not in taken)


def new_task(design: Design, line: Line, **fields: Any) -> Task:
    """A task of the size that is usual in its line."""
    times = sorted(line.times.values())
    lengths = sorted(task.length for task in line.tasks if task.length is not None)
    usual: dict[str, Any] = {
        "time": float(f"{times[len(times) // 2] if times else (design.cycle_time or 60) / 6:.2g}"),
        "length": lengths[len(lengths) // 2] if lengths else None,
    }
    return Task(free_id(line.by_id), **usual | fields)


def add_tasks(design: Design, line: Line, tasks: Iterable[Task]) -> Design:
    return design.with_line(replace(line, tasks=(*line.tasks, *tasks)))


def change_tasks(design: Design, refs: Collection[TaskRef], **fields: Any) -> Design:
    for line in (design.by_id[name] for name in {ref.line for ref in refs}):
        tasks = tuple(replace(task, **fields) if TaskRef(line.id, task.id) in refs else task for task in line.tasks)
        design = design.with_line(replace(line, tasks=tasks))
    return design


def rename_task(design: Design, ref: TaskRef, name: str) -> Design:
    if name != ref.task and name in design.by_id[ref.line].by_id:
        raise DesignError(f"duplicate task id {name}: another task has it")
    return _renamed(design, design.by_id[ref.line], lambda old: name if old == ref.task else old)


def remove_tasks(design: Design, refs: Collection[TaskRef]) -> Design:
    for name in {ref.line for ref in refs}:
        gone = {ref.task for ref in refs if ref.line == name}
        kept = {task: task for task in design.by_id[name].by_id if task not in gone}
        design = _renamed(design, design.by_id[name], kept.get)
    return design


def _each(names: Iterable[str], rename: Rename) -> tuple[str, ...]:
    return tuple(new for name in names if (new := rename(name)) is not None)


def _renamed(design: Design, line: Line, rename: Rename) -> Design:
    def groups(old: tuple[tuple[str, ...], ...]) -> tuple[tuple[str, ...], ...]:
        return tuple(new for group in old if len(new := _each(group, rename)) > 1)

    tasks = tuple(
        replace(task, id=name, predecessors=_each(task.predecessors, rename))
        for task in line.tasks
        if (name := rename(task.id)) is not None
    )
    design = design.with_line(replace(line, tasks=tasks, apart=groups(line.apart), together=groups(line.together)))
    return replace(design, balance=design.balance and renamed_in_balance(design.balance, line.id, rename))


def renamed_in_balance(balance: Balance, line: str, rename: Rename) -> Balance:
    """A station that loses its last task closes."""
    stations = []
    for station in balance.stations:
        renamed = (replace(s, tasks=_each(s.tasks, rename)) if s.line == line else s for s in station.stretches)
        if (stretches := tuple(stretch for stretch in renamed if stretch.tasks)) or not station.stretches:
            stations.append(replace(station, stretches=stretches))
    order = {name: _each(tasks, rename) if name == line else tasks for name, tasks in balance.order.items()}
    return replace(balance, order=order, stations=tuple(stations))

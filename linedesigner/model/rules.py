"""The shop floor's rules, as a list that can be shown, and from which any one can be dropped."""

from collections.abc import Callable, Collection, Iterator
from dataclasses import replace
from functools import partial
from typing import Any, Literal, NamedTuple

from linedesigner.editing.edits import change_tasks
from linedesigner.model.balance import TaskRef
from linedesigner.model.design import Design, Task
from linedesigner.model.errors import DesignError
from linedesigner.model.units import listed, number

GroupKind = Literal["apart", "together", "locked"]
GROUP_WORDS: dict[GroupKind, str] = {
    "apart": "must be in different stations",
    "together": "must be in one station",
    "locked": "must have a station with no other task",
}


class Rule(NamedTuple):
    """`words` is a clause. `drop` gives a design without this rule."""

    words: str
    tasks: tuple[TaskRef, ...]
    drop: Callable[[Design], Design]


def rules_of(design: Design) -> list[Rule]:
    found = []
    for line in design.lines:
        for kind, words in GROUP_WORDS.items():
            for group in getattr(line, kind):
                refs = tuple(TaskRef(line.id, task) for task in group)
                subject = f"{'task' if len(refs) == 1 else 'tasks'} {listed(map(design.label, refs))}"
                found.append(Rule(f"{subject} {words}", refs, partial(_without, line.id, kind, group)))
        for task in line.tasks:
            for field, words in task_rules(design, task).items():
                ref = TaskRef(line.id, task.id)
                found.append(Rule(f"task {design.label(ref)} {words}", (ref,), partial(_cleared, ref, field)))
    return found + list(_design_rules(design))


def task_rules(design: Design, task: Task) -> dict[str, str]:
    """By the field that holds each."""
    found = {}
    if task.station_range:
        first, last = task.station_range
        found["station_range"] = f"must be in station {first}" + f" to {last}" * (last > first)
    if task.zone:
        found["zone"] = f"must stand from {number(task.zone[0])} to {design.distance(task.zone[1])} along the track"
    if task.side:
        found["side"] = f"must stand on the {task.side}"
    return found


def _design_rules(design: Design) -> Iterator[Rule]:
    if design.walk_limit:
        yield Rule(
            f"no operator may walk more than {design.distance(design.walk_limit)}",
            (),
            partial(replace, walk_limit=None),
        )
    if design.load_limit < 1:
        yield Rule(
            f"no station may be loaded above {number(100 * design.load_limit)} %", (), partial(replace, load_limit=1.0)
        )
    if design.model_policy == "peak" and design.is_mixed:
        yield Rule("every model mix must fit the cycle", (), partial(replace, model_policy="mean"))


def _without(name: str, kind: GroupKind, group: tuple[str, ...], design: Design) -> Design:
    line = design.by_id[name]
    groups: dict[str, Any] = {kind: tuple(each for each in getattr(line, kind) if each != group)}
    return design.with_line(replace(line, **groups))


def _cleared(ref: TaskRef, field: str, design: Design) -> Design:
    return change_tasks(design, {ref}, **{field: None})


def with_group(design: Design, kind: GroupKind, refs: Collection[TaskRef]) -> Design:
    if len(names := {ref.line for ref in refs}) != 1:
        raise DesignError(
            "a station that is shared between lines cannot be locked"
            if kind == "locked"
            else "the tasks of a rule must be on one line"
        )
    line = design.by_id[names.pop()]
    group = tuple(task.id for task in line.tasks if TaskRef(line.id, task.id) in refs)
    is_replaced = set(group).intersection if kind == "locked" else set(group).issuperset
    groups: dict[str, Any] = {kind: (*(each for each in getattr(line, kind) if not is_replaced(each)), group)}
    return design.with_line(replace(line, **groups))


def without_rules(design: Design, refs: Collection[TaskRef]) -> Design:
    for rule in rules_of(design):
        if any(ref in refs for ref in rule.tasks):
            design = rule.drop(design)
    return design

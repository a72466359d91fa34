"""What the rules that keep a value on a task have in common."""

from collections.abc import Collection
from dataclasses import replace
from functools import partial
from typing import Any

from linedesigner.model.balance import TaskRef
from linedesigner.model.design import Design
from linedesigner.rules.base.fields import Field
from linedesigner.rules.base.rule import Instance


def with_task_value(design: Design, refs: Collection[TaskRef], field: Field, value: Any) -> Design:
    """The design with this value on each of these tasks."""
    for line in (design.by_id[name] for name in {ref.line for ref in refs}):
        tasks = tuple(field.on(task, value) if TaskRef(line.id, task.id) in refs else task for task in line.tasks)
        design = design.with_line(replace(line, tasks=tasks))
    return design


def task_instance(design: Design, ref: TaskRef, field: Field, must: str) -> Instance:
    """The use of a rule on one task, which is dropped by clearing `field`. `must` completes "task 1 …"."""
    drop = partial(with_task_value, refs={ref}, field=field, value=field.default)
    return Instance(f"task {design.label(ref)} {must}", (ref,), drop)

"""Bring an updated table into a design."""

from collections.abc import Callable
from dataclasses import replace
from functools import reduce

from linedesigner.analysis.validation import validate
from linedesigner.editing.edits import remove_tasks
from linedesigner.editing.models import rename_model
from linedesigner.editing.units import in_length_unit, in_time_unit
from linedesigner.files.tables.headers import rule_roles
from linedesigner.files.tables.reading import Reading
from linedesigner.floor.track import fitted
from linedesigner.model.balance import TaskRef
from linedesigner.model.design import Design, Line, Task
from linedesigner.model.errors import DesignError
from linedesigner.rules.catalogue import rule_fields

FIELDS = {
    "name": "name",
    "sd": "sd",
    "variance": "sd",
    "length": "length",
    "walk-share": "walk_share",
    "value-class": "value_class",
    "move-cost": "move_cost",
    "key-points": "key_points",
    "safety-note": "safety_note",
}


def updated(design: Design, reading: Reading, line: str | None = None) -> Design:
    """The table says which tasks a line has, matched by id, and whatever its columns hold. All else stays: the layout,
    the rules and the running balance. `line` is by default the one that has most of the table's ids."""
    source = in_time_unit(reading.result(), design.time_unit)
    assert reading.table
    if line is not None and line not in design.by_id:
        raise DesignError(f"there is no line {line}")
    if any(each.unit for each in reading.table.having("length", *rule_roles("length"))):
        source = in_length_unit(source, design.length_unit)
    fields = ["time", "model_times", *(name for each in reading.table.columns if (name := FIELDS.get(each.role)))]
    fields += ["predecessors", "model_predecessors"] * reading.has_links
    ruled = [field for field in rule_fields("task") if reading.table.first(field.option)]
    titles = {title for each in source.lines for task in each.tasks for title in task.attributes or ()}

    def merged(old: Task, new: Task) -> Task:
        task = replace(old, **{field: getattr(new, field) for field in fields})
        kept = {title: value for title, value in (old.attributes or {}).items() if title not in titles}
        task = replace(task, attributes={**kept, **(new.attributes or {})} or None)
        if new.study:
            task = replace(task, study=new.study, sd=new.sd)
        return reduce(lambda own, field: field.on(own, field.of(new)), ruled, task)

    for new in source.lines:
        likeliest = max(design.lines, key=lambda each: len(each.by_id.keys() & new.by_id.keys()))
        name = new.id if len(source.lines) > 1 else line or likeliest.id
        if name not in design.by_id:
            raise DesignError(f"the table has a line {name}, but the design has not")
        design = _with_tasks(design, name, new, merged, reading.table.demand_row is not None)
    validate(design)
    return design


def _with_tasks(design: Design, name: str, new: Line, merged: Callable[[Task, Task], Task], has_demand: bool) -> Design:
    design = remove_tasks(design, {TaskRef(name, task) for task in design.by_id[name].by_id if task not in new.by_id})
    old = design.by_id[name]
    known = {model.id: model for model in old.models}
    models = tuple(model if has_demand else known.get(model.id, model) for model in new.models)
    for gone in known.keys() - {model.id for model in models}:
        old = rename_model(
            replace(old, tasks=tuple(replace(task, model_times=None, time=0.0) for task in old.tasks)), gone, None
        )
    tasks = (merged(old.by_id[task.id], task) if task.id in old.by_id else task for task in new.tasks)
    line = replace(old, tasks=tuple(tasks), models=models)
    return design.with_line(fitted(design, line))

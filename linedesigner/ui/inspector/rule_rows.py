"""The rows in which forms show the rules' fields. They are made from the list of rules, and name none of them."""

from collections.abc import Collection, Iterable
from functools import partial
from typing import Any

from linedesigner.editing.edits import whole_number
from linedesigner.files.cells import parse_span
from linedesigner.model.balance import TaskRef
from linedesigner.model.design import Design
from linedesigner.model.units import exact
from linedesigner.rules.base.fields import Field as RuleField
from linedesigner.rules.base.fields import Panel
from linedesigner.rules.base.task_values import with_task_value
from linedesigner.rules.catalogue import rule_fields
from linedesigner.ui.inspector.fields import Choice, Field, Flag, Read, Text, Write, numeric, percentage, whole

# In the order of their rows. Groups of tasks are made in the context menu, and pairs of lines in their own dialog.
KINDS_WITH_ROWS = ("share", "number", "whole", "whole span", "span", "choice", "switch")


def design_rule_rows(panel: Panel) -> list[Field]:
    """A row for each field of the whole design that asks to be in this panel."""
    own = (field for field in rule_fields("design") if field.panel == panel)
    return [_row(field, field.of, field.on) for field in _in_order(own)]


def line_rule_rows(line: str) -> list[Field]:
    """A row for each field of a line."""

    def read(field: RuleField, design: Design) -> Any:
        return field.of(design.by_id[line])

    def write(field: RuleField, design: Design, value: Any) -> Design:
        return design.with_line(field.on(design.by_id[line], value))

    return [_row(field, partial(read, field), partial(write, field)) for field in _in_order(rule_fields("line"))]


def task_rule_rows(refs: Collection[TaskRef]) -> list[Field]:
    """A row for each field of these tasks, other than the numbers, which come with the task table's columns."""

    def read(field: RuleField, design: Design) -> Any:
        values = {field.of(design.task(ref)) for ref in refs}
        return values.pop() if len(values) == 1 else None

    def write(field: RuleField, design: Design, value: Any) -> Design:
        return with_task_value(design, refs, field, value)

    own = (field for field in rule_fields("task") if not field.is_number)
    return [_row(field, partial(read, field), partial(write, field)) for field in _in_order(own)]


def _in_order(fields: Iterable[RuleField]) -> list[RuleField]:
    shown = (field for field in fields if field.kind in KINDS_WITH_ROWS)
    return sorted(shown, key=lambda field: KINDS_WITH_ROWS.index(field.kind))


def _row(field: RuleField, read: Read, write: Write) -> Field:
    name = field.label + f" ({{{field.unit}}})" * bool(field.unit)
    empty = field.empty or "none" * (field.default is None)

    def write_or_clear(design: Design, value: Any) -> Design:
        return write(design, field.default if value is None else value)

    def write_span(design: Design, text: str) -> Design:
        return write_or_clear(design, _typed_span(field, text) if text else None)

    if field.kind == "switch":
        return Flag(name, read, write, field.hint)
    if field.kind == "choice":
        return Choice(name, field.choices, read, write, field.hint)
    if field.is_number:
        make = {"share": percentage, "number": numeric, "whole": whole}[field.kind]
        return make(name, read, write_or_clear, field.hint, empty)
    return Text(
        name, lambda design: "–".join(map(exact, dict.fromkeys(read(design) or ()))), write_span, field.hint, empty
    )


def _typed_span(field: RuleField, text: str) -> tuple[float, ...]:
    ends = parse_span(text, field.noun or f"the {field.label.lower()}")
    return tuple(whole_number(end, field.end_noun) for end in ends) if field.kind == "whole span" else ends

"""Changes to the user's own columns."""

from collections.abc import Mapping
from dataclasses import replace

from linedesigner.editing.edits import change_tasks
from linedesigner.model.balance import TaskRef
from linedesigner.model.design import AttributeColumn, Design
from linedesigner.model.errors import DesignError


def with_attribute(design: Design, ref: TaskRef, title: str, text: str) -> Design:
    """No text removes the value. The column stays, even if that was its last."""
    values = {key: value for key, value in {**(design.task(ref).attributes or {}), title: text}.items() if value}
    return change_tasks(replace(design, attribute_columns=design.own_columns), [ref], attributes=values or None)


def add_column(design: Design, title: str) -> Design:
    return replace(design, attribute_columns=(*design.own_columns, AttributeColumn(_free_title(design, title))))


def change_column(design: Design, title: str, **switches: bool) -> Design:
    columns = (replace(each, **switches) if each.title == title else each for each in design.own_columns)  # type: ignore[arg-type]
    return replace(design, attribute_columns=tuple(columns))


def rename_column(design: Design, old: str, new: str) -> Design:
    return design if new.strip() == old else _retitled(design, old, _free_title(design, new, old))


def remove_column(design: Design, title: str) -> Design:
    return _retitled(design, title, "")


def _free_title(design: Design, title: str, own: str = "") -> str:
    if not (title := " ".join(title.split())):
        raise DesignError("a column needs a title")
    if any(each.title.casefold() == title.casefold() for each in design.own_columns if each.title != own):
        raise DesignError(f"there is already a column called {title}")
    return title


def _retitled(design: Design, old: str, new: str) -> Design:
    def title(own: str) -> str:
        return new if own == old else own

    def values(own: Mapping[str, str] | None) -> Mapping[str, str] | None:
        return {title(key): value for key, value in (own or {}).items() if title(key)} or None

    return replace(
        design,
        lines=tuple(
            replace(line, tasks=tuple(replace(task, attributes=values(task.attributes)) for task in line.tasks))
            for line in design.lines
        ),
        attribute_columns=tuple(replace(c, title=title(c.title)) for c in design.own_columns if title(c.title)),
        colour_attribute=title(design.colour_attribute),
    )

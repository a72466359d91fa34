"""The values that a rule keeps in a design, described once for everything that shows, reads or converts them."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Literal, TypeVar

from linedesigner.model.balance import Record
from linedesigner.model.checks import check_choice, check_ids, check_number
from linedesigner.model.design import Design, Line
from linedesigner.model.errors import DesignError
from linedesigner.model.units import listed, number

Scope = Literal["design", "line", "task"]
Kind = Literal[
    "number",
    "share",
    "whole",
    "switch",
    "choice",
    "span",
    "whole span",
    "task groups",
    "floor groups",
    "line pairs",
    "own",
]
Unit = Literal["", "time", "length"]
Panel = Literal["rules", "models", "inspector"]
Holder = TypeVar("Holder", bound=Record)


@dataclass(frozen=True, eq=False)
class Field:
    """One key of the design file, on the design, on each line or on each task.

    `label` and `hint` are shown in the window, and `noun` names the value in a message. A `share` is shown as a
    percentage, and a `span` is a lower and an upper end. A group of fewer than `least_group` tasks is no rule.
    `column` is its title in a task table, where the key's own words would mean other things in people's tables.
    `panel` is where the window shows a field of the whole design, and `empty` is what its box says while it has no
    value. `end_noun` names one end of a span in a message.
    A field of the kind `own` is checked by its rule, and has its own editor and columns.
    A key that the model's classes do not declare is kept among a record's `extra` keys.
    """

    key: str
    scope: Scope
    kind: Kind
    label: str
    noun: str = ""
    hint: str = ""
    default: Any = None
    unit: Unit = ""
    is_positive: bool = False
    choices: Mapping[Any, str] = field(default_factory=dict)
    least_group: int = 2
    column: str = ""
    panel: Panel = "rules"
    empty: str = ""
    end_noun: str = "each end"

    @property
    def option(self) -> str:
        """Its name as a flag of the command line, and as the role of a table's column."""
        return self.key.replace("_", "-")

    @property
    def title(self) -> str:
        """The title of its column in a task table."""
        return self.column or self.key.replace("_", " ")

    @property
    def is_number(self) -> bool:
        return self.kind in ("number", "share", "whole")

    def brief(self, value: Any) -> str:
        """The label with a value, in as few words as a tag in a picture needs."""
        if self.is_number:
            return f"{self.label} {number(100 * value, 3) + ' %' if self.kind == 'share' else number(value, 3)}"
        return self.choices.get(value, self.label) if self.kind == "choice" else self.label

    def of(self, record: Record) -> Any:
        """The value on a design, a line or a task."""
        if hasattr(record, self.key):
            return getattr(record, self.key)
        return _with_tuples(record.extra.get(self.key, self.default))

    def is_set(self, record: Record) -> bool:
        return bool(self.of(record) != self.default)

    def on(self, record: Holder, value: Any) -> Holder:
        """The record with this value."""
        if hasattr(record, self.key):
            return replace(record, **{self.key: value})
        others = {key: own for key, own in record.extra.items() if key != self.key}
        return replace(record, extra=others if value == self.default else {**others, self.key: value})

    def holders(self, design: Design) -> Iterator[Record]:
        """The records of the field's scope."""
        if self.scope == "task":
            return (task for line in design.lines for task in line.tasks)
        return iter(design.lines if self.scope == "line" else (design,))

    def is_used(self, design: Design) -> bool:
        return any(map(self.is_set, self.holders(design)))

    def mapped(self, design: Design, change: Callable[[Any], Any]) -> Design:
        """The design with `change` applied wherever the field is set."""

        def changed(record: Holder) -> Holder:
            return self.on(record, change(self.of(record))) if self.is_set(record) else record

        if self.scope == "design" or not self.is_used(design):
            return changed(design) if self.scope == "design" else design
        if self.scope == "line":
            return replace(design, lines=tuple(map(changed, design.lines)))
        return replace(design, lines=tuple(replace(own, tasks=tuple(map(changed, own.tasks))) for own in design.lines))

    def check(self, record: Record, place: str) -> None:
        """Raise `DesignError` unless the record's value is one of this kind."""
        value, noun = self.of(record), self.noun or self.key
        if value is self.default:
            return
        if self.is_number:
            check_number(value, noun, place, positive=self.is_positive)
        elif self.kind == "choice":
            check_choice(value, list(filter(None, self.choices)), noun, place)
        elif self.kind in ("span", "whole span"):
            _check_span(value, noun, place, self.is_positive)
        elif self.kind == "task groups" and isinstance(record, Line):
            _check_groups(value, self.key, record, place)
        elif self.kind == "line pairs" and isinstance(record, Design):
            _check_pairs(value, self.key, record)


def _with_tuples(value: Any) -> Any:
    return tuple(map(_with_tuples, value)) if isinstance(value, list) else value


def _check_span(ends: tuple[float, float], noun: str, place: str, is_positive: bool) -> None:
    for end in ends:
        check_number(end, noun, place, positive=is_positive)
    if ends[0] > ends[1]:
        raise DesignError(f"{noun} runs from {ends[0]:g} down to {ends[1]:g}; give the lower end first", place)


def _check_groups(groups: tuple[tuple[str, ...], ...], key: str, line: Line, place: str) -> None:
    for group in groups:
        if unknown := [task for task in group if task not in line.by_id]:
            raise DesignError(f"the rule '{key}' names unknown task {listed(unknown)}", place)
        check_ids(group, "task", f"{place}, rule '{key}'")


def _check_pairs(pairs: tuple[tuple[str, str], ...], key: str, design: Design) -> None:
    for pair in pairs:
        if len(set(pair) & set(design.by_id)) != 2:
            raise DesignError(f"{listed(pair)} are not two lines of the design", key)

"""What a user can say about a table, and what is found on reading it."""

import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from linedesigner.model.errors import DesignError
from linedesigner.model.units import TimeUnit


@dataclass(frozen=True)
class TableOptions:
    """Whatever is None is guessed. `columns` maps a column's letter or title to its role, and `header_row` counts from
    1, with 0 for none. `links` names a file that holds the precedence."""

    sheet: str | None = None
    header_row: int | None = None
    columns: Mapping[str, str] = field(default_factory=dict)
    time_unit: TimeUnit | None = None
    encoding: str | None = None
    separator: str | None = None
    decimal: Literal["point", "comma"] | None = None
    links: str | os.PathLike[str] | None = None
    matrix: Literal["rows-first", "columns-first"] | None = None
    precedence: Literal["none", "rows", "stations"] | None = None  # the order to keep if the table has no links
    routing: str | None = None  # of several routings in the table: the one to read, or "all" for a model each


class Fault(NamedTuple):
    """A bad cell. Rows and columns count from 0."""

    row: int | None
    column: int | None
    error: DesignError


@dataclass
class Findings:
    """`notes` tell of each guess that could be wrong."""

    notes: list[str] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)
    used_sheets: set[str] = field(default_factory=set)  # those read beside the tasks' own, as for links

    def note(self, words: str) -> None:
        if words not in self.notes:
            self.notes.append(words)

    @contextmanager
    def at(self, row: int, column: int | None, task: str = "") -> Iterator[None]:
        """Bad input in here is recorded against this cell, and the reading goes on."""
        try:
            yield
        except DesignError as error:
            place = (
                f"row {row + 1}"
                + (f", column {letter(column)}" if column is not None else "")
                + f", task {task}" * bool(task)
            )
            self.faults.append(Fault(row, column, DesignError(error.cause, place)))


def letter(column: int) -> str:
    return (letter(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)

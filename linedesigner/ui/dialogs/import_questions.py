"""The questions of an import, as answers to click. The reader words them for the command line, with flags."""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from linedesigner.files.tables.headers import roles
from linedesigner.files.tables.options import TableOptions, letter
from linedesigner.files.tables.reading import Reading

FLAGS = {
    "decimal": {"point": "The decimal mark is a point", "comma": "The decimal mark is a comma"},
    "time-unit": {"s": "Seconds", "min": "Minutes", "h": "Hours"},
    "matrix": {"rows-first": "The row's task comes first", "columns-first": "The column's task comes first"},
}
MOST_QUESTIONS, MOST_ANSWERS = 3, 12
Answers = Iterator[tuple[str, dict[str, Any]]]


class Question(NamedTuple):
    """`answers` holds each answer's words, and the options that it changes."""

    words: str
    answers: dict[str, dict[str, Any]]


def questions(reading: Reading, options: TableOptions) -> list[Question]:
    """One for each set of answers that the faults and notes offer."""
    found: dict[tuple[str, ...], Question] = {}
    for words in [*(fault.error.cause for fault in reading.faults[:100]), *reading.notes]:
        answers = [*_columns(words, reading, options), *_sheets(words, reading), *_values(words)][:MOST_ANSWERS]
        if answers:
            found.setdefault(tuple(dict(answers)), Question(words, dict(answers)))
    return list(found.values())[:MOST_QUESTIONS]


def with_role(options: TableOptions, column: str, role: str, is_single: bool) -> dict[str, str]:
    """The chosen roles, once `column` has this one. If it `is_single`, no other column keeps it."""
    return {name: own for name, own in options.columns.items() if own != role or not is_single} | {column: role}


def _columns(words: str, reading: Reading, options: TableOptions) -> Answers:
    if reading.table is None:
        return
    advice = re.findall(r"\b([A-Z]{1,3})=([a-z-]+)", words.partition("--column")[2])
    advised = {column: role for column, role in reversed(advice) if role in roles()}
    for each in reading.table.columns if advised else ():
        column, is_named = letter(each.index), bool(each.title) and f'"{each.title}"' in words
        # A question about the time names its candidates, but gives the flag for one only.
        if role := advised.get(column) or ("time" if is_named and "time" in advised.values() else None):
            name = f"{column} “{each.title}”" if each.title else f"Column {column}"
            yield f"{name}: {roles()[role].lower()}", {"columns": with_role(options, column, role, role == "time")}


def _sheets(words: str, reading: Reading) -> Answers:
    if "--sheet" in words:
        for sheet in reading.sheets:
            is_shown = reading.design and reading.table and sheet.name == reading.table.sheet.name
            if sheet.name and not is_shown and re.search(rf"(?<!\w){re.escape(sheet.name)}(?!\w)", words):
                yield f"Read the sheet {sheet.name}", {"sheet": sheet.name, "header_row": None, "columns": {}}


def _values(words: str) -> Answers:
    for flag, titles in FLAGS.items():
        for values in re.findall(rf"--{flag} ([a-z-]+)(?: or ([a-z][a-z-]*))?", words):
            for value in filter(titles.__contains__, values):
                yield titles[value], {flag.replace("-", "_"): value}


def without_flags(words: str) -> str:
    """A message with its advice on command-line flags removed, because the dialog has controls for them."""
    words = re.sub(r"[;.] [^;.]*?\s--[a-z].*", ".", words, flags=re.DOTALL)
    return words[0].upper() + words[1:]

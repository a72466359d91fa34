"""Open a command's file, and say how a task table was read."""

from argparse import Namespace
from dataclasses import fields, replace
from pathlib import Path

from linedesigner.cli.output import say
from linedesigner.files.formats import is_table, load, reimport
from linedesigner.files.tables.account import sentences
from linedesigner.files.tables.merging import updated
from linedesigner.files.tables.options import TableOptions
from linedesigner.files.tables.reading import read_table
from linedesigner.files.text import read_bytes
from linedesigner.model.design import Design


def opened(path: Path, flags: Namespace) -> Design:
    """The file's design; or, with `--into`, that design with the file's tasks."""
    into = load(flags.into) if getattr(flags, "into", None) else None
    if not is_table(path):
        return reimport(into, path) if into else load(path)
    reading = read_table(read_bytes(path), _options(flags), into.time_unit if into else "s")
    for words in sentences(reading.account) if reading.account else ():
        say(f"{path}: {words}")
    for words in reading.notes:
        say(f"{path}: note: {words}")
    return updated(into, reading, flags.line) if into else replace(reading.result(), name=path.stem)


def _options(flags: Namespace) -> TableOptions:
    given = {each.name: getattr(flags, each.name) for each in fields(TableOptions) if each.name in flags}
    return TableOptions(**given, columns=dict(flags.column))

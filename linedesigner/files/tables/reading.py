"""Read a task table as a design, and say how it was read."""

import math
import re
from collections import defaultdict
from dataclasses import dataclass, field, replace
from pathlib import Path

from linedesigner.analysis.validation import validate
from linedesigner.editing.handwork import rebuilt
from linedesigner.files.encodings import guess_encoding, is_nearly_utf8
from linedesigner.files.tables.headers import Column, role_of
from linedesigner.files.tables.ids import Ids
from linedesigner.files.tables.layout import Table, best_header, find_table
from linedesigner.files.tables.links import column_links, links_in, matrix_links
from linedesigner.files.tables.options import Fault, Findings, TableOptions
from linedesigner.files.tables.rows import keep_task_rows, stated_cycle_time
from linedesigner.files.tables.sheets import OLD_OFFICE, ZIP, Sheet, text_sheet, workbook_sheets
from linedesigner.files.tables.tasks import TaskReader, model_name
from linedesigner.files.tables.words import is_none
from linedesigner.files.text import decode, is_unicode, read_bytes
from linedesigner.model.balance import Balance, Station, TaskRef
from linedesigner.model.checks import MOST_TASKS
from linedesigner.model.design import Design, Line, Task
from linedesigner.model.errors import DesignError
from linedesigner.model.precedence import Link, topological_order
from linedesigner.model.units import SECONDS, TimeUnit, counted, listed


@dataclass
class Reading(Findings):
    """`design` is there unless there are faults. `table` is what a preview shows, as far as the reading got."""

    sheets: list[Sheet] = field(default_factory=list)
    table: Table | None = None
    design: Design | None = None
    has_links: bool = False

    def result(self) -> Design:
        if self.design is None:
            error, more = self.faults[0].error, len(self.faults) - 1
            raise DesignError(
                error.cause + f" (and {counted(more, 'more fault')})" * bool(more), error.place, error.file
            )
        return self.design


def read_table(source: bytes | str, options: TableOptions, usual: TimeUnit = "s") -> Reading:
    """Raises nothing. `usual` is the unit of times that name none."""
    reading = Reading()
    try:
        _check(options)
        reading.sheets = sheets_of(source, options, reading)
        reading.table = find_table(_chosen_sheet(reading, options), options, reading)
        design = _design(reading, reading.table, options, usual)
        if not reading.faults:
            validate(design)
            reading.design = design
    except DesignError as error:
        reading.faults.append(Fault(None, None, error))
    reading.faults.sort(key=lambda fault: math.inf if fault.row is None else fault.row)
    if reading.table and len(reading.sheets) > 1:
        name = reading.table.sheet.name
        reading.faults = [each if each.row is None else _on_sheet(each, name) for each in reading.faults]
    return reading


def _check(options: TableOptions) -> None:
    for name, choices in (
        ("time_unit", SECONDS),
        ("decimal", ("point", "comma")),
        ("matrix", ("rows-first", "columns-first")),
    ):
        if getattr(options, name) not in (None, *choices):
            raise DesignError(f"{name} is {getattr(options, name)!r}, but must be one of {', '.join(choices)}")


def _on_sheet(fault: Fault, name: str) -> Fault:
    return fault._replace(error=DesignError(fault.error.cause, f"sheet {name}, {fault.error.place}"))


def sheets_of(source: bytes | str, options: TableOptions, findings: Findings) -> list[Sheet]:
    if isinstance(source, str):
        source, options = source.encode("utf-8", "replace"), replace(options, encoding="utf-8")
    if source.startswith(OLD_OFFICE):
        raise DesignError("this is an old .xls workbook, or one with a password; save it as .xlsx without one")
    if source.startswith(ZIP):
        return workbook_sheets(source)
    encoding = options.encoding
    if encoding is None and not is_unicode(source) and b"\0" not in source and not is_nearly_utf8(source):
        encoding = guess_encoding(
            source,
            lambda text: sum(
                role_of(cell) not in ("ignore", "id")
                for cell in re.split(r"[\t,;|\r\n]", text[:3000])
                if not cell.isascii()
            ),
        )
        findings.note(
            f"The file is not Unicode, and is read as {encoding}. If names look wrong, choose another with --encoding."
        )
    return [text_sheet(decode(source, encoding=encoding), options.separator, lambda rows: best_header(rows)[0])]


def _chosen_sheet(reading: Reading, options: TableOptions) -> Sheet:
    """The first visible one with times in it."""
    sheets = reading.sheets
    if options.sheet is not None and sheets and sheets[0].name:
        named = [each for each in sheets if each.name.casefold() == options.sheet.casefold()]
        if not (named := named or [each for number, each in enumerate(sheets, 1) if str(number) == options.sheet]):
            raise DesignError(
                f"there is no sheet {options.sheet}; the workbook has {listed(each.name for each in sheets)}"
            )
        return named[0]
    if not (filled := [each for each in sheets if each.rows]):
        raise DesignError("the table is empty")
    visible = [each for each in filled if not each.is_hidden] or filled
    scores = [best_header(each.rows)[0] for each in visible]
    likely = [each for each, score in zip(visible, scores, strict=True) if score >= min(5, max(scores))]
    best = max(likely, key=lambda each: min(6, best_header(each.rows)[0]))
    if len(likely) > 1:
        reading.note(
            f"The sheet {best.name} is read. To read "
            f"{listed((each.name for each in likely if each is not best), 4)}, use --sheet."
        )
    return best


def _design(reading: Reading, table: Table, options: TableOptions, usual: TimeUnit) -> Design:
    if not table.having("time", "model-time"):
        raise DesignError(
            "no column of task times is found; head one Time, or name it with --column, as in --column B=time"
        )
    if len(table.rows) > 2 * MOST_TASKS + 100 and not table.having("from"):
        raise DesignError(f"it has {len(table.rows):,} rows, beyond the limit of {MOST_TASKS:,} tasks")
    every_row = table.rows
    keep_task_rows(table, reading)
    if not table.rows:
        raise DesignError("the table has a header, but no tasks")
    reader = TaskReader(table, options, reading, usual)
    tasks, models, lines = reader.tasks(), reader.models(), table.cells(table.first("line"))
    _check_overflow(table, reading)
    found: list[Line] = []
    for name in dict.fromkeys(lines):
        part = replace(table, rows=[row for row, line in zip(table.rows, lines, strict=True) if line == name])
        own = [task for task, line in zip(tasks, lines, strict=True) if line == name]
        has_models = any(task.model_times is not None for task in own)
        linked = _linked(reading, part, own, options, every_row)
        found.append(
            Line(name or "L1", "straight", linked, models=models * has_models, origin=(0.0, -5.0 * len(found) or 0.0))
        )
    design = Design(tuple(found), time_unit=reader.time_unit, length_unit=reader.length_unit)
    if cycle_time := stated_cycle_time(table, reader.unit):
        design = replace(design, cycle_time=float(f"{cycle_time / SECONDS[design.time_unit]:.12g}"))
        reading.note(f"The cycle time of {design.duration(design.cycle_time or 0)} is taken from the sheet.")
    refs = [TaskRef(line or "L1", task.id) for line, task in zip(lines, tasks, strict=True)]
    stations = dict(zip(refs, table.cells(table.first("station")), strict=True))
    return _with_stations(design, stations) if table.first("station") and not reading.faults else design


def _list_columns(table: Table) -> list[Column]:
    """Those of links, each with the untitled ones after it: a list without quotation marks spills into them."""
    found: list[Column] = []
    for column in table.columns:
        if column.role in ("predecessors", "successors"):
            found.append(column)
        elif found and found[-1].index == column.index - 1 and not column.title and column.role == "ignore":
            found.append(replace(found[-1], index=column.index))
    return found


def _check_overflow(table: Table, findings: Findings) -> None:
    """In text, cells beyond the header mean that a comma has split a cell, and shifted those after it."""
    titled = max((each.index for each in table.columns if each.title), default=len(table.columns))
    if table.sheet.separator and titled not in {each.index for each in _list_columns(table)}:
        for row in (each for each in table.rows if len(table.sheet.rows[each]) > titled + 1):
            with findings.at(row, titled + 1):
                raise DesignError("it has more cells than the header; put lists and decimal commas in quotation marks")


def _linked(
    reading: Reading, table: Table, tasks: list[Task], options: TableOptions, every_row: list[int]
) -> tuple[Task, ...]:
    ids, models = (
        Ids((task.id for task in tasks), ((task.name, task.id) for task in tasks)),
        set(map(model_name, table.having("model-time"))),
    )
    links: dict[Link, set[str]] = {}  # each with the models that it holds for; "" is all
    for column in _list_columns(table):
        for row, task, cell in zip(table.rows, tasks, table.cells(column), strict=True):
            with reading.at(row, column.index, task.id):
                for other in ids.parse(cell, column.role[:-1], task.id):
                    link = (other, task.id) if column.role == "predecessors" else (task.id, other)
                    links.setdefault(link, set()).add(column.label if column.label in models else "")
    others = _other_links(reading, table, ids, options, every_row)
    reading.has_links = bool(_list_columns(table)) or others is not None
    if not reading.has_links:
        reading.note(
            "No precedence is found, so the tasks may stand in any order. If it is in another file, use --links."
        )
    before: dict[str, dict[str, set[str]]] = defaultdict(dict)
    for (one, other), own in [*links.items(), *((link, {""}) for link in others or ())]:
        before[other][one] = set() if "" in own or own == models else own

    def linked(task: Task) -> Task:
        own = before[task.id]
        by_model = {
            model: names for model in sorted(models) if (names := tuple(name for name in own if model in own[name]))
        }
        return replace(task, predecessors=tuple(own), model_predecessors=by_model or None)

    return tuple(map(linked, tasks))


def _other_links(
    reading: Reading, table: Table, ids: Ids, options: TableOptions, every_row: list[int]
) -> list[Link] | None:
    """From another file, beside the tasks, or on another sheet."""
    if options.links is not None:
        path = Path(options.links)
        try:
            sheets = sheets_of(read_bytes(path), TableOptions(), reading)
            if (found := _from_sheets(sheets, ids, options, reading, is_named=True)) is None:
                raise DesignError(
                    "no links are found; give two columns headed From and To, or a matrix of all the tasks"
                )
        except DesignError as error:
            raise error.in_file(path) from error
        return found
    if (start := table.first("from")) and (end := table.first("to")):
        return column_links(table.sheet, every_row, (start.index, end.index), ids, reading)
    if _list_columns(table):
        return None
    key = table.first("id")
    if key and (found := matrix_links(table.sheet, ids, options, reading, table.header, key.index)) is not None:
        return found
    return _from_sheets(
        [each for each in reading.sheets if each is not table.sheet and not each.is_hidden], ids, options, reading
    )


def _from_sheets(
    sheets: list[Sheet], ids: Ids, options: TableOptions, reading: Reading, is_named: bool = False
) -> list[Link] | None:
    for sheet in sheets:
        own = Findings(reading.notes)
        found = links_in(sheet, ids, options, own, is_named)
        if own.faults:
            raise _on_sheet(own.faults[0], sheet.name).error if sheet.name else own.faults[0].error
        if found is not None:
            return found
    return None


def _with_stations(design: Design, cells: dict[TaskRef, str]) -> Design:
    """As the running balance. Stations with numbers in their names go by those, and others as they are listed."""
    validate(design)
    names = list(dict.fromkeys(cell.casefold() for cell in cells.values() if not is_none(cell)))
    if all(re.search(r"\d", name) for name in names):
        names.sort(key=lambda name: [float(digits) for digits in re.findall(r"\d+", name)])
    rank = {name: number for number, name in enumerate(names, 1)}
    owners = {ref: rank[cell.casefold()] for ref, cell in cells.items() if cell.casefold() in rank}
    if not owners:
        return design
    order = {}
    for line in design.lines:
        number = {task.id: owners.get(TaskRef(line.id, task.id), len(names) + 1) for task in line.tasks}
        order[line.id] = tuple(sorted(topological_order(line), key=number.__getitem__))
    balance = rebuilt(Balance(1.0, order, (Station(()),) * len(names)), order, owners)
    longest = max(sum(map(design.time, station.tasks)) for station in balance.stations)
    balance = replace(balance, cycle_time=design.cycle_time or float(f"{longest:.12g}") or 1.0)
    return replace(design, balance=balance, running=replace(balance, by_hand=False))

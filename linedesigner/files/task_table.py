"""Task tables as delimited text, with a header row."""

import csv
import io
import re
from collections.abc import Collection, Iterable, Sequence

from linedesigner.files.cells import parse_number, parse_value_class
from linedesigner.model.design import Design, Line, Task
from linedesigner.model.errors import DesignError
from linedesigner.model.units import LengthUnit, TimeUnit, exact

HEADERS = {
    "id": ("id", "task", "taskid", "taskno", "no", "nr", "number"),
    "name": ("name", "taskname", "description"),
    "time": ("time", "tasktime", "duration", "durationsec", "seconds"),
    "predecessors": ("predecessors", "predecessor", "immediatepredecessors", "immediatepredecessor", "after"),
    "length": ("length",),
    "walk_share": ("walkshare",),
    "value_class": ("valueclass",),
    "sd": ("sd", "standarddeviation"),
}
TIME_UNITS: dict[str, TimeUnit] = {
    "": "s",
    "s": "s",
    "sec": "s",
    "seconds": "s",
    "min": "min",
    "minutes": "min",
    "h": "h",
    "tmu": "tmu",
}
LENGTH_UNITS: dict[str, LengthUnit] = {"": "m", "m": "m", "ft": "ft"}
NONE = {"", "-", "–", "—", "none", "n/a"}
FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")
PRECEDENCE_WORDS = re.compile("pred|prec|succ|follow|depend|before|next")

Rows = list[tuple[int, list[str]]]


def has_header(text: str) -> bool:
    try:
        read_header(split_rows(text)[0][1], "")
    except DesignError:
        return False
    return True


def parse_table(text: str, time_unit: TimeUnit = "s") -> Design:
    """`time_unit` is that of a time column that names none."""
    (first, header), *rows = split_rows(text)
    columns, units = read_header(header, f"row {first}")
    tasks = read_tasks(rows, columns, len(header))
    if not tasks:
        raise DesignError("the table has a header, but no tasks")
    line = Line("L1", "straight", tasks)
    return Design(
        (line,),
        time_unit=TIME_UNITS[units["time"]] if units["time"] else time_unit,
        length_unit=LENGTH_UNITS[units.get("length", "")],
    )


def split_rows(text: str) -> Rows:
    """The rows that hold anything, with their numbers."""
    top = text.lstrip().split("\n", 1)[0]
    reader = csv.reader(io.StringIO(text), delimiter=max("\t,;|", key=top.count), skipinitialspace=True, strict=True)
    try:
        rows = [(number, [unguarded(cell.strip()) for cell in row]) for number, row in enumerate(reader, 1)]
    except csv.Error as error:
        raise DesignError(f"broken table: {error}; check its quotation marks", f"line {reader.line_num}") from error
    if not (rows := [(number, row) for number, row in rows if any(row)]):
        raise DesignError("the table is empty")
    return rows


def read_header(header: list[str], place: str) -> tuple[dict[str, int], dict[str, str]]:
    columns, units = {}, {}
    for index, cell in enumerate(header):
        title, unit = [*re.split(r"[(\[]", cell.lower(), maxsplit=1), ""][:2]
        key = re.sub(r"[\W_]", "", title)
        role = next((role for role, names in HEADERS.items() if key in names), None)
        if role in columns or (role is None and PRECEDENCE_WORDS.search(key)):
            raise DesignError(f'the column "{cell}" is not understood; use id, name, time and predecessors', place)
        if role:
            columns[role], units[role] = index, unit.strip(" .)]")
    for role in ("id", "time"):
        if role not in columns:
            raise DesignError(f'no column is headed "{role}"; the first row must name the columns', place)
    for role, known in (("time", TIME_UNITS), ("length", LENGTH_UNITS), ("sd", ("", units["time"]))):
        if units.get(role, "") not in known:
            raise DesignError(f'the unit of the column "{header[columns[role]]}" is not supported', place)
    return columns, units


def read_tasks(rows: Rows, columns: dict[str, int], width: int, others: Collection[str] = ()) -> tuple[Task, ...]:
    """Predecessors may also name the tasks in `others`."""
    records, first_row = [], dict[str, int]()
    for number, row in rows:
        if any(row[width:]):
            raise DesignError("it has more cells than the header; put lists in quotation marks", f"row {number}")
        cells = {role: row[index] if index < len(row) else "" for role, index in columns.items()}
        if not cells["id"]:
            raise DesignError("the task has no id", f"row {number}")
        if first_row.setdefault(cells["id"], number) != number:
            raise DesignError(f"duplicate task id {cells['id']}, as in row {first_row[cells['id']]}", f"row {number}")
        records.append((f"row {number}, task {cells['id']}", cells))
    known = {*first_row, *others}
    return tuple(_task(cells, known, place) for place, cells in records)


def _task(cells: dict[str, str], known: Collection[str], place: str) -> Task:
    def optional(role: str, what: str) -> float | None:
        return parse_number(cells[role], what, place) if cells.get(role) else None

    share = optional("walk_share", "the walk share")
    return Task(
        id=cells["id"],
        time=parse_number(cells["time"], "the time", place),
        predecessors=parse_ids(cells.get("predecessors", ""), known, place),
        name=cells.get("name", ""),
        length=optional("length", "the length"),
        walk_share=1.0 if share is None else share,
        sd=optional("sd", "the standard deviation") or 0.0,
        value_class=parse_value_class(cells.get("value_class", ""), place),
    )


def parse_ids(text: str, known: Collection[str], place: str = "") -> tuple[str, ...]:
    """A list of predecessors. An id that holds a separator is found if it stands alone or in quotation marks."""
    text = text.strip()
    if text in known:
        return (text,)
    ids: list[str] = []
    for quoted, plain in re.findall(r'\s*"((?:[^"]|"")*)"|([^,;|\n]+)', text.strip("[]")):
        name = quoted.replace('""', '"') or plain.strip()
        ids += [name] if name in known or quoted else name.split()
    if unknown := [name for name in ids if name not in known and name.lower() not in NONE]:
        raise DesignError(f"unknown predecessor {unknown[0]}: no task has that id", place)
    return tuple(dict.fromkeys(name for name in ids if name in known))


def ids_text(ids: Iterable[str]) -> str:
    return ", ".join('"' + name.replace('"', '""') + '"' if re.search(r'[,;|"\[\]\n]', name) else name for name in ids)


def table_rows(design: Design, line: Line, tasks: Sequence[Task]) -> list[list[str]]:
    time, length = design.time_unit, design.length_unit
    columns = {
        "id": [task.id for task in tasks],
        "name": [task.name for task in tasks],
        f"time ({time})": [exact(line.times[task.id]) for task in tasks],
        "predecessors": [ids_text(task.predecessors) for task in tasks],
    }
    optional = {
        f"length ({length})": ["" if task.length is None else exact(task.length) for task in tasks],
        "walk_share": ["" if task.walk_share == 1 else exact(task.walk_share) for task in tasks],
        "value_class": [task.value_class * (task.value_class != "value-adding") for task in tasks],
        f"sd ({time})": [exact(task.sd) if task.sd else "" for task in tasks],
    }
    columns |= {title: cells for title, cells in optional.items() if any(cells)}
    return [list(columns), *map(list, zip(*columns.values(), strict=True))]


def delimited(rows: Iterable[Sequence[str]], delimiter: str = ",") -> str:
    out = io.StringIO()
    csv.writer(out, delimiter=delimiter).writerows([_guarded(cell) for cell in row] for row in rows)
    return out.getvalue()


def _guarded(cell: str) -> str:
    """An apostrophe keeps a spreadsheet from running text as a formula."""
    return "'" + cell if cell.lstrip("'").startswith(FORMULA_STARTS) else cell


def unguarded(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and cell.lstrip("'").startswith(FORMULA_STARTS) else cell

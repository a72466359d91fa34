"""Precedence that is kept outside the rows of the tasks: a list of links, or a matrix."""

from collections.abc import Iterable, Sequence
from itertools import product

from linedesigner.files.tables.headers import role_of
from linedesigner.files.tables.ids import Ids
from linedesigner.files.tables.layout import TOP_ROWS
from linedesigner.files.tables.options import Findings, TableOptions
from linedesigner.files.tables.sheets import Sheet
from linedesigner.files.tables.words import LINKS, MARKS, is_none, plain
from linedesigner.model.errors import DesignError
from linedesigner.model.precedence import Link

MARKED = {"1", "x", "y", "yes", "true", "ja", "oui", "p"}
TICKS = set("✓✔●•■*×")


def links_in(
    sheet: Sheet, ids: Ids, options: TableOptions, findings: Findings, is_named: bool = False
) -> list[Link] | None:
    """None if the sheet holds neither form. In one that the user `is_named`, two columns of ids need no titles."""
    found = matrix_links(sheet, ids, options, findings)
    return _listed_links(sheet, ids, findings, is_named) if found is None else found


def _listed_links(sheet: Sheet, ids: Ids, findings: Findings, is_named: bool) -> list[Link] | None:
    for row, cells in enumerate(sheet.rows[:TOP_ROWS]):
        roles = {role_of(cell): index for index, cell in reversed(list(enumerate(cells[:300]))) if cell}
        own = roles.get("id", roles.get("task"))
        before, after = roles.get("from", roles.get("predecessors")), roles.get("to", roles.get("successors"))
        ends = own if before is None else before, own if after is None else after
        if (before, after) != (None, None) and ends[0] is not None and ends[1] is not None and "time" not in roles:
            return column_links(sheet, range(row + 1, len(sheet.rows)), (ends[0], ends[1]), ids, findings)
    rows = [row for row, cells in enumerate(sheet.rows) if cells]
    pairs = [
        row for row in rows if len(cells := list(filter(None, sheet.rows[row]))) == 2 and all(map(ids.find, cells))
    ]
    if (
        not pairs
        or len(pairs) < len(rows) - 1 - is_named * len(rows) // 2
        or not (is_named or LINKS.within(sheet.name))
    ):
        return None
    first, last = (index for index, cell in enumerate(sheet.rows[pairs[0]]) if cell)
    findings.note("In the list of links, the task in the first column is taken to come first.")
    return column_links(sheet, range(pairs[0], len(sheet.rows)), (first, last), ids, findings)


def column_links(sheet: Sheet, rows: Iterable[int], ends: tuple[int, int], ids: Ids, findings: Findings) -> list[Link]:
    found: list[Link] = []
    for row in rows:
        lists = []
        for column in ends:
            with findings.at(row, column):
                lists.append(ids.parse(sheet.cell(row, column), "task"))
        found += product(lists[0], lists[1]) if len(lists) == 2 else ()
    return found


def matrix_columns(cells: Sequence[str], ids: Ids) -> dict[int, str]:
    """If a row names every task once, where."""
    if len(cells) < len(ids.row) or len(ids.row) < 2:
        return {}
    named = {index: name for index, cell in enumerate(cells) if cell and (name := _found(ids, cell))}
    return named if len(set(named.values())) == len(named) == len(ids.row) else {}


def _found(ids: Ids, cell: str) -> str | None:
    try:
        return ids.find(cell)
    except DesignError:
        return None


def matrix_links(
    sheet: Sheet, ids: Ids, options: TableOptions, findings: Findings, top: int | None = None, key: int | None = None
) -> list[Link] | None:
    """`top` is the row of its header and `key` the column of its ids, where they are known."""
    tops = range(min(TOP_ROWS, len(sheet.rows))) if top is None else [top]
    top, across = next(((row, own) for row in tops if (own := matrix_columns(sheet.rows[row], ids))), (0, {}))
    if not across:
        return None
    marks: list[Link] = []
    for row in range(top + 1, len(sheet.rows)):
        labels = sheet.rows[row][: min(across)] if key is None else [sheet.cell(row, key)]
        if name := next(filter(None, (_found(ids, cell) for cell in labels if cell)), None):
            for column, cell in enumerate(sheet.rows[row]):
                if cell not in ("", "0", "-1") and column in across and across[column] != name:
                    with findings.at(row, column, name):
                        marks += [(name, across[column])] * _is_marked(cell)
    return _directed(marks, ids, options, findings)


def _is_marked(cell: str) -> bool:
    if cell in TICKS or plain(cell) in MARKED:
        return True
    if is_none(cell) or plain(cell) in MARKS:
        return False
    raise DesignError(f'"{cell}" stands in the precedence matrix, which should hold only 1 or x for a link')


def _directed(marks: list[Link], ids: Ids, options: TableOptions, findings: Findings) -> list[Link]:
    """Both directions are in use. Tasks are nearly always listed in a working order, which tells which it is."""
    forwards = {ids.row[row] < ids.row[column] for row, column in marks}
    if options.matrix is None and len(forwards) > 1:
        raise DesignError(
            "the precedence matrix has marks on both sides of its diagonal, so it could be read either way; "
            "say --matrix rows-first if a row's task comes before a column's, or else --matrix columns-first"
        )
    rows_first = options.matrix == "rows-first" if options.matrix else forwards != {False}
    if options.matrix is None:
        findings.note(f"In the precedence matrix, a {'row' if rows_first else 'column'}'s task is taken to come first.")
    return marks if rows_first else [(column, row) for row, column in marks]

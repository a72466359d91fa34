"""The workbook that a new user fills in with their tasks."""

import io
import os
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from linedesigner.files.text import write_bytes
from linedesigner.model.errors import DesignError

if TYPE_CHECKING:
    from openpyxl.worksheet.worksheet import Worksheet

HEADER_ROW, LAST_ROW = 6, 306
ACCENT, PALE, RULED, MUTED = "1F5FA8", "EAF1FA", "D5DBE3", "5B6675"
TEXT, NUMBER = "@", "General"  # a list such as 1,2 or 1-3 stays as typed only in a cell that is set to text


class Heading(NamedTuple):
    title: str
    width: int
    format: str
    help: str


HEADINGS = (
    Heading("Task", 16, TEXT, "A short id, different for each task."),
    Heading("Description", 34, TEXT, "What the operator does. Optional."),
    Heading("Time (s)", 11, NUMBER, "Seconds for one unit. For minutes, change (s) in the title to (min)."),
    Heading(
        "Predecessors",
        18,
        TEXT,
        "The ids of the tasks that must be done first, with commas between them. If you do not know them, empty the "
        "column: the import then offers the order of the rows, or of today's stations.",
    ),
    Heading("Station", 11, TEXT, "Where the task is done today. Leave it empty for a new line."),
    Heading("Key points", 32, TEXT, "Printed on the operator's page. Optional."),
    Heading("Safety note", 26, TEXT, "Printed on the operator's page. Optional."),
)
EXAMPLES = (
    ("A", "Place the base in the fixture", 12, None, "1", "Label faces you", None),
    ("B", "Fit the motor", 28, "A", "1", None, "Lift with both hands"),
    ("C", "Fit the switch", 15, "A", "2", None, None),
    ("D", "Connect the wires", 32, "B, C", "2", "Tug each wire once", None),
    ("E", "Screw on the cover", 24, "D", "3", "Tighten crosswise", None),
    ("F", "Test and pack", 30, "E", "3", None, "Close the guard first"),
)
STEPS = (
    "On the sheet Tasks, replace the illustrative rows with your own, one task to a row.",
    "Above them, enter the seconds between one finished unit and the next, or leave that for later.",
    "Save the workbook, and open it in Line Designer or drop it on the window.",
)


def save_template(path: str | os.PathLike[str]) -> None:
    """Write an `.xlsx` workbook to fill in with tasks. An existing file is refused, as it may have been filled in."""
    path = Path(path)
    if path.suffix.lower() != ".xlsx":
        raise DesignError("the template is a workbook, so its name must end in .xlsx", file=str(path))
    if os.path.lexists(path):
        raise DesignError("it exists already; choose another name", file=str(path))
    write_bytes(path, template_bytes())


def template_bytes() -> bytes:
    import openpyxl

    book, out = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.worksheets[0])
    tasks, guide = book.create_sheet("Tasks"), book.create_sheet("Guide")
    _begin(tasks, "Your line", "The rows below are illustrative. Replace them with your own; the next sheet tells how.")
    _write_cycle_time(tasks)
    _write_tasks(tasks)
    _begin(guide, "How to fill it in", "Only the times are needed. You may add rows, and columns of your own.")
    _write_guide(guide)
    book.save(out)
    return out.getvalue()


def _begin(sheet: "Worksheet", title: str, remark: str) -> None:
    from openpyxl.styles import Font

    sheet.sheet_view.showGridLines = False
    sheet.page_setup.orientation, sheet.page_setup.fitToHeight = "landscape", 0
    sheet.sheet_properties.pageSetUpPr.fitToPage = True  # type: ignore[union-attr]
    sheet.cell(1, 1, title).font = Font(name="Calibri", size=16, bold=True, color=ACCENT)
    sheet.cell(2, 1, remark).font = Font(name="Calibri", size=11, color=MUTED)
    sheet.row_dimensions[1].height = 26


def _write_cycle_time(sheet: "Worksheet") -> None:
    from openpyxl.styles import Alignment, Font, PatternFill

    sheet.cell(4, 1, "Cycle time (s)").font = Font(name="Calibri", size=11, bold=True)
    cell = sheet.cell(4, 2, 60)
    cell.fill, cell.alignment = PatternFill("solid", fgColor=PALE), Alignment(horizontal="left", indent=1)


def _write_tasks(sheet: "Worksheet") -> None:
    from openpyxl.styles import Alignment, Border, Font, PatternFill, Side

    ruled = Border(bottom=Side("thin", color=RULED))
    for index, heading in enumerate(HEADINGS, 1):
        aligned = Alignment(horizontal="right" if heading.format == NUMBER else "left", vertical="center", indent=1)
        title = sheet.cell(HEADER_ROW, index, heading.title)
        title.font = Font(name="Calibri", size=11, bold=True, color="FFFFFF")
        title.fill, title.alignment = PatternFill("solid", fgColor=ACCENT), aligned
        sheet.column_dimensions[title.column_letter].width = heading.width
        for row in range(HEADER_ROW + 1, LAST_ROW + 1):
            cell = sheet.cell(row, index)
            cell.number_format, cell.border, cell.alignment = heading.format, ruled, aligned
    for row, example in enumerate(EXAMPLES, HEADER_ROW + 1):
        for index, value in enumerate(example, 1):
            sheet.cell(row, index, value)
    sheet.row_dimensions[HEADER_ROW].height = 22
    sheet.freeze_panes = f"A{HEADER_ROW + 1}"
    sheet.print_title_rows = f"{HEADER_ROW}:{HEADER_ROW}"


def _write_guide(sheet: "Worksheet") -> None:
    from openpyxl.styles import Alignment, Font, PatternFill

    sheet.column_dimensions["A"].width, sheet.column_dimensions["B"].width = 18, 100
    steps = list(zip(("First", "Then", "Last"), STEPS, strict=True))
    columns = [(heading.title, heading.help) for heading in HEADINGS]
    for first, entries in ((4, steps), (5 + len(steps), columns)):
        for row, (name, words) in enumerate(entries, first):
            key, text = sheet.cell(row, 1, name), sheet.cell(row, 2, words)
            key.font, key.fill = Font(name="Calibri", size=11, bold=True), PatternFill("solid", fgColor=PALE)
            key.alignment = text.alignment = Alignment(vertical="center", wrap_text=True, indent=1, horizontal="left")
            sheet.row_dimensions[row].height = 22 + 15 * (len(words) // 100)

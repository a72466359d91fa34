"""Which sheet holds the tasks."""

from typing import TYPE_CHECKING

from linedesigner.files.tables.layout import best_header
from linedesigner.files.tables.options import TableOptions
from linedesigner.files.tables.sheets.grid import Sheet
from linedesigner.model.errors import DesignError
from linedesigner.model.units import listed

if TYPE_CHECKING:
    from linedesigner.files.tables.reading import Reading


def chosen_sheet(reading: "Reading", options: TableOptions) -> Sheet:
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

"""Print a report through the system's print dialog."""

from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QWidget

from linedesigner.model.errors import DesignError
from linedesigner.reports.printing import DOTS, Printout


def choose_printer(parent: QWidget, printout: Printout) -> QPrinter | None:
    """The printer as the user has set it up, or None if they cancel."""
    printer = QPrinter()
    printer.setDocName(printout.report.title)
    printer.setPageSize(printout.layout.pageSize())
    printer.setPageOrientation(printout.layout.orientation())
    dialog = QPrintDialog(printer, parent)
    dialog.setMinMax(1, len(printout.pages))
    is_accepted = dialog.exec()
    dialog.deleteLater()
    return printer if is_accepted else None


def print_pages(printout: Printout, printer: QPrinter) -> None:
    """Print the pages, in the order and the number of copies, that were chosen for `printer`."""
    ranges = printer.pageRanges()
    indices = [index for index in range(len(printout.pages)) if ranges.isEmpty() or ranges.contains(index + 1)]
    if not indices:
        raise DesignError("the report has none of the chosen pages")
    if printer.pageOrder() == QPrinter.PageOrder.LastPageFirst:
        indices.reverse()
    printer.setResolution(DOTS)
    printout.print_on(printer, indices * (1 if printer.supportsMultipleCopies() else printer.copyCount()))

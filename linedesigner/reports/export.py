"""Write a report to a file."""

from pathlib import Path

from PySide6.QtCore import QBuffer, QMarginsF, QRectF
from PySide6.QtGui import QColor, QImage, QImageWriter, QPageLayout, QPageSize, QPainter, QPdfWriter

from linedesigner.analysis.evaluate import evaluate
from linedesigner.drawing.scene import Scene
from linedesigner.files.formats import FilePath
from linedesigner.files.text import write_bytes
from linedesigner.model.design import Design
from linedesigner.model.errors import DesignError
from linedesigner.reports.headless import ensure_application
from linedesigner.reports.pages import Page, body_of, paint_page, paint_poster, report_pages
from linedesigner.reports.sections import Report
from linedesigner.solvers.result import Result
from linedesigner.solvers.solve import solve

DPI = 96  # pyqtgraph is garbled at higher resolutions; the output is vectors all the same
POSTER = QRectF(0, 0, 1200, 1200)
POSTER_SCALE = 2
HINTS = QPainter.RenderHint.Antialiasing | QPainter.RenderHint.TextAntialiasing


def check_suffix(path: Path) -> None:
    if path.suffix.lower() not in WRITERS:
        raise DesignError(f"a report cannot be written as this kind of file; use {', '.join(WRITERS)}", file=str(path))


def export_design(design: Design, path: FilePath, result: Result | None = None) -> None:
    check_suffix(Path(path))
    if design.balance is None:
        result = solve(design)
        design = result.design
        if result.balance is None:
            raise DesignError(result.message)
    export_report(Report(Scene(design, evaluate(design)), result), Path(path))


def export_report(report: Report, path: Path) -> None:
    check_suffix(path)
    ensure_application()
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    WRITERS[path.suffix.lower()](report, buffer)
    write_bytes(path, bytes(buffer.data().data()))


def _write_pdf(report: Report, buffer: QBuffer) -> None:
    writer = QPdfWriter(buffer)
    writer.setResolution(DPI)
    writer.setTitle(report.title)
    writer.setCreator("Line Designer")
    writer.setPageLayout(
        QPageLayout(QPageSize(QPageSize.PageSizeId.A4), QPageLayout.Orientation.Landscape, QMarginsF())
    )
    sheet = QRectF(0, 0, writer.width(), writer.height())
    pages = report_pages(report, body_of(sheet))
    with QPainter(writer) as painter:
        painter.setRenderHints(HINTS)
        for number, page in enumerate(pages, 1):
            if number > 1:
                writer.newPage()
            paint_page(painter, sheet, report, page, f"Line Designer · page {number} of {len(pages)}")


def _write_png(report: Report, buffer: QBuffer) -> None:
    image = QImage((POSTER.size() * POSTER_SCALE).toSize(), QImage.Format.Format_RGB32)
    image.fill(QColor(report.scene.theme.canvas))
    with QPainter(image) as painter:
        painter.setRenderHints(HINTS)
        painter.scale(POSTER_SCALE, POSTER_SCALE)
        page = Page("Summary", lambda painter, box: paint_poster(painter, box, report))
        paint_page(painter, POSTER, report, page, "Line Designer")
    QImageWriter(buffer, b"png").write(image)


WRITERS = {".pdf": _write_pdf, ".png": _write_png}

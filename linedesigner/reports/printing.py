"""Paint a report as PDF, PNG or SVG."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import QBuffer, QMarginsF, QPointF, QRectF, QSizeF
from PySide6.QtGui import QColor, QImage, QPagedPaintDevice, QPageLayout, QPageSize, QPainter, QPdfWriter
from PySide6.QtSvg import QSvgGenerator

from linedesigner.drawing.scene import Scene
from linedesigner.drawing.theme import LIGHT, family
from linedesigner.model.errors import DesignError
from linedesigner.reports.contents import Contents
from linedesigner.reports.headless import ensure_application
from linedesigner.reports.pages.frame import Page, body_of, paint_page
from linedesigner.reports.pages.pagination import report_pages
from linedesigner.reports.settings import SECTIONS, VIEWS, ReportSettings
from linedesigner.reports.views import paint_view, size_of

DOTS = 96  # to the inch: pyqtgraph is garbled at higher resolutions; the output is vectors all the same
HINTS = QPainter.RenderHint.Antialiasing | QPainter.RenderHint.TextAntialiasing
PAGE_SIZES = {"a4": QPageSize.PageSizeId.A4, "a3": QPageSize.PageSizeId.A3, "letter": QPageSize.PageSizeId.Letter}
MOST_PIXELS = 250_000_000


class Printout:
    """A report's pages. On A3 they are those of A4, enlarged to be read from further away."""

    def __init__(self, report: Contents, settings: ReportSettings) -> None:
        ensure_application()
        self.report = report
        self.layout, own = (
            QPageLayout(QPageSize(PAGE_SIZES[paper]), QPageLayout.Orientation.Landscape, QMarginsF())
            for paper in (settings.paper, settings.paper.replace("a3", "a4"))
        )
        self.sheet = QRectF(own.fullRectPixels(DOTS))
        self.pages = report_pages(
            report, SECTIONS if settings.sections is None else settings.sections, body_of(self.sheet)
        )

    def paint(self, painter: QPainter, index: int) -> None:
        paint_page(
            painter,
            self.sheet,
            self.report,
            self.pages[index],
            f"Line Designer · page {index + 1} of {len(self.pages)}",
        )

    def image(self, index: int, scale: float) -> QImage:
        return _image(self.sheet.size(), scale, partial(self.paint, index=index))

    def pdf(self) -> bytes:
        if not self.pages:
            raise DesignError("none of the chosen sections has anything to show")
        buffer = _buffer()
        writer = QPdfWriter(buffer)
        writer.setResolution(DOTS)
        writer.setTitle(self.report.title)
        writer.setCreator("Line Designer")
        writer.setPageLayout(self.layout)
        self.print_on(writer, range(len(self.pages)))
        return bytes(buffer.data().data())

    def print_on(self, device: QPagedPaintDevice, indices: Sequence[int]) -> None:
        """Paint these pages on a printer or a PDF, each as large as fits."""
        painter = QPainter()
        if not painter.begin(device):
            raise DesignError("printing could not be started; check the printer, or export a PDF")
        with painter:
            painter.setRenderHints(HINTS)
            painter.scale(*[min(device.width() / self.sheet.width(), device.height() / self.sheet.height())] * 2)
            for count, index in enumerate(indices):
                if count and not device.newPage():
                    raise DesignError("printing stopped before the last page")
                self.paint(painter, index)


def _buffer() -> QBuffer:
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    return buffer


def _image(size: QSizeF, scale: float, paint: Callable[[QPainter], None]) -> QImage:
    pixels = (size * scale).toSize()
    if pixels.width() * pixels.height() > MOST_PIXELS or max(pixels.width(), pixels.height()) > 32_000:
        raise DesignError(
            f"a picture of {pixels.width():,} × {pixels.height():,} pixels is too large; choose a lower "
            "resolution, or SVG"
        )
    image = QImage(pixels, QImage.Format.Format_RGB32)
    image.fill(QColor(LIGHT.canvas))
    with QPainter(image) as painter:
        painter.setRenderHints(HINTS)
        painter.scale(scale, scale)
        paint(painter)
    image.setDotsPerMeterX(round(scale * DOTS / 0.0254))
    image.setDotsPerMeterY(image.dotsPerMeterX())
    return image


def _paint_picture(report: Contents, view: str, painter: QPainter) -> None:
    paint = partial(paint_view, view=view, report=report, scene=Scene(report.design, report.evaluation))
    sheet = QRectF(QPointF(), size_of(view, report))
    paint_page(painter, sheet, report, Page(VIEWS[view], paint), "Line Designer", has_title_block=False)


def picture(report: Contents, view: str, dpi: int) -> QImage:
    ensure_application()
    return _image(size_of(view, report), dpi / DOTS, partial(_paint_picture, report, view))


def svg(report: Contents, view: str) -> bytes:
    ensure_application()
    buffer, generator, box = (
        _buffer(),
        QSvgGenerator(QSvgGenerator.SvgVersion.Svg11),
        QRectF(QPointF(), size_of(view, report)),
    )
    generator.setOutputDevice(buffer)
    generator.setResolution(DOTS)
    generator.setSize(box.size().toSize())
    generator.setViewBox(box)
    generator.setTitle(VIEWS[view])
    with QPainter(generator) as painter:
        painter.fillRect(box, QColor(LIGHT.canvas))
        _paint_picture(report, view, painter)
    # Whoever opens it may not have the typeface.
    return bytes(buffer.data().data()).replace(
        f'font-family="{family()}"'.encode(), f'font-family="{family()}, Arial, sans-serif"'.encode()
    )

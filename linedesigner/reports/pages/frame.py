"""The frame of a page: its title, its footer and its margins."""

from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtCore import QLineF, QRectF
from PySide6.QtGui import QPainter

from linedesigner.drawing.strokes import LEFT, RIGHT, text, text_width
from linedesigner.drawing.theme import LIGHT, pen
from linedesigner.reports.contents import Contents
from linedesigner.reports.pages.blocks import size_to_fit

MARGIN = 38


class Page(NamedTuple):
    title: str
    paint: Callable[[QPainter, QRectF], None]


def body_of(sheet: QRectF) -> QRectF:
    return sheet.adjusted(MARGIN, MARGIN + 42, -MARGIN, -MARGIN - 14)


def paint_page(painter: QPainter, sheet: QRectF, report: Contents, page: Page, footer: str) -> None:
    theme, body = LIGHT, body_of(sheet)
    head = QRectF(body.x(), sheet.y() + MARGIN - 6, body.width(), 30)
    room = min(text_width(page.title, 14), head.width() / 2)
    text(
        painter,
        head.adjusted(0, 0, -room - 10, 0),
        report.title,
        theme.text,
        size_to_fit(report.title, head.width() - room - 10, 20),
        True,
        LEFT,
    )
    text(painter, head.adjusted(head.width() - room, 0, 0, 0), page.title, theme.muted, 14, align=RIGHT)
    painter.setPen(pen(theme.border))
    painter.drawLine(QLineF(head.left(), head.bottom() + 4, head.right(), head.bottom() + 4))
    foot = QRectF(body.x(), body.bottom() + 10, body.width(), 14)
    text(painter, foot.adjusted(0, 0, -200, 0), report.design.description, theme.muted, 10, align=LEFT)
    text(painter, foot, footer, theme.muted, 10, align=RIGHT)
    page.paint(painter, body)

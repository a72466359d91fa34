"""Tables that wrap their text and run on over pages."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QColor, QPainter

from linedesigner.drawing import strokes
from linedesigner.drawing.strokes import LEFT, RIGHT, text
from linedesigner.drawing.theme import Theme, pen

LINE_HEIGHT = 17
HEADER_HEIGHT = 24
SIZE = 11


class Column(NamedTuple):
    """A table's column. One without a `width` holds text, and shares the remaining width.

    One with a `width` holds figures, unless it `is_text`.
    """

    title: str
    width: float | None = None
    is_text: bool = False


@dataclass(frozen=True)
class Row:
    """A table's row. One with a `station` heads a group, and shows that station's badge."""

    cells: Sequence[str]
    station: int | None = None
    is_faulty: bool = False
    is_aside: bool = False


class Table:
    def __init__(self, columns: Sequence[Column], rows: Sequence[Row], width: float, theme: Theme) -> None:
        self.columns, self.theme = columns, theme
        free = (width - 28 - sum(each.width or 0 for each in columns)) / sum(not each.width for each in columns)
        self.widths = [each.width or free for each in columns]
        self.rows = [line for row in rows for line in self._lines(row)]

    def _lines(self, row: Row) -> Iterator[Row]:
        cells = [
            strokes.wrapped(cell, (width - 10) * 0.93, SIZE) for cell, width in zip(row.cells, self.widths, strict=True)
        ]
        for index in range(max(map(len, cells))):
            line = [cell[index] if index < len(cell) else "" for cell in cells]
            yield Row(line, None if index else row.station, row.is_faulty, row.is_aside)

    def pages(self, height: float, first_height: float | None = None) -> Iterator[list[Row]]:
        """The rows of each page. A group moves to the next page rather than break, unless it is longer than a page."""
        room, rest = first_height or height, self.rows
        while rest:
            most, room = max(1, int((room - HEADER_HEIGHT) // LINE_HEIGHT)), height
            breaks = [index for index, row in enumerate(rest[: most + 1]) if row.station and index]
            count = breaks[-1] if breaks and len(rest) > most else most
            yield rest[:count]
            rest = rest[count:]

    def height(self, rows: Sequence[Row]) -> float:
        return HEADER_HEIGHT + LINE_HEIGHT * len(rows)

    def paint(self, painter: QPainter, box: QRectF, rows: Sequence[Row]) -> None:
        header = QRectF(box.x(), box.y(), box.width(), HEADER_HEIGHT - 4)
        self._write(painter, header, [column.title for column in self.columns], self.theme.muted, bold=False)
        painter.setPen(pen(self.theme.border))
        painter.drawLine(QLineF(header.bottomLeft(), header.bottomRight()))
        for index, row in enumerate(rows):
            line = QRectF(box.x(), box.y() + HEADER_HEIGHT + index * LINE_HEIGHT, box.width(), LINE_HEIGHT)
            if row.station:
                painter.fillRect(line, self.theme.tint(self.theme.station(row.station), 0.14))
                strokes.badge(painter, QPointF(line.x() + 12, line.center().y()), row.station, self.theme, 7.5)
            colour = self.theme.danger if row.is_faulty else self.theme.muted if row.is_aside else self.theme.text
            self._write(painter, line, row.cells, colour, bool(row.station))

    def _write(self, painter: QPainter, line: QRectF, cells: Sequence[str], colour: str, bold: bool) -> None:
        x = line.x() + 28
        for cell, column, width in zip(cells, self.columns, self.widths, strict=True):
            box = QRectF(x, line.y(), width - 8, line.height())
            text(painter, box, cell, QColor(colour), SIZE, bold, RIGHT if column.width and not column.is_text else LEFT)
            x += width

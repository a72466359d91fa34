"""The signs for a station's limits: a green disc with a tick, an amber triangle, and a red square with a cross."""

from PySide6.QtCore import QPointF
from PySide6.QtGui import QColor, QPainter, QPolygonF

from linedesigner.drawing.strokes import NO_PEN, around, polyline
from linedesigner.drawing.theme import Theme, pen
from linedesigner.rules.limits import Level

AMBER = "#f2b01e"
SIGN_WIDTH = 15
STROKES: dict[Level, list[list[tuple[float, float]]]] = {
    "green": [[(-2.6, 0.2), (-0.7, 2.1), (2.7, -2)]],
    "amber": [[(0, -2), (0, 1)], [(0, 3.3), (0, 3.4)]],
    "red": [[(-2.3, -2.3), (2.3, 2.3)], [(-2.3, 2.3), (2.3, -2.3)]],
}


def level_colour(level: Level, theme: Theme) -> str:
    """The colour for words and lines."""
    return {"green": theme.good, "amber": theme.caution, "red": theme.danger}[level]


def paint_level(painter: QPainter, centre: QPointF, level: Level, theme: Theme) -> None:
    painter.setPen(NO_PEN)
    painter.setBrush(QColor(AMBER if level == "amber" else level_colour(level, theme)))
    if level == "green":
        painter.drawEllipse(centre, 5.5, 5.5)
    elif level == "amber":
        painter.drawPolygon(QPolygonF([centre + QPointF(x, y) for x, y in ((-6.8, 5.5), (0, -6.5), (6.8, 5.5))]))
    else:
        painter.drawRoundedRect(around(centre, 11, 11), 1.5, 1.5)
    ink = pen("#1c2430" if level == "amber" else theme.canvas, 1.5)
    for stroke in STROKES[level]:
        polyline(painter, [centre + QPointF(x, y) for x, y in stroke], ink)

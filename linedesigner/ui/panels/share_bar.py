"""A small stacked bar of work, walking and idle time, with their figures."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from linedesigner.analysis.shares import Shares
from linedesigner.drawing.strokes import LEFT, text
from linedesigner.drawing.theme import LIGHT, Theme
from linedesigner.solvers.summary import SHARE_MEANINGS
from linedesigner.ui.widgets.style import tooltip

COLUMN = 57
BAR_HEIGHT = 7
SWATCH = 6


class ShareBar(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.shares: Shares | None = None
        self._theme, self._walks = LIGHT, True
        self.setFixedSize(3 * COLUMN, 44)
        self.setAccessibleName("Shares of the operators' time")
        self.setToolTip(tooltip("\n".join(f"{name}: {meaning}" for name, meaning in SHARE_MEANINGS.items())))

    def present(self, shares: Shares | None, walks: bool, theme: Theme) -> None:
        """`shares` is None while there is no balance. Walking is left out unless the design `walks`."""
        self.shares, self._walks, self._theme = shares, walks, theme
        self.setAccessibleDescription(", ".join(f"{value} {name}" for name, value in self.figures.items()))
        self.update()

    @property
    def figures(self) -> dict[str, str]:
        values = self.shares.words() if self.shares else ["–"] * 3
        every = zip(Shares._fields, values, strict=True)
        return {name: value for name, value in every if self._walks or name != "walking"}

    def paintEvent(self, event: QPaintEvent) -> None:
        theme, figures = self._theme, self.figures
        colours = {"work": theme.accent, "walking": theme.caution, "idle": theme.tint(theme.muted, 0.45)}
        with QPainter(self) as painter:
            painter.fillRect(QRectF(0, 1, self.width(), BAR_HEIGHT), QColor(theme.border))
            left = 0.0
            for name, share in self.shares._asdict().items() if self.shares else ():
                painter.fillRect(QRectF(left, 1, share * self.width(), BAR_HEIGHT), QColor(colours[name]))
                left += share * self.width()
            width = self.width() / len(figures)
            for index, (name, value) in enumerate(figures.items()):
                x = index * width
                text(painter, QRectF(x, 11, width, 17), value, theme.text, 13, True, LEFT)
                painter.fillRect(QRectF(x, 33, SWATCH, SWATCH), QColor(colours[name]))
                text(painter, QRectF(x + SWATCH + 3, 28, width - SWATCH - 3, 15), name, theme.muted, 11, align=LEFT)

"""A picture of one layout of the floor, with its figures."""

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QAbstractButton, QSizePolicy

from linedesigner.drawing import strokes
from linedesigner.drawing.camera import Camera
from linedesigner.drawing.floor.picture import FloorPicture
from linedesigner.drawing.scene import Scene
from linedesigner.drawing.strokes import LEFT, RIGHT, text
from linedesigner.drawing.theme import Theme, pen
from linedesigner.model.units import number
from linedesigner.solvers.arranging.layout import Layout
from linedesigner.ui.widgets.style import tooltip

FIGURES_WIDTH = 140


def figures(layout: Layout, today: Layout | None) -> list[tuple[str, str, float]]:
    """The title and the value of each figure, and by how much it exceeds today's."""
    unit = layout.result.design.length_unit
    own, old = ((each.operators, round(each.walking, 1), round(each.area)) for each in (layout, today or layout))
    rows = zip(("Operators", "Walking per cycle", "Floor area"), ("", f" {unit}", f" {unit}²"), own, old, strict=True)
    return [(title, f"{number(value, 9)}{suffix}", round(value - before, 1)) for title, suffix, value, before in rows]


class LayoutCard(QAbstractButton):
    """It keeps its place in the dialog while it is hidden, so that the cards do not jump as layouts come in."""

    def __init__(self, title: str, theme: Theme) -> None:
        super().__init__()
        self.theme, self.fault = theme, ""
        self.figures: list[tuple[str, str, float]] = []
        self._picture: FloorPicture | None = None
        self.setText(title)
        self.setMinimumSize(300, 164)
        policy = QSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        policy.setRetainSizeWhenHidden(True)
        self.setSizePolicy(policy)
        self.setAttribute(Qt.WidgetAttribute.WA_Hover)

    def display(self, layout: Layout, today: Layout | None = None, fault: str = "") -> None:
        """A `fault` is shown in place of the figures."""
        assert layout.result.evaluation
        self._picture = FloorPicture(Scene(layout.result.design, layout.result.evaluation, self.theme))
        self.figures, self.fault = [] if fault else figures(layout, today), fault
        self.setToolTip(tooltip(fault))
        self.setAccessibleDescription(fault or ", ".join(f"{title} {value}" for title, value, _ in self.figures))
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        theme, box = self.theme, QRectF(self.rect()).adjusted(1, 1, -1, -1)
        is_pointed_at = self.isCheckable() and (self.underMouse() or self.hasFocus())
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            outline = theme.accent if self.isChecked() or is_pointed_at else theme.border
            painter.setPen(pen(outline, 2.2 if self.isChecked() else 1))
            painter.setBrush(QColor(theme.canvas))
            painter.drawRoundedRect(box, 8, 8)
            if self._picture:
                area = box.adjusted(12, 12, -FIGURES_WIDTH - 28, -12)
                self._picture.paint_sketch(painter, Camera.fitting(self._picture.bounds, area, up=-1, largest=1e9))
            self._paint_figures(painter, QRectF(box.right() - FIGURES_WIDTH - 12, 11, FIGURES_WIDTH, 18))

    def _paint_figures(self, painter: QPainter, top: QRectF) -> None:
        theme = self.theme
        text(painter, top, self.text(), theme.accent if self.isChecked() else theme.text, 13, True, LEFT)
        for index, words in enumerate(strokes.wrapped(self.fault, top.width(), 11, 8) if self.fault else ()):
            text(painter, top.translated(0, 24 + 15 * index), words, theme.danger, 11, align=LEFT)
        for index, (title, value, change) in enumerate(self.figures):
            text(painter, top.translated(0, 26 + 40 * index), title, theme.muted, 11, align=LEFT)
            row = top.translated(0, 42 + 40 * index)
            text(painter, row, value, theme.text, 14, True, LEFT)
            if change:
                words = ("+" if change > 0 else "\N{MINUS SIGN}") + number(abs(change), 9)
                text(painter, row, words, theme.caution if change > 0 else theme.good, 12, True, RIGHT)

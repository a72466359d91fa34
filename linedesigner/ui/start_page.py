"""The first thing seen: samples to open, and ways to begin."""

from pathlib import Path

from PySide6.QtCore import QRectF, QSize, Qt, Signal
from PySide6.QtGui import QAction, QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QAbstractButton, QGridLayout, QPushButton, QScrollArea

from linedesigner.analysis.evaluate import evaluate_valid
from linedesigner.drawing import strokes
from linedesigner.drawing.camera import Camera
from linedesigner.drawing.floor.picture import FloorPicture
from linedesigner.drawing.scene import Scene
from linedesigner.drawing.strokes import LEFT, text
from linedesigner.drawing.theme import pen
from linedesigner.files.bundled import samples
from linedesigner.files.formats import load
from linedesigner.model.balance import Balance
from linedesigner.ui.solving.live_balance import LiveBalance
from linedesigner.ui.widgets.style import boxed, column, label, menu_text, row, tooltip

CARD = QSize(236, 196)
ACROSS = 4


class SampleCard(QAbstractButton):
    def __init__(self, path: Path, live: LiveBalance) -> None:
        super().__init__()
        self.live, self.design = live, load(path)
        self.evaluation = evaluate_valid(self.design, self.design.balance or Balance(1, {}, ()))
        self.setText(self.design.name)
        self.setToolTip(tooltip(self.design.description))
        self.setFixedSize(CARD)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setAttribute(Qt.WidgetAttribute.WA_Hover)

    def paintEvent(self, event: QPaintEvent) -> None:
        theme, box = self.live.theme, QRectF(self.rect()).adjusted(1, 1, -1, -1)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(pen(theme.accent, 1.6) if self.underMouse() or self.hasFocus() else pen(theme.border))
            painter.setBrush(QColor(theme.canvas))
            painter.drawRoundedRect(box, 8, 8)
            picture = FloorPicture(Scene(self.design, self.evaluation, theme))
            area = QRectF(16, 14, box.width() - 30, 96)
            picture.paint_sketch(painter, Camera.fitting(picture.bounds, area, up=-1, largest=1e9))
            text(painter, QRectF(13, 120, box.width() - 24, 18), self.design.name, theme.text, 13, True, LEFT)
            for index, words in enumerate(strokes.wrapped(self.design.description, box.width() - 24, 11, 3)):
                text(painter, QRectF(13, 141 + 15 * index, box.width() - 24, 15), words, theme.muted, 11, align=LEFT)


class StartPage(QScrollArea):
    chosen = Signal(object)

    def __init__(self, live: LiveBalance, ways: list[QAction]) -> None:
        super().__init__()
        self.cards, grid = [], QGridLayout()
        grid.setSpacing(14)
        for index, path in enumerate(samples()):
            card = SampleCard(path, live)
            card.clicked.connect(lambda _=False, path=path: self.chosen.emit(path))
            grid.addWidget(card, *divmod(index, ACROSS))
            self.cards.append(card)
        self.buttons = [QPushButton(way.iconText()) for way in ways]
        for button, way in zip(self.buttons, ways, strict=True):
            button.clicked.connect(way.trigger)
        self.buttons[0].setProperty("role", "primary")
        self._recent_heading = label("Recent", "heading")
        self.recent = row(self._recent_heading, None)
        self.links: list[QPushButton] = []
        heading = column(
            label("Line Designer", "title"), label("Balance straight and U-shaped lines, with real walking.", "muted")
        )
        page = column(
            None,
            row(heading, None, *self.buttons),
            self.recent,
            label("Samples", "heading"),
            grid,
            None,
            margins=(20, 20),
            spacing=14,
        )
        self.setWidget(boxed(row(None, page, None)))
        self.setWidgetResizable(True)

    def list_recent(self, paths: list[Path]) -> None:
        for link in self.links:
            link.deleteLater()
        self.links = [QPushButton(menu_text(strokes.elided(path.name, 170))) for path in paths[:4]]
        for index, (link, path) in enumerate(zip(self.links, paths, strict=False), 1):
            link.setToolTip(tooltip(str(path)))
            link.clicked.connect(lambda _=False, path=path: self.chosen.emit(path))
            self.recent.insertWidget(index, link)
        self._recent_heading.setVisible(bool(paths))

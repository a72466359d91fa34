"""A picture that can be zoomed, panned and pointed at."""

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt
from PySide6.QtGui import (
    QColor,
    QHelpEvent,
    QKeySequence,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QResizeEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QToolTip, QWidget

from linedesigner.drawing.camera import Camera
from linedesigner.drawing.scene import Scene
from linedesigner.ui.document import Document
from linedesigner.ui.gestures import Gesture, GestureRunner, Keys
from linedesigner.ui.live import LiveBalance
from linedesigner.ui.style import action, tooltip

ZOOM_STEP = 1.25


class Canvas(QWidget):
    """It keeps its whole picture in view until the user zooms or pans."""

    scales = (0.01, 4.0)

    def __init__(self, document: Document, live: LiveBalance) -> None:
        super().__init__()
        self.document, self.live = document, live
        self.camera, self.keeps_fit = Camera(), True
        self.runner = GestureRunner(self)
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setMinimumSize(200, 110)
        self.fit_action = action(self, "Fit", self.fit, "Ctrl+0", "fit-to-screen-outline", "Fit everything in view")
        zoom_in = action(self, "Zoom in", lambda: self.zoom(ZOOM_STEP), QKeySequence.StandardKey.ZoomIn)
        zoom_out = action(self, "Zoom out", lambda: self.zoom(1 / ZOOM_STEP), QKeySequence.StandardKey.ZoomOut)
        for each in (self.fit_action, zoom_in, zoom_out):
            each.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
            self.addAction(each)
        live.updated.connect(self.follow)
        document.selected.connect(self.follow)
        document.opened.connect(self._reset)

    @property
    def scene(self) -> Scene:
        return self.live.scene

    @property
    def view(self) -> QRectF:
        return QRectF(self.rect())

    def rebuild(self) -> None:
        """Make the picture anew from the scene."""
        raise NotImplementedError

    def whole(self) -> Camera:
        raise NotImplementedError

    def draw(self, painter: QPainter) -> None:
        raise NotImplementedError

    def gesture_at(self, position: QPointF, keys: Keys) -> Gesture | None:
        raise NotImplementedError

    def tip_at(self, position: QPointF) -> str:
        raise NotImplementedError

    def hover(self, position: QPointF) -> None:
        pass

    def follow(self) -> None:
        self.rebuild()
        if self.keeps_fit and self.runner.gesture is None:
            self.camera = self.whole()
        self.update()

    def _reset(self) -> None:
        self.runner.cancel()
        self.keeps_fit = True

    def look(self, camera: Camera, keeps_fit: bool = False) -> None:
        self.camera, self.keeps_fit = camera, keeps_fit
        self.update()

    def fit(self) -> None:
        self.look(self.whole(), keeps_fit=True)

    def zoom(self, factor: float, about: QPointF | None = None) -> None:
        least, most = min(self.scales[0], self.whole().scale), max(self.scales[1], self.whole().scale)
        factor = min(most, max(least, self.camera.scale * factor)) / self.camera.scale
        self.look(self.camera.zoomed(factor, self.view.center() if about is None else about))

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(self.scene.theme.canvas))
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            self.draw(painter)
            self.runner.paint(painter)

    def resizeEvent(self, event: QResizeEvent) -> None:
        if self.keeps_fit:
            self.camera = self.whole()

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.zoom(ZOOM_STEP ** (event.angleDelta().y() / 120), event.position())

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self.runner.press(self.gesture_at(event.position(), event.modifiers()), event.position())
        else:
            self.runner.press(Pan(self, event.position()), event.position())

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if not self.runner.move(event):
            self.hover(event.position())

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self.runner.release()

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ToolTip and isinstance(event, QHelpEvent):
            QToolTip.showText(event.globalPos(), tooltip(self.tip_at(QPointF(event.pos()))), self)
            return True
        return super().event(event)


class Pan(Gesture):
    def __init__(self, canvas: Canvas, position: QPointF) -> None:
        self.canvas, self.origin = canvas, position
        self.before = canvas.camera, canvas.keeps_fit

    def move(self, position: QPointF, keys: Keys) -> None:
        self.canvas.look(self.before[0].moved(position - self.origin))

    def cancel(self) -> None:
        self.canvas.look(*self.before)

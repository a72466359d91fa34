"""The floor canvas."""

from PySide6.QtCore import QPointF
from PySide6.QtGui import QPainter

from linedesigner.drawing.camera import Camera
from linedesigner.drawing.floor import FloorPicture, paint_grid
from linedesigner.drawing.strokes import round_step
from linedesigner.ui.canvas import Canvas, Pan
from linedesigner.ui.document import Document
from linedesigner.ui.gestures import Gesture, Keys
from linedesigner.ui.live import LiveBalance
from linedesigner.ui.picking import pick


class FloorCanvas(Canvas):
    scales = (0.5, 400.0)

    def __init__(self, document: Document, live: LiveBalance) -> None:
        super().__init__(document, live)
        self.setAccessibleName("Floor")
        self.rebuild()

    def rebuild(self) -> None:
        self.picture = FloorPicture(self.scene)

    def whole(self) -> Camera:
        return self.picture.camera_for(self.view)

    def draw(self, painter: QPainter) -> None:
        paint_grid(painter, self.camera, self.view, round_step(24 / self.camera.scale), self.scene.theme.grid)
        self.picture.paint(painter, self.camera, self.view, self.document.marks)

    def gesture_at(self, position: QPointF, keys: Keys) -> Gesture | None:
        task = self.picture.task_at(self.camera.point(position))
        pick(self.document, task, self.picture.station_at(self.camera, position), keys)
        return Pan(self, position)

    def tip_at(self, position: QPointF) -> str:
        if station := self.picture.station_at(self.camera, position):
            return self.scene.describe_station(station)
        task = self.picture.task_at(self.camera.point(position))
        return self.scene.describe(task) if task else ""

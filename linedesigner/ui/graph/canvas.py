"""The precedence canvas."""

from PySide6.QtCore import QPointF
from PySide6.QtGui import QPainter

from linedesigner.drawing.camera import Camera
from linedesigner.drawing.graph import GraphPicture
from linedesigner.model.balance import TaskRef
from linedesigner.ui.canvas import Canvas, Pan
from linedesigner.ui.document import Document
from linedesigner.ui.gestures import Gesture, Keys
from linedesigner.ui.live import LiveBalance
from linedesigner.ui.picking import pick


class GraphCanvas(Canvas):
    def __init__(self, document: Document, live: LiveBalance) -> None:
        super().__init__(document, live)
        self.setAccessibleName("Precedence graph")
        self.picture = GraphPicture(self.scene, document.line)

    def rebuild(self) -> None:
        line, old = self.document.line, self.picture
        self.picture = GraphPicture(self.scene, line, old.shape if old.line.tasks is line.tasks else None)

    def whole(self) -> Camera:
        return self.picture.camera_for(self.view)

    def draw(self, painter: QPainter) -> None:
        self.picture.paint(painter, self.camera, self.view, self.document.marks)

    def task_at(self, position: QPointF) -> TaskRef | None:
        task = self.picture.shape.task_at(self.camera.point(position))
        return None if task is None else TaskRef(self.document.line.id, task)

    def gesture_at(self, position: QPointF, keys: Keys) -> Gesture | None:
        pick(self.document, self.task_at(position), None, keys)
        return Pan(self, position)

    def tip_at(self, position: QPointF) -> str:
        task = self.task_at(position)
        return self.scene.describe(task) if task else ""

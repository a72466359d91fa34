"""A floor that is far longer than it is wide is cut into strips of one scale, like lines of text."""

import math
from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter

from linedesigner.drawing.camera import Camera
from linedesigner.drawing.floor.picture import FloorPicture
from linedesigner.drawing.scene import NO_MARKS, Scene
from linedesigner.drawing.strokes import saved
from linedesigner.reports.pages.blocks import paint_floor

STRIPS_PER_PAGE = 4
TASKS_PER_STRIP = 24
MOST_STRIPS = 40
ROOM = 90  # pixels around a strip, for operators and the key


def floor_pages(scene: Scene, body: QRectF) -> list[Callable[[QPainter, QRectF], None]]:
    picture = FloorPicture(scene)
    bounds, width = picture.bounds, body.width() - 60
    fitting = int((body.height() / STRIPS_PER_PAGE - ROOM) / max(bounds.height(), 1e-9) * bounds.width() / width)
    strips = min(fitting, MOST_STRIPS, math.ceil(scene.design.task_count / TASKS_PER_STRIP))
    if strips < 2:
        return [partial(paint_floor, scene=scene)]

    def paint(first: int, painter: QPainter, box: QRectF) -> None:
        height = box.height() / min(strips, STRIPS_PER_PAGE)
        for row, strip in enumerate(range(first, min(strips, first + STRIPS_PER_PAGE))):
            view = QRectF(box.x(), box.y() + row * height, box.width(), height - 4)
            middle = bounds.x() + (strip + 0.5) * bounds.width() / strips, bounds.center().y()
            camera = Camera(width * strips / bounds.width(), up=-1).centred(middle, view.center() - QPointF(0, 24))
            with saved(painter):
                painter.setClipRect(view, Qt.ClipOperation.IntersectClip)
                picture.paint(painter, camera, view, NO_MARKS)

    return [partial(paint, first) for first in range(0, strips, STRIPS_PER_PAGE)]

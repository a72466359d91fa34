"""A precedence graph too long for the page is cut into strips, like lines of text."""

import math
from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter

from linedesigner.drawing.camera import Camera
from linedesigner.drawing.graph.picture import GraphPicture
from linedesigner.drawing.graph.shape import BOX_WIDTH, COLUMN
from linedesigner.drawing.scene import NO_MARKS, Scene
from linedesigner.drawing.strokes import LEFT, saved, text
from linedesigner.model.design import Line
from linedesigner.reports.pages.blocks import PAPER_SHARPNESS

SMALLEST_SCALE, LARGEST_SCALE = 0.42, 1.1
GAP = 26


def graph_pages(scene: Scene, line: Line, body: QRectF) -> list[Callable[[QPainter, QRectF], None]]:
    picture = GraphPicture(scene, line, sharpness=PAPER_SHARPNESS)
    bounds = picture.shape.bounds.adjusted((BOX_WIDTH - COLUMN) / 2, -4, (COLUMN - BOX_WIDTH) / 2, 4)
    columns = math.ceil(bounds.width() / COLUMN - 1e-6)

    def scale_of(strips: int, per_page: int) -> float:
        width = math.ceil(columns / strips) * COLUMN
        return min(LARGEST_SCALE, body.width() / width, (body.height() / per_page - GAP) / bounds.height())

    strips = per_page = max(range(1, 9), key=lambda count: scale_of(count, count) * 0.9**count)
    if scale_of(strips, per_page) < SMALLEST_SCALE:
        scale = min(SMALLEST_SCALE, (body.height() - GAP) / bounds.height())
        strips = math.ceil(columns / max(1, body.width() // (COLUMN * scale)))
        per_page = max(1, min(strips, int(body.height() // (bounds.height() * scale + GAP))))
    width = math.ceil(columns / strips) * COLUMN
    parts = [QRectF(bounds.x() + k * width, bounds.y(), width, bounds.height()) for k in range(strips)]
    parts = [part for part in parts if part.left() < bounds.right() - 1]
    paint = partial(_paint_strips, picture=picture, scale=scale_of(strips, per_page), first=parts[0], rows=per_page)
    return [partial(paint, parts=parts[start : start + per_page]) for start in range(0, len(parts), per_page)]


def _paint_strips(
    painter: QPainter,
    box: QRectF,
    picture: GraphPicture,
    parts: Sequence[QRectF],
    scale: float,
    first: QRectF,
    rows: int,
) -> None:
    height = box.height() / rows
    for index, part in enumerate(parts):
        view = QRectF(QPointF(), part.size() * scale)
        view.moveCenter(QPointF(box.center().x(), box.y() + (index + 0.5) * height + GAP / 2))
        if part != first:
            caption = QRectF(view.x(), view.y() - 18, 300, 14)
            text(painter, caption, "continued", picture.scene.theme.muted, 10, align=LEFT)
        with saved(painter):
            painter.setClipRect(view, Qt.ClipOperation.IntersectClip)
            camera = Camera(scale).centred((part.center().x(), part.center().y()), view.center())
            picture.paint(painter, camera, view, NO_MARKS)

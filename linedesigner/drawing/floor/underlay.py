"""The picture of the plant under the floor."""

import base64
from functools import lru_cache
from itertools import islice
from pathlib import Path

from PySide6.QtCore import QBuffer, QByteArray, QRectF, Qt
from PySide6.QtGui import QColor, QImage, QImageWriter, QPainter, QPainterPath, QPen

from linedesigner.drawing.camera import Camera
from linedesigner.drawing.strokes import saved
from linedesigner.files.dxf.backdrop import decode_strokes
from linedesigner.files.text import read_bytes
from linedesigner.model.design import Point, Underlay
from linedesigner.model.errors import DesignError

LONGEST_EDGE = 3000  # pixels; the picture is kept inside the design file
INK = "#7d8794"  # of a drawing; it shows on both themes and on paper


def encode_image(path: Path) -> str:
    image = QImage.fromData(read_bytes(path))
    if image.isNull():
        raise DesignError("this is not a picture that can be read; use PNG or JPEG", file=str(path))
    if max(image.width(), image.height()) > LONGEST_EDGE:
        smooth = Qt.TransformationMode.SmoothTransformation
        image = image.scaled(LONGEST_EDGE, LONGEST_EDGE, Qt.AspectRatioMode.KeepAspectRatio, smooth)
    data = image_bytes(image, b"jpeg" if path.suffix.lower() in (".jpg", ".jpeg") else b"png")
    return base64.b64encode(data).decode()


def image_bytes(image: QImage, kind: bytes = b"png") -> bytes:
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    QImageWriter(buffer, kind).write(image)
    return bytes(buffer.data().data())


@lru_cache(maxsize=2)
def _decoded(image: str) -> QImage:
    return QImage.fromData(QByteArray.fromBase64(image.encode()))


@lru_cache(maxsize=2)
def _traced(strokes: str) -> QPainterPath:
    """A drawing as a path that is one unit wide, with y pointing down."""
    points, lengths = decode_strokes(strokes)
    path, rest = QPainterPath(), zip(*points.T.tolist(), strict=True)
    for length in lengths:
        for index, (x, y) in enumerate(islice(rest, max(length, 0))):
            (path.lineTo if index else path.moveTo)(x, y)
    return path


def underlay_corners(underlay: Underlay) -> list[Point]:
    """The top left and bottom right corners of the plant image, on the floor."""
    x, y = underlay.origin
    if underlay.strokes:
        box = _traced(underlay.strokes).controlPointRect()
        return [(x, y), (x + underlay.width * box.right(), y - underlay.width * box.bottom())]
    image = _decoded(underlay.image)
    return [(x, y), (x + underlay.width, y - underlay.width * image.height() / max(image.width(), 1))]


def paint_underlay(painter: QPainter, camera: Camera, underlay: Underlay) -> None:
    with saved(painter):
        painter.setOpacity(underlay.opacity)
        if underlay.strokes:
            _paint_strokes(painter, camera, underlay)
            return
        painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
        painter.drawImage(QRectF(*camera.pixels(underlay_corners(underlay))), _decoded(underlay.image))


def _paint_strokes(painter: QPainter, camera: Camera, underlay: Underlay) -> None:
    painter.translate(camera.pixel(underlay.origin))
    painter.scale(camera.scale * underlay.width, camera.scale * underlay.width)
    painter.setPen(QPen(QColor(INK), 0))  # a hairline, which Qt draws far faster than any other
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.drawPath(_traced(underlay.strokes))

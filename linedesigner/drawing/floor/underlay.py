"""The picture of the plant under the floor."""

import base64
from functools import lru_cache
from pathlib import Path

from PySide6.QtCore import QBuffer, QByteArray, QRectF, Qt
from PySide6.QtGui import QImage, QImageWriter, QPainter

from linedesigner.drawing.camera import Camera
from linedesigner.drawing.strokes import saved
from linedesigner.files.text import read_bytes
from linedesigner.model.design import Point, Underlay
from linedesigner.model.errors import DesignError

LONGEST_EDGE = 3000  # pixels; the picture is kept inside the design file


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


def underlay_corners(underlay: Underlay) -> list[Point]:
    """The top left and bottom right corners of the plant image, on the floor."""
    image, (x, y) = _decoded(underlay.image), underlay.origin
    return [(x, y), (x + underlay.width, y - underlay.width * image.height() / max(image.width(), 1))]


def paint_underlay(painter: QPainter, camera: Camera, underlay: Underlay) -> None:
    with saved(painter):
        painter.setOpacity(underlay.opacity)
        painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
        painter.drawImage(QRectF(*camera.pixels(underlay_corners(underlay))), _decoded(underlay.image))

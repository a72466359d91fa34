"""Tasks' photos, which are kept inside the design file."""

import base64
from functools import lru_cache
from pathlib import Path

from PySide6.QtCore import QBuffer, QByteArray, QRectF, QSizeF, Qt
from PySide6.QtGui import QImage, QImageReader, QPainter

from linedesigner.drawing.floor.underlay import image_bytes
from linedesigner.drawing.strokes import saved
from linedesigner.files.text import read_bytes
from linedesigner.model.errors import DesignError

LONGEST_EDGE = 800  # pixels: over 200 dpi at the largest size printed
DAMAGED = "The stored photo is damaged; choose it again."


def photo_from_file(path: Path) -> str:
    buffer = QBuffer()
    buffer.setData(read_bytes(path))
    reader = QImageReader(buffer)
    reader.setAutoTransform(True)  # a phone stores its pictures unturned, with a note of which way is up
    image = reader.read()
    if image.isNull():
        raise DesignError("this picture is damaged, or of a kind that cannot be read; use PNG or JPEG", file=str(path))
    return photo_from_image(image)


def photo_from_image(image: QImage) -> str:
    """A small JPEG in Base64. What was transparent becomes white, like the paper."""
    if max(image.width(), image.height()) > LONGEST_EDGE:
        smooth = Qt.TransformationMode.SmoothTransformation
        image = image.scaled(LONGEST_EDGE, LONGEST_EDGE, Qt.AspectRatioMode.KeepAspectRatio, smooth)
    flat = QImage(image.size(), QImage.Format.Format_RGB32)
    flat.fill(Qt.GlobalColor.white)
    with QPainter(flat) as painter:
        painter.drawImage(flat.rect(), image)
    return base64.b64encode(image_bytes(flat, b"jpeg")).decode()


@lru_cache(maxsize=12)
def decoded(photo: str) -> QImage:
    """A null image if the photo is damaged."""
    return QImage.fromData(QByteArray.fromBase64(photo.encode()))


def paint_photo(painter: QPainter, box: QRectF, image: QImage) -> QRectF:
    """Paint an image as large as fits, in the top left corner of `box`, and return the part that it covers."""
    place = QRectF(box.topLeft(), QSizeF(image.size()).scaled(box.size(), Qt.AspectRatioMode.KeepAspectRatio))
    with saved(painter):
        painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
        painter.drawImage(place, image)
    return place

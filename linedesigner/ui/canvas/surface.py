"""What a gesture may use of the canvas that it happens on."""

from typing import Protocol

from PySide6.QtCore import QRectF

from linedesigner.drawing.camera import Camera
from linedesigner.drawing.scene import Scene
from linedesigner.ui.document import Document


class Surface(Protocol):
    document: Document
    camera: Camera

    @property
    def scene(self) -> Scene: ...

    @property
    def view(self) -> QRectF: ...

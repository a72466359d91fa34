"""The commands for the picture of the plant under the floor."""

from dataclasses import replace
from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QWidget

from linedesigner.drawing.floor.underlay import encode_image
from linedesigner.model.design import Underlay
from linedesigner.ui.floor.canvas import FloorCanvas
from linedesigner.ui.floor.tools import MOVE_IMAGE, SCALE_IMAGE
from linedesigner.ui.widgets.style import action


class PlantImage:
    def __init__(self, window: QWidget, canvas: FloorCanvas) -> None:
        self.canvas, self.document = canvas, canvas.document
        self.choose = action(window, "Lay a plant image under the floor…", self._choose, symbol="image-outline")
        self.scale = action(window, "Scale the image from two points", lambda: canvas.use(SCALE_IMAGE))
        self.move = action(window, "Move the image", lambda: canvas.use(MOVE_IMAGE))
        self.remove = action(window, "Remove the image", self._remove)
        self.actions = [self.choose, self.scale, self.move, self.remove]
        self.document.changed.connect(self._follow)

    def _follow(self) -> None:
        for each in self.actions[1:]:
            each.setEnabled(self.document.design.underlay is not None)
        if self.document.design.underlay is None and self.canvas.tool in (SCALE_IMAGE, MOVE_IMAGE):
            self.canvas.use(None)

    def _choose(self) -> None:
        name, _ = QFileDialog.getOpenFileName(self.canvas, "Plant image", "", "Pictures (*.png *.jpg *.jpeg *.bmp)")
        seen, design = self.canvas.camera.seen(self.canvas.view), self.document.design
        if name and self.document.edit(
            "Add plant image",
            lambda: replace(
                design, underlay=Underlay((seen.left(), seen.bottom()), seen.width(), encode_image(Path(name)))
            ),
        ):
            self.canvas.use(SCALE_IMAGE)

    def _remove(self) -> None:
        self.document.edit("Remove plant image", replace(self.document.design, underlay=None))

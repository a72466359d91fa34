"""A button of the floor's palette: click it and draw, or drag it onto the floor."""

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QToolButton

from linedesigner.ui.floor.canvas import FloorCanvas
from linedesigner.ui.floor.tools import DragIn, Piece
from linedesigner.ui.widgets.style import action


class PaletteButton(QToolButton):
    def __init__(self, canvas: FloorCanvas, piece: Piece) -> None:
        super().__init__()
        self.canvas, self.piece = canvas, piece
        tip = f"Add {piece.name}: drag it onto the floor, or click and draw"
        self.choose = action(canvas, f"Add {piece.name}", lambda: canvas.use(piece.tool), symbol=piece.symbol, tip=tip)
        self.choose.setIconText("+ " + piece.name.split()[0].capitalize())
        self.setDefaultAction(self.choose)
        self.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextOnly)

    def _on_canvas(self, event: QMouseEvent) -> QPointF:
        return self.canvas.mapFromGlobal(event.globalPosition())

    def mousePressEvent(self, event: QMouseEvent) -> None:
        super().mousePressEvent(event)
        if event.button() == Qt.MouseButton.LeftButton:
            position = self._on_canvas(event)
            self.canvas.runner.press(DragIn(self.canvas, position, f"Add {self.piece.name}", self.piece.make), position)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(event)
        self.canvas.runner.move(self._on_canvas(event), event.modifiers())

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self.canvas.runner.release() if self.canvas.runner.dragging else self.canvas.runner.cancel()
        super().mouseReleaseEvent(event)

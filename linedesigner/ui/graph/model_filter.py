"""Show the graph of one model."""

from PySide6.QtWidgets import QComboBox

from linedesigner.ui.graph.canvas import GraphCanvas


class ModelFilter(QComboBox):
    def __init__(self, canvas: GraphCanvas) -> None:
        super().__init__()
        self.canvas, self._models = canvas, list[str]()
        self.setAccessibleName("Model shown")
        self.setFixedWidth(104)
        self.activated.connect(lambda index: canvas.show_model(self._models[index - 1] if index else ""))
        canvas.document.changed.connect(self._follow)
        canvas.document.selected.connect(self._follow)
        self.hide()

    def _follow(self) -> None:
        if (models := [model.id for model in self.canvas.document.line.models]) != self._models:
            self._models = models
            self.clear()
            self.addItems(["All models", *models])
            self.setVisible(bool(models))
            self.canvas.show_model("")

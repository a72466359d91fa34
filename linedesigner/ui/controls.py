"""The bar along the bottom: the cycle time, and the headline figures."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtWidgets import QFrame, QPushButton, QWidget

from linedesigner.model.design import Design
from linedesigner.model.units import counted
from linedesigner.solvers.ranges import cycle_range
from linedesigner.solvers.summary import figures, verdict
from linedesigner.ui.document import Document
from linedesigner.ui.live import LiveBalance
from linedesigner.ui.slider import NumberSlider
from linedesigner.ui.style import column, label, restyle, row


def bind(slider: NumberSlider, document: Document, words: str, change: Callable[[Design, float], Design]) -> None:
    """One drag is one undo step."""
    slider.previewed.connect(lambda value: document.preview(change(document.committed, value)))
    slider.chosen.connect(lambda value: document.edit(words, change(document.committed, value)))
    slider.aborted.connect(document.abort)


class Tile(QWidget):
    def __init__(self, width: int) -> None:
        super().__init__()
        self.value, self.caption = label(role="figure"), label(role="muted")
        self.setLayout(column(self.value, self.caption))
        self.setFixedWidth(width)


class Controls(QFrame):
    def __init__(self, document: Document, live: LiveBalance) -> None:
        super().__init__()
        self.setObjectName("controls")
        self.document, self.live = document, live
        self.cycle = NumberSlider("Cycle time")
        bind(self.cycle, document, "Change cycle time", lambda design, value: replace(design, cycle_time=value))
        self.headline, self.tiles = Tile(200), [Tile(84) for _ in range(4)]
        self.stop = QPushButton("Cancel")
        self.stop.setToolTip("Stop searching, and keep the best balance so far")
        self.stop.clicked.connect(live.cancel)
        policy = self.stop.sizePolicy()
        policy.setRetainSizeWhenHidden(True)
        self.stop.setSizePolicy(policy)
        caption = label("Cycle time", "heading")
        caption.setToolTip("The time that each operator has for one unit (takt time)")
        layout = row(caption, self.cycle, self.headline, self.stop, *self.tiles, margins=(14, 7), spacing=14)
        layout.setStretch(1, 1)
        self.setLayout(layout)
        live.updated.connect(self._follow)

    def _follow(self) -> None:
        live, design, evaluation = self.live, self.document.design, self.live.scene.evaluation
        self.cycle.display(evaluation.cycle_time, design.time_unit, cycle_range(design))
        self.stop.setVisible(live.solving and not live.pending and not self.document.is_previewing)
        if live.pending and self.headline.value.text():
            self._caption("balancing…", "muted")
            return
        self.headline.value.setText(counted(evaluation.station_count, "operator") if live.has_balance else "No balance")
        self._caption(*self._status())
        shown = figures(design, evaluation)
        for index, tile in enumerate(self.tiles):
            tile.setVisible(index < len(shown))
        for tile, figure in zip(self.tiles, shown, strict=False):
            tile.value.setText(figure.value if live.has_balance else "–")
            tile.caption.setText(figure.name.lower())
            tile.setToolTip(figure.meaning)

    def _caption(self, words: str, role: str) -> None:
        self.headline.caption.setText(words)
        restyle(self.headline.caption, "role", role)

    def _status(self) -> tuple[str, str]:
        live, result = self.live, self.live.result
        if live.preparing:
            return "preparing the exact search…", "muted"
        if not live.has_balance:
            if live.solving:
                return "balancing…", "muted"
            return ("see the problems", "danger") if self.document.design.task_count else ("add some tasks", "muted")
        words = verdict(live.scene.evaluation, result)
        if not live.scene.evaluation.legal:
            return words, "danger"
        return words, "good" if result and result.status == "optimal" else "muted"

"""The loads of all scenarios in a row, each against its own cycle line."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QWidget

from linedesigner.drawing import strokes
from linedesigner.drawing.charts.plot import Stack
from linedesigner.drawing.scene import Scene
from linedesigner.drawing.strokes import text
from linedesigner.drawing.theme import pen
from linedesigner.model.units import counted
from linedesigner.studies.scenarios import ScenarioRun, base_first, base_title, cost_text


class ScenarioChart(Stack):
    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__([self._paint], [1], parent)
        self.shown: Scene | None = None
        self.runs: list[ScenarioRun] = []

    def present(self, scene: Scene, runs: list[ScenarioRun]) -> None:
        self.shown, self.runs = scene, base_first(runs)
        self.style_axes(scene.theme, "", [f"Load ({scene.design.time_unit})"])
        tops = [max(own.cycle_time, own.shortest_cycle_time) for each in runs if (own := each.evaluation)]
        self.frame((0, max(1, len(runs))), [(0, self.headroom(0, max(tops, default=1), 54))])
        self.plots[0].getAxis("bottom").setTicks([[]])

    def _paint(self, painter: QPainter, area: QRectF) -> None:
        if self.shown is None:
            return
        theme, at = self.shown.theme, self.plots[0].pixel
        most = max((each.evaluation.station_count for each in self.runs if each.evaluation), default=1)
        for index, run in enumerate(self.runs):
            head, own = QRectF(at(index, 0).x(), area.top(), area.width() / len(self.runs) - 4, 16), run.evaluation
            text(painter, head, run.name if index or len(self.runs) == 1 else base_title(run), theme.text, 12, True)
            for row, words in enumerate(_captions(run, self.runs[0]), 1):
                text(painter, head.translated(0, 15 * row), words, theme.muted, 11)
            if own:
                width = 0.86 / max(most, 1)
                left = index + 0.5 - width * own.station_count / 2
                for k, station in enumerate(own.stations):
                    for low, high, colour in (
                        (0.0, station.work, theme.tint(theme.station(k + 1), 0.6)),
                        (station.work, station.load, theme.tint(theme.muted, 0.4)),
                    ):
                        painter.fillRect(
                            QRectF(at(left + (k + 0.06) * width, high), at(left + (k + 0.94) * width, low)), colour
                        )
                ends = [at(x, own.cycle_time) for x in (left - 0.02, left + width * own.station_count + 0.02)]
                strokes.polyline(painter, ends, pen(theme.text, 1.4, (5, 3)))


def _captions(run: ScenarioRun, base: ScenarioRun) -> list[str]:
    if run.evaluation is None:
        return ["No balance"]
    count = run.evaluation.operator_count
    more = count - base.evaluation.operator_count if base.evaluation else 0
    step = f" ({more:+})".replace("-", "−") * bool(more)
    words = f"{counted(count, 'operator')}{step} at {run.design.duration(run.evaluation.cycle_time)}"
    return [words, f"Labour {cost_text(run.labour_cost)} a unit"] if run.labour_cost else [words]

"""Paint one moment of a running line over its floor."""

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QPainter

from linedesigner.drawing import strokes
from linedesigner.drawing.camera import Camera
from linedesigner.drawing.scene import Scene
from linedesigner.drawing.strokes import around, text
from linedesigner.drawing.theme import faded, pen
from linedesigner.model.units import METRES, listed
from linedesigner.simulation.playback import Frame


def paint_frame(painter: QPainter, camera: Camera, scene: Scene, frame: Frame) -> None:
    theme, tracks, colours = scene.theme, scene.evaluation.layout.tracks, scene.model_colours
    for unit in frame.units:
        line = tracks[unit.line].line
        size, name = (
            min(20.0, max(7.0, line.bench_depth * camera.scale * 0.55)),
            "" if unit.model is None else line.models[unit.model].id,
        )
        box, fill = (
            around(camera.pixel(tracks[unit.line].point(unit.place, line.bench_depth / 2)), size, size),
            colours.get(name, QColor(theme.text)),
        )
        painter.setPen(pen(theme.canvas, 1.2))
        painter.setBrush(fill)
        painter.drawRoundedRect(box, 3, 3)
        if name and size >= 11:
            text(painter, box, name[0], strokes.on_colour(fill), 9, True)
    radius = min(12.0, max(6.0, camera.scale * 0.3 / METRES[scene.design.length_unit]))
    for operator in sorted(frame.operators, key=lambda each: not each.is_waiting):
        centre = camera.pixel(operator.point)
        painter.setPen(strokes.NO_PEN)
        if operator.is_late:
            painter.setBrush(faded(theme.danger, 0.55))
            painter.drawEllipse(centre, radius + 10, radius + 10)
        painter.setBrush(QColor(theme.canvas))
        painter.drawEllipse(centre, radius + 1.5, radius + 1.5)
        painter.setOpacity(0.45 if operator.is_waiting else 1)
        strokes.badge(painter, centre, operator.station, theme, radius)
        painter.setOpacity(1)


def paint_clock(painter: QPainter, view: QRectF, scene: Scene, frame: Frame) -> None:
    """Paint a bar along the top that fills in one cycle time, and names whoever holds the line up."""
    theme, limit = scene.theme, scene.evaluation.cycle_time
    late = dict.fromkeys(each.station for each in frame.operators if each.is_late)
    painter.fillRect(
        QRectF(view.x(), view.y(), view.width() * min(1.0, frame.elapsed / limit), 4),
        QColor(theme.danger if late else theme.accent),
    )
    if late:
        words = f"The line waits for station {listed(late, 4)}: +{scene.design.duration(frame.elapsed - limit, 2)}"
        strokes.tag(painter, QPointF(view.center().x(), view.y() + 16), words, theme.canvas, theme.danger)

"""Paint one moment of a running line over its floor."""

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QPainter

from linedesigner.drawing import strokes
from linedesigner.drawing.camera import Camera
from linedesigner.drawing.floor.positions import PositionRow, position_rows
from linedesigner.drawing.scene import Scene
from linedesigner.drawing.strokes import around, text
from linedesigner.drawing.theme import faded, pen
from linedesigner.model.units import METRES, listed
from linedesigner.simulation.playback import Frame, Operator


def paint_frame(painter: QPainter, camera: Camera, scene: Scene, frame: Frame) -> None:
    rows = position_rows(scene, camera)
    placed = [each for each in frame.operators if scene.evaluation.layout.loops[each.station - 1].is_at_workplace]
    for unit in frame.units:
        if unit.position:
            _paint_product(painter, rows[unit.line], unit.position, unit.model)
    for operator in placed:
        _paint_at_workplace(painter, rows[scene.evaluation.layout.loops[operator.station - 1].runs[0].line], operator)
    others = [each for each in frame.operators if each not in placed]
    _paint_walkers(
        painter, camera, scene, frame._replace(operators=others, units=[u for u in frame.units if not u.position])
    )


def _paint_product(painter: QPainter, row: PositionRow, position: int, model: int | None) -> None:
    if model is not None:
        name = row.track.line.models[model].id
        row.paint_product(painter, position, fill := row.scene.model_colours[name])
        text(
            painter,
            around(row.pixel(position, row.shift), 1.6 * row.half_length, 12),
            name,
            strokes.on_colour(fill),
            10,
            True,
        )


def _paint_at_workplace(painter: QPainter, row: PositionRow, operator: Operator) -> None:
    """The task in hand is lit on the bench, and a ring around the operator closes as it gets done."""
    scene, station = row.scene, row.scene.evaluation.balance.stations[operator.station - 1]
    centre, colour = row.seat(station.position or 1, station.workplace), scene.theme.stroke(operator.station)
    _paint_operator(painter, scene, operator, centre, row.radius)
    if operator.task:
        painter.setPen(pen(colour, 2))
        painter.setBrush(faded(colour, 0.45))
        painter.drawPolygon(row.camera.polygon(row.track.band(*scene.evaluation.layout.extents[operator.task])))
        ring = around(centre, 2 * row.radius + 6, 2 * row.radius + 6)
        painter.drawArc(ring, 90 * 16, -round(360 * 16 * operator.progress))


def _paint_walkers(painter: QPainter, camera: Camera, scene: Scene, frame: Frame) -> None:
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
        _paint_operator(painter, scene, operator, camera.pixel(operator.point), radius)


def _paint_operator(painter: QPainter, scene: Scene, operator: Operator, centre: QPointF, radius: float) -> None:
    theme = scene.theme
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

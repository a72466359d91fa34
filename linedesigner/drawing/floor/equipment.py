"""Equipment on the benches: a small plate for each copy, with a key below the floor."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QPainter

from linedesigner.drawing.camera import Camera
from linedesigner.drawing.scene import Scene
from linedesigner.drawing.strokes import LEFT, around, text, text_width
from linedesigner.drawing.theme import Theme, pen
from linedesigner.model.balance import TaskRef
from linedesigner.model.resources import Equipment

SIZE, HEIGHT = 8, 11.0
LEAST_DEPTH = 7  # pixels; a bench that is drawn thinner has no room for plates


class Plate(NamedTuple):
    """One copy, at the first task that needs it."""

    ref: TaskRef
    kind: Equipment


def short_names(kinds: Sequence[Equipment]) -> dict[str, str]:
    """Two or three characters for each kind, all different."""
    found: dict[str, str] = {}
    for kind in kinds:
        words = kind.id.replace("-", " ").replace("_", " ").split() or [kind.id]
        first = words[0][0].upper()
        tries = [first + word[0].upper() for word in words[1:]] + [first + each for each in words[0][1:]] + [first]
        tries += [f"{first}{number}" for number in range(2, len(kinds) + 2)]
        found[kind.id] = next(each for each in tries if each not in found.values())
    return found


def plates(scene: Scene) -> Iterator[Plate]:
    kinds = {kind.id: kind for kind in scene.design.equipment}
    for station in scene.evaluation.balance.stations if kinds else ():
        found: dict[tuple[str, int], Plate] = {}
        for index, stretch in enumerate(station.stretches):
            for ref in (TaskRef(stretch.line, task) for task in stretch.tasks):
                for kind in (kinds[name] for name in scene.design.task(ref).equipment):
                    found.setdefault((kind.id, 0 if kind.portable else index), Plate(ref, kind))
        yield from found.values()


def _width(words: str) -> float:
    return max(HEIGHT, text_width(words, SIZE, True) + 5)


def _paint_plate(painter: QPainter, box: QRectF, words: str, kind: Equipment, theme: Theme) -> None:
    """A fixed kind is solid and square; a portable one is hollow and round."""
    radius = HEIGHT / 2 if kind.portable else 1.5
    painter.setPen(pen(theme.text, 0.8))
    painter.setBrush(QColor(theme.canvas if kind.portable else theme.text))
    painter.drawRoundedRect(box, radius, radius)
    text(painter, box, words, theme.text if kind.portable else theme.canvas, SIZE, True)


def paint_equipment(painter: QPainter, camera: Camera, view: QRectF, scene: Scene, station: int | None = None) -> None:
    """Plates lie across the back edge of the bench, clear of the task's label. Any that would overlap are left out."""
    layout, names, by_task = scene.evaluation.layout, short_names(scene.design.equipment), defaultdict(list)
    for ref, kind in plates(scene):
        if station in (None, scene.station_of(ref)) and ref in layout.extents:
            by_task[ref].append(kind)
    taken: list[QRectF] = []
    for ref, kinds in by_task.items():
        track, (start, end) = layout.tracks[ref.line], layout.extents[ref]
        depth = track.line.bench_depth
        for index, kind in enumerate(kinds if depth * camera.scale >= LEAST_DEPTH else ()):
            place = start + (end - start) * (index + 0.5) / len(kinds)
            for out in (depth + 2 / camera.scale, depth - 10 / camera.scale):
                box = around(camera.pixel(track.point(place, out)), _width(names[kind.id]), HEIGHT)
                if box.intersects(view) and not any(map(box.intersects, taken)):
                    _paint_plate(painter, box, names[kind.id], kind, scene.theme)
                    taken.append(box)
                    break


def paint_equipment_key(painter: QPainter, box: QRectF, scene: Scene) -> None:
    """One row, with as many kinds as fit."""
    names, x, theme = short_names(scene.design.equipment), box.left(), scene.theme
    for done, kind in enumerate(scene.design.equipment):
        plate, width, left = _width(names[kind.id]), min(140, text_width(kind.id, 11)), len(names) - done
        if x + plate + 4 + width + 50 * (left > 1) > box.right():
            text(painter, QRectF(x, box.y(), 60, box.height()), f"+{left} more", theme.muted, 11, align=LEFT)
            return
        _paint_plate(
            painter, around(QPointF(x + plate / 2, box.center().y()), plate, HEIGHT), names[kind.id], kind, theme
        )
        text(painter, QRectF(x + plate + 4, box.y(), width, box.height()), kind.id, theme.muted, 11, align=LEFT)
        x += plate + width + 14

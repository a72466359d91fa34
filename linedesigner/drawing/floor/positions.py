"""Paint a line with workplaces: the product at each position, with its operators around it.

The design does not say how large the product is, so the positions are drawn at an even pitch in front of the bench,
in a size that can be read. A funnel joins each of them to its tasks on the bench.
"""

import math
from collections import defaultdict
from collections.abc import Sequence

import shapely
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QPainter, QPolygonF

from linedesigner.drawing import strokes
from linedesigner.drawing.camera import Camera
from linedesigner.drawing.floor.loops import LoopPicture
from linedesigner.drawing.scene import Scene
from linedesigner.drawing.strokes import around, text
from linedesigner.drawing.theme import faded, pen
from linedesigner.floor.loops import Extent
from linedesigner.floor.track import Track

DEPTH = 132.0  # pixels in front of the bench, at full size
FUNNEL = 14.0
ROOMY = 64.0  # the pitch in pixels from which a position has its full size
SMALLEST = 0.4
LEFT_NAMES, RIGHT_NAMES = ("left", "l", "lh", "links", "gauche"), ("right", "r", "rh", "rechts", "droite")
END_NAMES = {"front": 1, "rear": -1, "back": -1}


def seats(names: Sequence[str]) -> dict[str, tuple[float, int]]:
    """Where each workplace is: how far ahead of the product's middle, from -1 to 1, and on which side of the flow.
    The left is 1, the right is -1, and the two ends are 0. Names that do not tell go to the emptier side."""
    rows: dict[int, list[str]] = {1: [], -1: []}
    ends: dict[int, str] = {}
    others = []
    for name in names:
        words = set(name.casefold().replace("-", " ").replace("_", " ").split())
        side = 1 if words.intersection(LEFT_NAMES) else -1 if words.intersection(RIGHT_NAMES) else 0
        if side:
            rows[side].append(name)
        elif (end := END_NAMES.get(name.casefold(), 0)) and end not in ends:
            ends[end] = name
        else:
            others.append(name)
    for name in others:
        rows[min(rows, key=lambda side: len(rows[side]))].append(name)
    found = {name: (float(end), 0) for end, name in ends.items()}
    for side, row in rows.items():
        row.sort(key=lambda name: sum(end for word, end in END_NAMES.items() if word in name.casefold()))
        found |= {name: ((2 * index + 1) / len(row) - 1, side) for index, name in enumerate(row)}
    return found


class PositionRow:
    """The positions of one line, in pixels."""

    def __init__(self, scene: Scene, track: Track, camera: Camera) -> None:
        self.scene, self.track, self.camera = scene, track, camera
        self.extents = _extents(scene, track.line.id)
        self.count = max(self.extents, default=1)
        self.seats = seats(track.line.workplaces)
        self.pitch = track.length * camera.scale / self.count
        self._origin = camera.pixel(track.point(0))
        self.along = camera.pixel(track.point(1 / camera.scale)) - self._origin
        self.out = camera.pixel(track.point(0, -1 / camera.scale)) - self._origin
        self.size = max(SMALLEST, min(1.0, self.pitch / ROOMY, _room(scene, track) * camera.scale / DEPTH))
        ends = [ahead for ahead, side in self.seats.values() if not side]
        abreast = max(sum(side == own for _, side in self.seats.values()) for own in (1, -1))
        self.radius = max(3.0, min(12 * self.size, self.pitch / max(2.3 * abreast, 2.4 + 2.2 * len(ends))))
        free = self.pitch - (2 * self.radius + 1) * len(ends)
        self.half_length = max(1.0, min(60 * self.size, self.pitch * 0.4, free / 2 - 3 * self.size))
        self.half_width = min(17 * self.size, self.half_length * 0.62)
        self.shift = -self.radius * sum(ends)  # of the product, to make room at one of its ends
        self.has_captions = self.size >= 0.7
        reach = self.half_width + 2 * self.radius + 7 + 12 * self.has_captions
        self._middle, self.depth = FUNNEL * self.size + reach, FUNNEL * self.size + 2 * reach

    def pixel(self, position: int, ahead: float = 0.0, aside: float = 0.0) -> QPointF:
        """A point near a position's middle. `aside` counts away from the bench."""
        return self._origin + self.along * (self.pitch * (position - 0.5) + ahead) + self.out * (self._middle + aside)

    def seat(self, position: int, workplace: str) -> QPointF:
        ahead, side = self.seats.get(workplace, (0.0, 0))
        if not side:
            return self.pixel(position, self.shift + ahead * (self.half_length + self.radius + 1))
        aside = (self.half_width + self.radius + 3) * (side if self.track.line.mirrored else -side)
        return self.pixel(position, ahead * min(self.pitch / 2, 110) or self.shift, aside)

    def cell(self, position: int) -> QPolygonF:
        """A position's part of the floor, with the funnel from its tasks."""
        half, near, far = self.pitch / 2 - 1.5, FUNNEL * self.size - self._middle, self.depth - self._middle
        corners = [self.pixel(position, *each) for each in ((half, near), (half, far), (-half, far), (-half, near))]
        on_bench = self.camera.pixels(self.track.path(*self.extents[position])) if position in self.extents else []
        return QPolygonF([*on_bench, *corners])

    def holds(self, pixel: QPointF) -> bool:
        ahead, aside = (QPointF.dotProduct(pixel - self._origin, way) for way in (self.along, self.out))
        return 0 <= ahead <= self.pitch * self.count and 0 <= aside <= self.depth

    def paint(self, painter: QPainter, view: QRectF) -> None:
        theme = self.scene.theme
        shown = [each for each in range(1, self.count + 1) if self.cell(each).boundingRect().intersects(view)]
        for position in shown:
            painter.setPen(pen(theme.border, 0.8))
            painter.setBrush(faded(theme.muted, 0.1 if position % 2 else 0.04))
            painter.drawPolygon(self.cell(position))
        ends = [self.pixel(1, -self.pitch / 2), self.pixel(self.count, self.pitch / 2)]
        strokes.polyline(painter, ends, pen(faded(theme.muted, 0.5), 1.2, (4, 3)))
        for position in shown:
            self.paint_product(painter, position, theme.tint(theme.muted, 0.3))
            room, words = 2 * self.half_length if abs(self.along.x()) > 0.9 else 0, f"Position {position}"
            if self.half_width >= 4:
                words = words if strokes.text_width(words, 11) + 8 <= room else str(position)
                text(
                    painter,
                    around(self.pixel(position, self.shift), 90, 12),
                    words,
                    theme.text,
                    11 if self.half_width > 7 else 9,
                )

    def paint_product(self, painter: QPainter, position: int, fill: QColor) -> None:
        """Its nose points along the flow."""
        length, width = self.half_length, self.half_width
        side = [
            (-length, width * 0.7),
            (width * 0.3 - length, width),
            (length - width * 0.7, width),
            (length, width / 2),
        ]
        outline = [*side, *((ahead, -aside) for ahead, aside in reversed(side))]
        painter.setPen(pen(self.scene.theme.muted, 1.2))
        painter.setBrush(fill)
        painter.drawPolygon(QPolygonF([self.pixel(position, self.shift + ahead, aside) for ahead, aside in outline]))


class PlacePicture(LoopPicture):
    """An operator at a workplace, who has no loop to draw."""

    def __init__(self, row: PositionRow, number: int) -> None:
        super().__init__(row.scene, number, row.camera)
        self.row, self.station = row, row.scene.evaluation.balance.stations[number - 1]
        self.position = self.station.position or 1
        self.operator = row.seat(self.position, self.station.workplace)
        self.radius = self.badge = row.radius

    def paint_paths(self, painter: QPainter, is_marked: bool) -> None:
        """Write the workplace, and who works there, on the side away from the product."""
        row, theme, workplace = self.row, self.scene.theme, self.station.workplace
        if not row.has_captions:
            return
        side = row.seats.get(workplace, (0.0, 0))[1]
        width = min(row.pitch, 220) / max(1, sum(side == own for _, own in row.seats.values())) - 4
        if not side:
            width = max(2 * self.badge + 8, row.pitch / 2 - row.half_length - 4)
        words = self.scene.who(self.number) or self.scene.station_name(self.number) or workplace
        if strokes.text_width(both := f"{words} · {workplace}", 10) <= width and words != workplace:
            words = both
        away = row.out * (side if side and row.track.line.mirrored else -side or 1)
        if abs(away.x()) > 0.7:  # on an upright line, there is room only below the operator
            away, width = QPointF(0, 1), 46
        box = around(self.operator + away * (self.badge + 9), width, 12)
        text(painter, box, words, theme.text if is_marked or words != workplace else theme.muted, 10)


def position_rows(scene: Scene, camera: Camera) -> dict[str, PositionRow]:
    tracks = scene.evaluation.layout.tracks
    return {name: PositionRow(scene, track, camera) for name, track in tracks.items() if track.line.workplaces}


def _extents(scene: Scene, line: str) -> dict[int, Extent]:
    """The part of the track that holds each position's tasks."""
    places, evaluation = defaultdict[int, list[float]](list), scene.evaluation
    for station, loop in zip(evaluation.balance.stations, evaluation.layout.loops, strict=True):
        for run in (each for each in loop.runs if each.line == line):
            places[station.position or 1] += run.extent
    return {position: Extent(min(own), max(own)) for position, own in places.items()}


def _room(scene: Scene, track: Track) -> float:
    """How far it is to the nearest bench in front of this one."""
    others = (each for each in scene.evaluation.layout.tracks.values() if each is not track)
    front = shapely.box(0, -1e6, track.length, 0)
    parts = (shapely.MultiPoint(list(map(track.to_local, each.bench))).convex_hull & front for each in others)
    return min((-part.bounds[3] for part in parts if not part.is_empty), default=math.inf)

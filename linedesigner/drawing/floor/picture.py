"""Paint the floor to scale: obstacles, benches, tasks, operators and their loops."""

import math
from collections.abc import Iterable
from functools import cached_property
from itertools import chain

from PySide6.QtCore import QLineF, QMarginsF, QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QPainter

from linedesigner.drawing import strokes
from linedesigner.drawing.camera import BoxIndex, Camera, bounds_of
from linedesigner.drawing.floor.equipment import paint_equipment
from linedesigner.drawing.floor.hall import paint_hall
from linedesigner.drawing.floor.key import NOTE_HEIGHT, key_height, paint_key
from linedesigner.drawing.floor.lettering import Lettering
from linedesigner.drawing.floor.loops import LoopPicture, separate_badges
from linedesigner.drawing.floor.positions import PlacePicture, PositionRow, position_rows
from linedesigner.drawing.floor.task_labels import Label
from linedesigner.drawing.floor.underlay import paint_underlay, underlay_corners
from linedesigner.drawing.labels import TaskLabels
from linedesigner.drawing.rule_marks import paint_moves, paint_on_floor
from linedesigner.drawing.scene import Marks, Scene
from linedesigner.drawing.strokes import LEFT, NO_BRUSH, around, saved, text, text_width
from linedesigner.drawing.theme import faded, pen
from linedesigner.floor.assumptions import Assumption, assumptions
from linedesigner.floor.track import Track
from linedesigner.model.balance import TaskRef
from linedesigner.model.design import Obstacle, Point

MANY_TASKS = 1000
SET = "Set…"


class FloorPicture:
    """`labels` stand in for the scene's own. On screen, the picture also shows what can be clicked or dragged."""

    def __init__(self, scene: Scene, labels: TaskLabels | None = None, is_on_screen: bool = False) -> None:
        self.lettering, self.is_on_screen = Lettering(scene, labels or scene.labels), is_on_screen
        self.assumptions = assumptions(scene.design)
        self.footer = key_height(scene.design) + NOTE_HEIGHT * bool(self.assumptions)
        self.scene, self.layout = scene, scene.evaluation.layout
        self._loops: tuple[Camera | None, list[LoopPicture]] = None, []
        self._rows: tuple[Camera | None, dict[str, PositionRow]] = None, {}

    @cached_property
    def bands(self) -> dict[TaskRef, list[Point]]:
        """The part of its bench that each task takes up."""
        return {ref: self.layout.tracks[ref.line].band(*extent) for ref, extent in self.layout.extents.items()}

    @cached_property
    def bounds(self) -> QRectF:
        outlines = [*(track.bench for track in self.layout.tracks.values())]
        outlines += [list(obstacle.outline) for obstacle in self.scene.design.obstacles]
        outlines += [list(self.scene.design.hall), *(list(aisle.outline) for aisle in self.scene.design.aisles)]
        if self.scene.design.underlay:
            outlines.append(underlay_corners(self.scene.design.underlay))
        return bounds_of(point for outline in outlines for point in outline)

    @property
    def is_straight(self) -> bool:
        return not any(track.is_u for track in self.layout.tracks.values())

    def camera_for(self, view: QRectF) -> Camera:
        """The whole floor, with room around it for its callouts."""
        below = 34 if any(not track.is_u for track in self.layout.tracks.values()) else 0
        view = view.adjusted(0, 0, 0, -self.footer)
        least = QMarginsF(44, 22, 22, max(14 + below, 22 * bool(self.scene.design.hall)))
        camera = Camera.fitting(self.bounds, view.marginsRemoved(least), up=-1, largest=1e9)
        for _ in range(2):  # making room shrinks the benches, which may push more labels off them
            least |= self.position_margins(camera)
            spare = (view.height() - self.position_margins(camera).bottom()) * 0.22
            wanted = self.lettering.margins(camera, spare)
            across, down = view.width() * 0.25, view.height() * 0.28
            if self.scene.design.hall and self.is_on_screen:  # most callouts fall inside the hall
                across, down = across / 2, down / 3
            least = QMarginsF(
                max(least.left(), min(across, wanted.left())),
                max(least.top(), min(down, wanted.top())),
                max(least.right(), min(across, wanted.right())),
                max(least.bottom(), min(down, wanted.bottom())),
            )
            camera = Camera.fitting(self.bounds, view.marginsRemoved(least), up=-1, largest=1e9)
        return camera

    def rows(self, camera: Camera) -> dict[str, PositionRow]:
        """The positions of each line that has workplaces."""
        if camera != self._rows[0]:
            self._rows = camera, position_rows(self.scene, camera)
        return self._rows[1]

    def position_margins(self, camera: Camera) -> QMarginsF:
        """How far the positions reach beyond the floor's bounds."""
        whole = floor = camera.transform.mapRect(self.bounds)
        for row in self.rows(camera).values():
            whole = whole.united(
                (row.cell(1).boundingRect() | row.cell(row.count).boundingRect()).adjusted(-4, -4, 4, 4)
            )
        near, far = floor.topLeft() - whole.topLeft(), whole.bottomRight() - floor.bottomRight()
        return QMarginsF(near.x(), near.y(), far.x(), far.y())

    def _loop(self, camera: Camera, number: int) -> LoopPicture:
        if (loop := self.layout.loops[number - 1]).is_at_workplace:
            return PlacePicture(self.rows(camera)[loop.runs[0].line], number)
        return LoopPicture(self.scene, number, camera)

    def _paint_benches(self, painter: QPainter, camera: Camera, view: QRectF) -> None:
        """Paint the hall, with all that stands in it."""
        paint_hall(painter, camera, self.scene.design, self.scene.theme)
        for obstacle in self.scene.design.obstacles:
            self._paint_obstacle(painter, camera, obstacle)
        for row in self.rows(camera).values():
            row.paint(painter, view)
        for track in self.layout.tracks.values():
            self._paint_bench(painter, camera, track)

    def task_labels(self, camera: Camera, view: QRectF) -> list[Label]:
        return self.lettering.of_tasks(camera, view.adjusted(0, 0, 0, -self.footer))

    def notes(self, view: QRectF) -> list[tuple[Assumption, QRectF]]:
        """Where each assumption is written, above the key."""
        link = text_width(SET, 11, True) + 6 if self.is_on_screen else 0
        widths = [text_width(each.sentence, 11) + link for each in self.assumptions]
        if sum(widths) > view.width() - 30:
            widths = [text_width(each.brief, 11) + link for each in self.assumptions]
        share, x, found = min(1.0, (view.width() - 30) / (sum(widths) or 1)), view.left() + 10, []
        for each, width in zip(self.assumptions, widths, strict=True):
            found.append((each, QRectF(x, view.bottom() - self.footer + 2, width * share, NOTE_HEIGHT)))
            x += width * share + 10
        return found

    def _paint_notes(self, painter: QPainter, view: QRectF) -> None:
        theme, link = self.scene.theme, text_width(SET, 11, True) + 4 if self.is_on_screen else 0
        for each, box in self.notes(view):
            words = each.sentence if text_width(each.sentence, 11) <= box.width() - link + 1 else each.brief
            text(painter, box.adjusted(0, 0, -link, 0), words, theme.text, 11, align=LEFT)
            if link:
                text(painter, box, SET, theme.accent, 11, True, strokes.RIGHT)

    def loops(self, camera: Camera, view: QRectF | None = None) -> list[LoopPicture]:
        """The pictures of the operators' loops. On a large floor, those outside `view` are left out."""
        if camera != self._loops[0]:
            numbers = [number for number, loop in enumerate(self.layout.loops, 1) if loop.runs]
            is_part = view is not None and len(self.layout.extents) > MANY_TASKS and not self.rows(camera)
            numbers = (
                self._loop_index.within(camera.seen(view.adjusted(-40, -40, 40, 40))) if view and is_part else numbers
            )
            self._loops = None if is_part else camera, [self._loop(camera, number) for number in numbers]
            separate_badges([each for each in self._loops[1] if not each.loop.is_at_workplace])
        return self._loops[1]

    def paint(self, painter: QPainter, camera: Camera, view: QRectF, marks: Marks, is_still: bool = True) -> None:
        """Paint the whole floor. Unless `is_still`, the operators are left out for the animation to paint."""
        if self.scene.design.underlay:
            paint_underlay(painter, camera, self.scene.design.underlay)
        self._paint_benches(painter, camera, view)
        marked = self.scene.marked(marks)
        self._paint_tasks(painter, camera, view, marked)
        self.lettering.paint_tasks(painter, camera, view.adjusted(0, 0, 0, -self.footer), marked)
        self.lettering.paint_line_names(painter, camera, has_grips=self.is_on_screen)
        paint_equipment(painter, camera, view, self.scene)
        self._paint_fixed(painter, camera)
        loops = self.loops(camera, view)
        for loop in loops:
            loop.paint_paths(painter, loop.number in marks.stations)
        if is_still:
            self.lettering.paint_stations(
                painter, camera, view, [each for each in loops if not each.loop.is_at_workplace]
            )
            paint_on_floor(painter, camera, self.scene)
            paint_moves(painter, camera, self.scene, {loop.number: loop.operator for loop in loops})
        for loop in loops if is_still else ():
            loop.paint_operator(painter, loop.number in marks.stations, self.scene.hint_colour(marks, loop.number))
        self._paint_problems(painter, camera)
        self._paint_key(painter, camera, view)

    def paint_one(self, painter: QPainter, camera: Camera, view: QRectF, number: int) -> None:
        """Paint one station's tasks and loop, with the other stations' tasks in pale colours."""
        self._paint_benches(painter, camera, view)
        seen = camera.seen(view)
        own = frozenset(self.scene.evaluation.stations[number - 1].tasks)
        shown = [ref for ref in self._band_index.within(seen) if ref not in own]
        for ref in [*shown, *sorted(own)]:
            painter.setPen(pen(self.scene.theme.stroke(number) if ref in own else self.scene.theme.border, 0.8))
            painter.setBrush(self.scene.fill(ref) if ref in own else QColor(self.scene.theme.grid))
            painter.drawPolygon(camera.polygon(self.bands[ref]))
        theme = self.scene.theme
        for label in self.task_labels(camera, view):
            if label.ref in own or not label.leader:
                label.paint(painter, theme.text if label.ref in own else theme.muted, theme.muted)
        self.lettering.paint_line_names(painter, camera, has_grips=False)
        paint_equipment(painter, camera, view, self.scene, number)
        loop = self._loop(camera, number)
        loop.paint_paths(painter, is_marked=False)
        loop.paint_operator(painter, False, None)
        self._paint_key(painter, camera, view)

    @cached_property
    def _band_index(self) -> BoxIndex[TaskRef]:
        return BoxIndex({ref: bounds_of(band) for ref, band in self.bands.items()})

    @cached_property
    def _loop_index(self) -> BoxIndex[int]:
        routes = ([*(run.route for run in loop.runs), *(leg.route for leg in loop.legs)] for loop in self.layout.loops)
        return BoxIndex({number: bounds_of(chain(*own)) for number, own in enumerate(routes, 1) if own})

    def paint_sketch(self, painter: QPainter, camera: Camera) -> None:
        """Paint a thumbnail of the floor, with no text."""
        paint_hall(painter, camera, self.scene.design, self.scene.theme, with_words=False)
        painter.setPen(strokes.NO_PEN)
        painter.setBrush(QColor(self.scene.theme.solid))
        for obstacle in self.scene.design.obstacles:
            painter.drawPolygon(camera.polygon(obstacle.outline))
        painter.setPen(pen(self.scene.theme.canvas, 0.8))
        for ref, band in self.bands.items():
            painter.setBrush(self.scene.theme.tint(self.scene.theme.station(self.scene.station_of(ref)), 0.6))
            painter.drawPolygon(camera.polygon(band))
        for row in self.rows(camera).values():
            for position in range(1, row.count + 1):
                row.paint_product(painter, position, QColor(self.scene.theme.solid))
        for loop in self.loops(camera):
            if loop.loop.is_at_workplace:
                painter.setPen(strokes.NO_PEN)
                painter.setBrush(self.scene.theme.station(loop.number))
                painter.drawEllipse(loop.operator, loop.badge, loop.badge)
            else:
                loop.paint_paths(painter, is_marked=False)

    def task_at(self, point: Point) -> TaskRef | None:
        camera, place = Camera(), QPointF(*point)
        inside = (ref for ref, band in self.bands.items() if camera.polygon(band).containsPoint(place, ODD_EVEN))
        return next(inside, None)

    def station_at(self, camera: Camera, pixel: QPointF) -> int | None:
        return next((loop.number for loop in self.loops(camera) if loop.holds(pixel)), None)

    def _paint_obstacle(self, painter: QPainter, camera: Camera, obstacle: Obstacle) -> None:
        theme, outline = self.scene.theme, camera.polygon(obstacle.outline)
        painter.setPen(pen(theme.muted))
        painter.setBrush(theme.tint(theme.muted, 0.35))
        painter.drawPolygon(outline)
        box, width = outline.boundingRect(), text_width(obstacle.name, 11)
        inside = width + 6 < box.width() and box.height() > 16
        centre = box.center() if inside else QPointF(box.center().x(), box.bottom() + 9)
        text(painter, around(centre, min(width, 160), 14), obstacle.name, theme.text if inside else theme.muted, 11)

    def _paint_bench(self, painter: QPainter, camera: Camera, track: Track) -> None:
        theme = self.scene.theme
        painter.setPen(pen(theme.muted))
        painter.setBrush(QColor(theme.solid))
        painter.drawPolygon(camera.polygon(track.bench))
        for is_entry, end, away, near, far in self.lettering.signs(camera).arrows[track.line.id]:
            tail, tip = (end + away * far, end + away * near)[:: 1 if is_entry else -1]
            strokes.polyline(painter, [tail, (tail + tip) * 0.5], pen(theme.muted, 1.5))
            strokes.arrow_head(painter, tail, tip, theme.muted, 8)
            if len(self.layout.tracks) == 1 and track.is_u:
                text(painter, around(end + away * 31, 30, 14), "In" if is_entry else "Out", theme.muted, 11)

    def _paint_tasks(self, painter: QPainter, camera: Camera, view: QRectF, marked: frozenset[TaskRef]) -> None:
        theme, outlined = self.scene.theme, []
        for ref in self._tasks_to_paint(painter, camera, view, marked):
            outline = camera.polygon(self.layout.tracks[ref.line].band(*self.layout.extents[ref]))
            if outline.boundingRect().intersects(view):
                extent = self.layout.extents[ref]
                is_wide = (extent.end - extent.start) * camera.scale > 4
                painter.setPen(pen(theme.stroke(self.scene.station_of(ref)), 0.8) if is_wide else strokes.NO_PEN)
                painter.setBrush(self.scene.fill(ref))
                painter.drawPolygon(outline)
                if ref in marked or ref in self.scene.faulty:
                    outlined.append((outline, theme.danger if ref in self.scene.faulty else theme.text))
        painter.setBrush(NO_BRUSH)
        for outline, colour in outlined:
            painter.setPen(pen(colour, 2.4))
            painter.drawPolygon(outline)

    def _tasks_to_paint(
        self, painter: QPainter, camera: Camera, view: QRectF, marked: frozenset[TaskRef]
    ) -> Iterable[TaskRef]:
        """The tasks to paint one by one. Where they are too small to make out, whole stretches are painted instead."""
        extents = self.layout.extents
        length = sum(track.length for track in self.layout.tracks.values())
        if length * camera.scale > 4 * len(extents) or self.scene.design.has_workplaces:
            return self._band_index.within(camera.seen(view)) if len(extents) > MANY_TASKS else extents
        painter.setPen(strokes.NO_PEN)
        for station, loop in zip(self.scene.evaluation.stations, self.layout.loops, strict=True):
            for run in loop.runs:
                painter.setBrush(self.scene.fill(station.tasks[0]))
                painter.drawPolygon(camera.polygon(self.layout.tracks[run.line].band(*run.extent)))
        return (marked | self.scene.faulty) & extents.keys()

    def _paint_problems(self, painter: QPainter, camera: Camera) -> None:
        danger, evaluation = self.scene.theme.danger, self.scene.evaluation
        for problem in (*evaluation.violations, *evaluation.warnings):
            for place in problem.places:
                if problem.kind.endswith("overlap"):
                    painter.setPen(pen(danger, 1.5))
                    painter.setBrush(QBrush(faded(danger, 0.45)))
                    painter.drawPolygon(camera.polygon(place))
                else:
                    strokes.polyline(painter, camera.pixels(place), pen(faded(danger, 0.55), 7))
                centre = sum(camera.pixels(place), QPointF()) * (1 / len(place))
                painter.setPen(pen(self.scene.theme.canvas, 1.5))
                painter.setBrush(QColor(danger))
                painter.drawEllipse(centre, 8, 8)
                text(painter, around(centre, 16, 16), "!", self.scene.theme.canvas, 12, bold=True)

    def _paint_key(self, painter: QPainter, camera: Camera, view: QRectF) -> None:
        painter.fillRect(view.adjusted(0, view.height() - self.footer, 0, 0), faded(self.scene.theme.canvas, 0.85))
        self._paint_notes(painter, view)
        paint_key(painter, camera, view, self.scene)

    def _paint_fixed(self, painter: QPainter, camera: Camera) -> None:
        """Put a padlock on the corner of each fixed line's name."""
        theme = self.scene.theme
        for track in (each for each in self.layout.tracks.values() if each.line.fixed):
            box = self.lettering.name_box(camera, track)
            centre = box.topRight() + QPointF(2, 0) if len(self.layout.tracks) > 1 else box.center()
            painter.setPen(pen(theme.border))
            painter.setBrush(QColor(theme.window))
            painter.drawEllipse(centre, 8, 8)
            strokes.padlock(painter, centre, theme.text)


ODD_EVEN = Qt.FillRule.OddEvenFill


def paint_grid(painter: QPainter, camera: Camera, view: QRectF, step: float, colour: QColor | str) -> None:
    seen = camera.seen(view)
    xs = range(math.ceil(seen.left() / step), math.floor(seen.right() / step) + 1)
    ys = range(math.ceil(seen.top() / step), math.floor(seen.bottom() / step) + 1)
    lines = [QLineF(x, view.top(), x, view.bottom()) for x in (camera.pixel((k * step, 0)).x() for k in xs)]
    lines += [QLineF(view.left(), y, view.right(), y) for y in (camera.pixel((0, k * step)).y() for k in ys)]
    with saved(painter):
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
        painter.setPen(QColor(colour))
        painter.drawLines(lines)

"""Dragging on the floor. Each gesture previews a whole design, so paths and times follow the mouse."""

import math
from collections.abc import Callable
from dataclasses import replace

import shapely
from PySide6.QtCore import QPointF, Qt

from linedesigner.editing import shaping
from linedesigner.editing.edits import change_tasks, with_obstacle
from linedesigner.editing.shaping import ArmName
from linedesigner.floor.track import Track, fitted
from linedesigner.model.balance import TaskRef
from linedesigner.model.design import Design, Line, Point
from linedesigner.ui.canvas.gestures import Gesture, Keys
from linedesigner.ui.floor.surface import FloorSurface

TURN_STEP = 15


class FloorDrag(Gesture):
    words = ""

    def __init__(self, canvas: FloorSurface, position: QPointF) -> None:
        self.canvas, self.design = canvas, canvas.document.design
        self.origin = canvas.camera.point(position)
        self.keys = Keys.NoModifier

    def changed(self, point: Point) -> Design:
        raise NotImplementedError

    def snapped(self, value: float) -> float:
        return self.canvas.snapped(value, self.keys)

    def snapped_point(self, point: Point) -> Point:
        return self.snapped(point[0]), self.snapped(point[1])

    def shift(self, anchor: Point, point: Point) -> Point:
        """How far to move so that `anchor` follows the mouse and lands on the grid."""
        x, y = self.snapped_point((anchor[0] + point[0] - self.origin[0], anchor[1] + point[1] - self.origin[1]))
        return x - anchor[0], y - anchor[1]

    def move(self, position: QPointF, keys: Keys) -> None:
        self.keys = keys
        design = self.changed(self.canvas.camera.point(position))
        if design != self.canvas.document.design:
            self.canvas.document.preview(design, is_dragged=True)
        self.canvas.live.keep_waiting()

    def end(self) -> None:
        self.canvas.keeps_fit = False
        self.canvas.document.commit(self.words)

    def cancel(self) -> None:
        self.canvas.document.abort()


class LineDrag(FloorDrag):
    def __init__(self, canvas: FloorSurface, position: QPointF, line: Line) -> None:
        super().__init__(canvas, position)
        self.line = line


class MoveLine(LineDrag):
    words = "Move line"

    def changed(self, point: Point) -> Design:
        return self.design.with_line(shaping.moved(self.line, self.shift(self.line.origin, point)))


class MoveByBench(MoveLine):
    """Drag a selected line by its bench. A mere click still picks the task there."""

    def __init__(self, canvas: FloorSurface, position: QPointF, line: Line, pick: Callable[[], object]) -> None:
        super().__init__(canvas, position, line)
        self._pick = pick

    def click(self) -> None:
        self._pick()


class TurnLine(LineDrag):
    words = "Turn line"

    def changed(self, point: Point) -> Design:
        x, y = shaping.centre(self.line)
        before, after = (math.degrees(math.atan2(py - y, px - x)) for px, py in (self.origin, point))
        step = TURN_STEP if self.canvas.snaps(self.keys) else 1
        return self.design.with_line(
            shaping.turned(self.line, round((self.line.rotation + after - before) / step) * step)
        )


class ResizeLine(LineDrag):
    words = "Resize line"
    cursor = Qt.CursorShape.SizeAllCursor

    def __init__(self, canvas: FloorSurface, position: QPointF, line: Line, arm: ArmName) -> None:
        super().__init__(canvas, position, line)
        self.arm = arm

    def changed(self, point: Point) -> Design:
        track = Track(self.line)
        (x0, y0), (x1, y1) = track.to_local(self.origin), track.to_local(point)
        growth = y1 - y0 if self.arm == "width" else (x0 - x1 if track.is_u else x1 - x0)
        length = self.snapped(getattr(track.arms, self.arm) + growth)
        return self.design.with_line(shaping.resized(self.line, self.arm, length))


class ResizeTask(FloorDrag):
    """Drag a task's edge to change its length.

    The balance is held meanwhile, or the task could move from under the mouse.
    """

    words = "Change task length"
    cursor = Qt.CursorShape.SplitHCursor

    def __init__(self, canvas: FloorSurface, position: QPointF, ref: TaskRef) -> None:
        super().__init__(canvas, position)
        self.ref, self.track = ref, Track(self.design.by_id[ref.line])

    def start(self) -> None:
        self.canvas.live.hold(True)

    def changed(self, point: Point) -> Design:
        growth = place_on(self.track, point) - place_on(self.track, self.origin)
        length = max(
            self.snapped(self.design.task(self.ref).size + growth / self.track.stretch_factor), shaping.SHORTEST
        )
        design = change_tasks(self.design, {self.ref}, length=length)
        return design.with_line(fitted(design, design.by_id[self.ref.line]))

    def end(self) -> None:
        super().end()
        self.canvas.live.hold(False)

    def cancel(self) -> None:
        super().cancel()
        self.canvas.live.hold(False)


class DragObstacle(FloorDrag):
    """Drag a whole obstacle, or one of its corners."""

    def __init__(self, canvas: FloorSurface, position: QPointF, index: int, corner: int | None = None) -> None:
        super().__init__(canvas, position)
        self.index, self.corner = index, corner
        self.words = "Move obstacle" if corner is None else "Resize obstacle"

    def changed(self, point: Point) -> Design:
        old = self.design.obstacles[self.index]
        if self.corner is None:
            return with_obstacle(
                self.design, self.index, shaping.moved_obstacle(old, self.shift(old.outline[0], point))
            )
        return with_obstacle(self.design, self.index, shaping.with_corner(old, self.corner, self.snapped_point(point)))


class MoveUnderlay(FloorDrag):
    words = "Move plant image"

    def changed(self, point: Point) -> Design:
        assert self.design.underlay
        origin = shaping.shifted(self.design.underlay.origin, (point[0] - self.origin[0], point[1] - self.origin[1]))
        return replace(self.design, underlay=replace(self.design.underlay, origin=origin))


def place_on(track: Track, point: Point) -> float:
    """The place on the track nearest to a point, counting on past both ends."""
    reach = 10 * track.length
    return float(shapely.LineString(track.path(-reach, track.length + reach)).project(shapely.Point(point))) - reach

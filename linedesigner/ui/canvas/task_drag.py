"""Drag a task to another station, within one view or from one view to another."""

import time
from dataclasses import replace
from typing import NamedTuple, Protocol, runtime_checkable

from PySide6.QtCore import QPoint, QPointF, Qt, QTimer
from PySide6.QtWidgets import QWidget

from linedesigner.analysis.moves import Move, Moves
from linedesigner.drawing.scene import DropHints
from linedesigner.model.balance import TaskRef
from linedesigner.model.units import number
from linedesigner.ui.canvas.gestures import Gesture, Keys
from linedesigner.ui.document import Document
from linedesigner.ui.solving.live_balance import LiveBalance
from linedesigner.ui.widgets.style import label, restyle

SURVEY_SECONDS = 0.008  # per turn of the event loop
MANY_TASKS, STILL_SECONDS = 150, 0.1  # a larger design is surveyed only while the mouse rests


class Drop(NamedTuple):
    """The station that a dragged task would go to. Without a `place` on the track, the best one is chosen."""

    station: int
    place: int | None = None


@runtime_checkable
class DropSite(Protocol):
    def drop_at(self, position: QPointF, ref: TaskRef) -> Drop | None: ...


class TaskDrag(Gesture):
    def __init__(self, view: QWidget, document: Document, live: LiveBalance, ref: TaskRef) -> None:
        self.view, self.document, self.live, self.ref = view, document, live, ref
        self.chosen: Move | None = None
        self.legal: set[int] = set()
        self._moved = 0.0

    def start(self) -> None:
        self.live.hold(True)
        self.moves = Moves(self.document.design, self.live.scene.evaluation, self.ref)
        self._unsurveyed = [n for n in range(1, self.moves.evaluation.station_count + 1) if self.moves.might_fit(n)]
        self._unsurveyed.sort(key=lambda n: -abs(n - (self.moves.source or 0)))
        self.note = label(wraps=False)
        self.note.setObjectName("banner")
        self.note.setMargin(6)
        self.note.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.note.setParent(self.view.window())
        self._timer = QTimer(self.note, interval=15)
        self._timer.timeout.connect(self._survey)
        self._timer.start()
        self._survey()

    def _survey(self) -> None:
        """Find the legal targets, nearest first, a few at a time so that a long line does not stall the drag."""
        until, known = time.perf_counter() + SURVEY_SECONDS, len(self.legal)
        if self.document.design.task_count > MANY_TASKS and time.perf_counter() < self._moved + STILL_SECONDS:
            return
        while self._unsurveyed and time.perf_counter() < until:
            if not self.moves.to_station(station := self._unsurveyed.pop()).reasons:
                self.legal.add(station)
        if not self._unsurveyed:
            self._timer.stop()
        if len(self.legal) > known:
            self._hint()

    def _drop(self, spot: QPoint) -> Drop | None:
        window = self.view.window()
        widget: QWidget | None = window.childAt(spot)
        while widget is not None and not isinstance(widget, DropSite):
            widget = widget.parentWidget()
        return None if widget is None else widget.drop_at(QPointF(widget.mapFrom(window, spot)), self.ref)

    def move(self, position: QPointF, keys: Keys) -> None:
        spot, before = self.view.mapTo(self.view.window(), position.toPoint()), self.chosen
        drop, self._moved = self._drop(spot), time.perf_counter()
        if drop is None or drop == Drop(self.moves.source or 0):
            self.chosen = None
        else:
            self.chosen = (
                self.moves.to_station(drop.station)
                if drop.place is None
                else self.moves.to_place(drop.station, drop.place)
            )
        if self.chosen is not before or not self.note.text():
            self._hint()
            self._explain()
        room = self.view.window().size() - self.note.size()
        above = spot.y() + 20 > room.height()
        self.note.move(min(spot.x() + 14, room.width()), spot.y() - self.note.height() - 8 if above else spot.y() + 20)

    def _hint(self) -> None:
        hints, move = DropHints(self.ref, frozenset(self.legal)), self.chosen
        if move:
            hints = replace(hints, target=move.station, loads=move.loads, is_legal=not move.reasons)
        self.document.select(replace(self.document.marks, hints=hints))

    def _explain(self) -> None:
        design, move, stations = self.document.design, self.chosen, self.moves.evaluation.stations
        lines = [f"Task {design.label(self.ref)}"]
        if move:
            changes = sorted(move.loads.items(), key=lambda item: item[0] not in (move.station, self.moves.source))[:3]
            lines += [
                f"Station {n}: {number(stations[n - 1].load, 3)} → {design.duration(new.load, 3)}" for n, new in changes
            ]
            lines += move.reasons[:2]
        self.note.setText("\n".join(line[:110] for line in lines))
        restyle(self.note, "alarm", bool(move and move.reasons))
        self.note.adjustSize()
        self.note.show()

    def end(self) -> None:
        move, old = self.chosen, self.moves.evaluation.balance
        self.cancel()
        if move and (move.balance.order, move.balance.stations) != (old.order, old.stations):
            self.document.edit("Move task", replace(self.document.design, balance=move.balance))

    def cancel(self) -> None:
        self._timer.stop()
        self.note.hide()
        self.note.deleteLater()
        self.document.select(replace(self.document.marks, hints=None))
        self.live.hold(False)

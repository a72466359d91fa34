"""Tasks fixed to a part of the track. A zone holds all of a task, and a side holds its middle."""

import math
from collections.abc import Iterator

from linedesigner.floor.track import Track
from linedesigner.model.balance import TaskRef
from linedesigner.model.design import Design, Line, Task
from linedesigner.model.units import listed, number
from linedesigner.model.violation import Violation
from linedesigner.rules.base.demands import StartPlaces
from linedesigner.rules.base.fields import Field
from linedesigner.rules.base.rule import Instance, Rule
from linedesigner.rules.base.task_values import task_instance
from linedesigner.schedule import Schedule

ZONE = Field(
    "zone",
    "task",
    "span",
    "Zone",
    "the zone",
    unit="length",
    hint="Such as 2-4.5: the part of the track that holds it, from the entry",
    column="track zone",
)
SIDE = Field(
    "side", "task", "choice", "Side", choices={None: "Any", "front": "Front", "back": "Back"}, column="track side"
)


class Zones(Rule):
    title = "zones"
    fields = (ZONE, SIDE)

    def instances(self, design: Design) -> Iterator[Instance]:
        for line in design.lines:
            for task in line.tasks:
                for field, must in _musts(design, task).items():
                    yield task_instance(design, TaskRef(line.id, task.id), field, must)

    def violations(self, design: Design, schedule: Schedule) -> Iterator[Violation]:
        for line in design.lines:
            for places in self.demands(design, line):
                ref = TaskRef(line.id, places.task)
                start = schedule.layout.extents[ref].start
                if ref in schedule.station_of and not places.earliest <= start <= places.latest:
                    musts = listed(_musts(design, design.task(ref)).values())
                    yield Violation("zone", f"Task {design.label(ref)} {musts}.", (ref,))

    def demands(self, design: Design, line: Line) -> Iterator[StartPlaces]:
        track = Track(line)
        return (start_places(track, task) for task in line.tasks if task.is_placed)


def start_places(track: Track, task: Task) -> StartPlaces:
    """Where on the track a task may start. The sides of a straight line are its halves."""
    size, first, last = task.size * track.stretch_factor, -math.inf, math.inf
    if task.zone:
        first, last = task.zone[0], task.zone[1] - size
    bends = track.corners or (track.length / 2,)
    if task.side == "front":
        last = min(last, bends[0] - size / 2)
    elif task.side == "back":
        first = max(first, bends[-1] - size / 2)
    slack = 1e-7 * track.length
    return StartPlaces(task.id, first - slack, last + slack)


def _musts(design: Design, task: Task) -> dict[Field, str]:
    found = {}
    if task.zone:
        found[ZONE] = f"must stand from {number(task.zone[0])} to {design.distance(task.zone[1])} along the track"
    if task.side:
        found[SIDE] = f"must stand on the {task.side}"
    return found

"""Where every operator and unit is at each moment of one simulated shift."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from linedesigner.analysis.figures import Evaluation
from linedesigner.analysis.mixing import stretch_numbers, unit_at
from linedesigner.floor.routes import route_length
from linedesigner.model.balance import TaskRef
from linedesigner.model.design import Design, Point
from linedesigner.model.units import TOLERANCE
from linedesigner.schedule import Schedule, Step, retimed
from linedesigner.simulation.shift import Sampler, shift_length

MOST_CYCLES = 2000
GLIDE = 0.05  # of a cycle, shown for a leg where walking takes no time


class Operator(NamedTuple):
    """At a workplace, `task` is the one in hand, and `progress` is the share of it that is done."""

    station: int
    point: Point
    is_waiting: bool
    is_late: bool
    task: TaskRef | None = None
    progress: float = 0.0


class Unit(NamedTuple):
    """`model` is an index into its line's models. On a line with workplaces, the unit stands at a `position`."""

    line: str
    place: float
    model: int | None
    position: int | None = None


class Frame(NamedTuple):
    """`elapsed` is the time into the cycle, and `stops` counts those so far."""

    cycle: int
    elapsed: float
    stops: int
    operators: list[Operator]
    units: list[Unit]


class Playback:
    def __init__(self, design: Design, evaluation: Evaluation, seed: int = 0) -> None:
        self.design, self.evaluation, limit = design, evaluation, evaluation.cycle_time
        self._sampler = Sampler(design, evaluation, design.distribution, seed)
        cycles = max(1, min(MOST_CYCLES, 10**6 // len(evaluation.station_of), int(shift_length(design) / limit)))
        self._times = self._sampler.task_times(0, cycles)
        self._loads = self._sampler.loads(self._times)
        self._task_starts = self._sampler.starts(self._times) if design.has_workplaces else self._times
        self.stopped = ~(self._loads.max(axis=1) <= limit * (1 + TOLERANCE))
        self.starts = np.append(0, np.maximum(limit, self._loads.max(axis=1)).cumsum())
        self._numbers = stretch_numbers(evaluation.balance)
        self._steps: dict[tuple[int, int], list[Step]] = {}

    @property
    def length(self) -> float:
        return float(self.starts[-1])

    def frame(self, time: float) -> Frame:
        cycle = min(len(self.stopped), max(1, int(np.searchsorted(self.starts, time, "right")))) - 1
        elapsed, limit = time - float(self.starts[cycle]), self.evaluation.cycle_time
        operators, units = [], list[Unit]()
        for station in (each for each in self.evaluation.stations if each.tasks):
            is_late = limit < elapsed <= self._loads[cycle, station.number - 1]
            for turn in range(station.operators):
                behind = (cycle + turn * station.cycles / station.operators) % station.cycles
                if behind + min(1.0, elapsed / limit) > station.cycles:  # the next loop began within this cycle
                    behind -= station.cycles
                began = math.ceil(cycle - behind - TOLERANCE)
                own = self._loop(station.number, min(max(0, began), len(self.stopped) - 1))
                clock = behind * limit + (elapsed if station.cycles == 1 else min(elapsed, limit))
                operators.append(self._operator(station.number, own, clock, bool(is_late)))
                units += self._units(station.number, own, clock, began)
        if self.design.has_workplaces:  # the operators of a position share one unit
            units = list({(each.line, each.position or -k): each for k, each in enumerate(units)}.values())
        stops = int(self.stopped[: cycle + (elapsed > limit)].sum())
        return Frame(cycle, elapsed, stops, operators, units)

    def _is_at_workplace(self, number: int) -> bool:
        return self.evaluation.layout.loops[number - 1].is_at_workplace

    def _operator(self, number: int, own: list[Step], clock: float, is_late: bool) -> Operator:
        point = _point(self.evaluation.schedule, own, clock)
        if not self._is_at_workplace(number):
            return Operator(number, point, clock > own[-1].end, is_late)
        if step := next((each for each in own if each.start <= clock < each.end), None):
            return Operator(number, point, False, is_late, step.task, _progress(step, clock))
        return Operator(number, point, True, is_late)

    def _loop(self, number: int, cycle: int) -> list[Step]:
        if (number, cycle) not in self._steps:
            if len(self._steps) > 5000:
                self._steps.clear()
            columns = slice(*self._sampler.bounds[number - 1 : number + 1])
            own = retimed(self.evaluation.schedule.steps[number - 1], self._times[cycle, columns].tolist())
            if self._is_at_workplace(number):
                starts = self._task_starts[cycle, columns].tolist()
                own = [step._replace(start=start) for step, start in zip(own, starts, strict=True)]
            elif not self.design.walk_time:
                own = _gliding(own, GLIDE * self.evaluation.cycle_time)
            self._steps[number, cycle] = own
        return self._steps[number, cycle]

    def _units(self, number: int, own: list[Step], clock: float, cycle: int) -> Iterator[Unit]:
        """Each stretch's unit moves with the operator, and waits at its start before that and at its end after."""
        layout = self.evaluation.layout
        for index, run in enumerate(layout.loops[number - 1].runs):
            place, line = run.extent.start, self.design.by_id[run.line]
            for step in own:
                if step.task and step.run == index:
                    start, end = layout.extents[step.task]
                    place += (end - start) * _progress(step, clock)
            name = line.mix[unit_at(line, self._numbers[number - 1][index], cycle)]
            model = next((k for k, each in enumerate(line.models) if each.id == name), None)
            position = self.evaluation.balance.stations[number - 1].position or 1
            yield Unit(run.line, place, model, position if self._is_at_workplace(number) else None)


def _gliding(own: list[Step], glide: float) -> list[Step]:
    """Legs borrow a little of the tasks' time, so that operators do not jump."""
    total, legs = own[-1].end, sum(step.task is None for step in own)
    glide, found, clock = min(glide, total / 2 / legs), [], 0.0
    for step in own:
        time = step.work * (1 - glide * legs / (total or 1)) if step.task else glide
        found.append(step._replace(start=clock, work=time))
        clock += time
    return found


def _progress(step: Step, clock: float) -> float:
    return 1.0 if clock >= step.end else max(0.0, clock - step.start) / (step.end - step.start or 1)


def _point(schedule: Schedule, own: list[Step], clock: float) -> Point:
    step = next((each for each in own if clock < each.end), own[-1])
    route = schedule.route(step)
    left = route_length(route) * _progress(step, clock)
    for (ax, ay), (bx, by) in pairwise(route):
        if left < (size := math.hypot(bx - ax, by - ay)):
            return ax + (bx - ax) * left / size, ay + (by - ay) * left / size
        left -= size
    return route[-1]

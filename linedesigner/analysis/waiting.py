"""The figures of stations that wait for each other at one position."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from linedesigner.analysis.figures import StationFigures
from linedesigner.model.balance import TaskRef
from linedesigner.model.design import Design
from linedesigner.model.units import TOLERANCE, fits
from linedesigner.positions import Timing, is_at_workplace
from linedesigner.rules.base.rule import Terms


class Wait(NamedTuple):
    """A gap before `task`. `cause` is the task whose end it waits for, if there is one."""

    task: TaskRef
    start: float
    end: float
    cause: TaskRef | None


def waits_of(timing: Timing, station: int) -> Iterator[Wait]:
    free, slack = 0.0, timing.balance.cycle_time * TOLERANCE
    for ref in timing.balance.stations[station - 1].tasks:
        if timing.starts[ref] > free + slack:
            later = (each for each in timing.awaited[ref] if timing.end(each) > free + slack)
            yield Wait(ref, free, timing.starts[ref], max(later, key=timing.end, default=None))
        free = max(free, timing.end(ref))


def with_waiting(
    design: Design, terms: Terms, timing: Timing, stations: tuple[StationFigures, ...]
) -> tuple[StationFigures, ...]:
    """A station at a workplace needs the time until its last task ends: under the peak policy, for every model."""
    ends = {ref: timing.end(ref) for ref in timing.crews}
    for model in {model for line in design.lines if line.models and terms.every_mix for model in line.mix}:
        starts = timing.earliest(spans := timing.spans(model))
        for ref in (each for each in ends if model in design.by_id[each.line].mix):
            ends[ref] = max(ends[ref], starts[ref] + spans[ref])

    def scheduled(figures: StationFigures) -> StationFigures:
        sds = [design.sd(ref, timing.people(ref)) / figures.cycles for ref in figures.tasks]
        needed = max(map(ends.__getitem__, figures.tasks), default=0.0) / figures.cycles / terms.usable_share
        return replace(
            figures,
            sd=math.hypot(*sds),
            reserve=design.z * sum(sds),
            needed=needed,
            overloaded=not fits(needed, timing.balance.cycle_time),
            waiting=math.fsum(each.end - each.start for each in waits_of(timing, figures.number)) / figures.cycles,
        )

    pairs = zip(timing.balance.stations, stations, strict=True)
    return tuple(scheduled(figures) if is_at_workplace(design, station) else figures for station, figures in pairs)

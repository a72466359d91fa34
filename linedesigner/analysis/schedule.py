"""One operator's loop as steps in time, for the animation and the standard work combination chart."""

from collections.abc import Iterable
from typing import NamedTuple

from linedesigner.analysis.figures import Evaluation
from linedesigner.floor.routes import Route, route_length
from linedesigner.model.balance import TaskRef
from linedesigner.model.design import Design


class Step(NamedTuple):
    """A task with the walk along it, or a leg if `task` is None. `run` is the stretch that it is in, or leaves."""

    task: TaskRef | None
    run: int
    start: float
    work: float
    walk: float
    route: Route

    @property
    def end(self) -> float:
        return self.start + self.work + self.walk


def steps(design: Design, evaluation: Evaluation, number: int, times: Iterable[float] | None = None) -> list[Step]:
    """Over one whole loop. `times` are those of the station's tasks, by default their means."""
    layout, station, found, clock = evaluation.layout, evaluation.balance.stations[number - 1], list[Step](), 0.0
    works = iter(map(design.work, station.tasks) if times is None else times)
    for run, (stretch, leg) in enumerate(zip(station.stretches, layout.loops[number - 1].legs, strict=True)):
        for ref in (TaskRef(stretch.line, task) for task in stretch.tasks):
            start, end = layout.extents[ref]
            walk = design.walk_time * design.task(ref).walk_share * (end - start)
            found.append(
                Step(ref, run, clock, max(0.0, next(works)), walk, tuple(layout.tracks[ref.line].path(start, end)))
            )
            clock = found[-1].end
        found.append(Step(None, run, clock, 0.0, design.walk_time * route_length(leg.route), leg.route))
        clock = found[-1].end
    return found

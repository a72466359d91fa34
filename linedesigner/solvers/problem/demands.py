"""What the shop floor's rules and the models ask of each task of a line, as arrays."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from linedesigner.analysis.needs import machine_needs, needs_alone
from linedesigner.floor.track import Track
from linedesigner.model.balance import TaskRef
from linedesigner.model.design import Design, Line

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
NO_LAST = 2**30


class Demands(NamedTuple):
    """A task must be in a station from `first` to `last`, and start at a place from `earliest` to `latest`.

    `stride` is the distance that it adds to a walk, wherever it stands. `machine` and `alone` are the cycle times that
    it needs with its machine and as a station of its own, and `extra` the parallel operators that it brings.
    `surplus[task, model]` is what a model takes beyond the task's cost.
    """

    first: Ints
    last: Ints
    earliest: Floats
    latest: Floats
    stride: Floats
    machine: Floats
    alone: Floats
    extra: Ints
    surplus: Floats

    @property
    def ranged(self) -> NDArray[np.bool_]:
        return (self.first > 1) | (self.last < NO_LAST)

    @property
    def zoned(self) -> NDArray[np.bool_]:
        return np.isfinite(self.earliest) | np.isfinite(self.latest)


def built_models(line: Line) -> list[str]:
    return list(dict.fromkeys(line.mix))


def demands_of(design: Design, line: Line, names: Sequence[str]) -> Demands:
    track, tasks, own = Track(line), [line.by_id[name] for name in names], replace(design, lines=(line,))
    refs, models = [TaskRef(line.id, name) for name in names], built_models(line)
    first, last = np.array([task.station_range or (1, NO_LAST) for task in tasks], np.int64).T.copy()
    earliest, latest = np.array([track.window(task) for task in tasks]).T.copy()
    machine, alone = machine_needs(own, {}), needs_alone(own) if design.parallel_operators else {}
    surplus = np.array([[task.time_for(model) - line.times[task.id] for model in models] for task in tasks], float)
    return Demands(
        first,
        last,
        earliest,
        latest,
        stride=np.array([task.size * (task.walk_share + (not track.is_u)) * track.stretch_factor for task in tasks]),
        machine=np.array([machine.get(ref, 0.0) for ref in refs]),
        alone=np.array([alone.get(ref, 0.0) for ref in refs]),
        extra=np.zeros(len(tasks), np.int64),
        surplus=surplus * (1 + design.allowance) / (line.cycle_multiple * design.load_limit),
    )

"""What each column of the Yamazumi chart is made of, in the chart's own quantity. Nothing here paints."""

from collections.abc import Iterable
from typing import Literal, NamedTuple

from linedesigner.analysis.figures import Evaluation, StationFigures
from linedesigner.model.balance import TaskRef
from linedesigner.model.design import Design
from linedesigner.model.resources import Limit
from linedesigner.model.units import fits


class Block(NamedTuple):
    """A task's part of a column."""

    ref: TaskRef
    low: float
    high: float


class Band(NamedTuple):
    """A part of a column that is no task. Later ones lie over earlier ones."""

    kind: Literal["idle", "reserve", "walking"]
    low: float
    high: float


class Column(NamedTuple):
    """One station's stack. `peak` is its heaviest cycle, where the model mix makes that more than its `total`."""

    blocks: list[Block]
    bands: list[Band]
    total: float
    limit: float
    peak: float | None = None

    @property
    def peaks_over(self) -> bool:
        return self.peak is not None and not fits(self.peak, self.limit)


def stacked(amounts: Iterable[tuple[TaskRef, float]]) -> list[Block]:
    blocks, low = [], 0.0
    for ref, amount in amounts:
        blocks.append(Block(ref, low, low + amount))
        low += amount
    return blocks


def time_column(design: Design, evaluation: Evaluation, station: StationFigures) -> Column:
    """A station's time per cycle: its tasks, then walking, then what is left of the cycle."""
    bands = [
        Band("idle", station.load, station.load + station.idle),
        Band("reserve", station.load, station.load + station.reserve),
        Band("walking", station.work, station.load),
    ]
    peak = float(evaluation.mixing.loads[station.number - 1].max(initial=0)) if evaluation.mixing else 0.0
    people = evaluation.balance.stations[station.number - 1].people
    return Column(
        stacked((ref, design.work(ref, people=people) / station.cycles) for ref in station.tasks),
        [band for band in bands if band.high > band.low],
        station.load,
        evaluation.cycle_time,
        None if fits(peak, station.load) else peak,
    )


def amount_column(design: Design, limit: Limit, station: StationFigures) -> Column:
    """A station's amounts of a limit. Tasks that have none take no room."""
    blocks = stacked((ref, amount) for ref in station.tasks if (amount := design.task(ref).amount(limit.id)))
    total = blocks[-1].high if blocks else 0.0
    return Column(blocks, [], total, total if limit.at_most is None else limit.at_most)

"""What each column of the Yamazumi chart is made of, in the chart's own quantity. Nothing here paints."""

from collections.abc import Iterable
from typing import Literal, NamedTuple

from linedesigner.analysis.figures import Evaluation, StationFigures
from linedesigner.analysis.waiting import waits_of
from linedesigner.model.balance import Station, TaskRef
from linedesigner.model.design import Design
from linedesigner.model.resources import Limit
from linedesigner.model.units import fits
from linedesigner.positions import is_at_workplace, walk_of


class Block(NamedTuple):
    """A task's part of a column."""

    ref: TaskRef
    low: float
    high: float


class Band(NamedTuple):
    """A part of a column that is no task. Later ones lie over earlier ones."""

    kind: Literal["idle", "reserve", "walking", "waiting"]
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


def engaged(station: StationFigures) -> float:
    """The time for which a station works, walks or waits."""
    return station.load + station.waiting


def spot_label(station: Station, is_short: bool = False) -> str:
    """A station's position and workplace; empty if it has none."""
    if not station.position:
        return ""
    return f"{'P' if is_short else 'Position '}{station.position} · {station.workplace}"


def scheduled_column(design: Design, evaluation: Evaluation, station: StationFigures) -> Column:
    """The time of a station at a workplace: each task at its start with its walk and reserve, and the waits between."""
    timing, cycles, blocks = evaluation.schedule.timing, station.cycles, []
    bands = [Band("waiting", each.start / cycles, each.end / cycles) for each in waits_of(timing, station.number)]
    for ref in station.tasks:
        start, end = timing.starts[ref] / cycles, timing.end(ref) / cycles
        worked = start + design.work(ref, people=timing.people(ref)) / cycles
        walked = worked + walk_of(design, ref) / cycles
        blocks.append(Block(ref, start, worked))
        bands += [Band("walking", worked, walked), Band("reserve", walked, end)]
    last = max((timing.end(ref) / cycles for ref in station.tasks), default=0.0)
    bands.append(Band("idle", last, evaluation.cycle_time))
    return Column(blocks, [band for band in bands if not fits(band.high, band.low)], last, evaluation.cycle_time)


def time_column(design: Design, evaluation: Evaluation, station: StationFigures) -> Column:
    """A station's time per cycle: its tasks, then walking, then what is left of the cycle."""
    bands = [
        Band("idle", station.load, station.load + station.idle),
        Band("reserve", station.load, station.load + station.reserve),
        Band("walking", station.work, station.load),
    ]
    peak = float(evaluation.mixing.loads[station.number - 1].max(initial=0)) if evaluation.mixing else 0.0
    if design.has_workplaces and is_at_workplace(design, evaluation.balance.stations[station.number - 1]):
        column = scheduled_column(design, evaluation, station)
        return column._replace(peak=None if fits(peak, column.total) else peak)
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

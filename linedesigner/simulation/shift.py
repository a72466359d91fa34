"""A paced line, shift after shift: each cycle lasts the cycle time, or as long as its slowest station takes."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from linedesigner.analysis.delays import Delays
from linedesigner.analysis.evaluate import evaluate
from linedesigner.analysis.figures import Evaluation
from linedesigner.analysis.mixing import Floats, stretch_numbers, unit_at
from linedesigner.model.balance import Balance, TaskRef
from linedesigner.model.checks import SMALLEST, check_count
from linedesigner.model.design import Design, Distribution, Takt
from linedesigner.model.errors import DesignError
from linedesigner.model.units import TOLERANCE

CYCLES = 100_000
MOST_CYCLES = 20_000_000
SAMPLES_AT_ONCE = 500_000
USUAL_SAMPLES = 20_000_000  # task times drawn when no number of cycles is given


@dataclass(frozen=True)
class Simulation:
    """`output` is the mean of the cycles that a shift completes, and 95 % of shifts lie within `output_interval`.
    `causes` holds, for each station, the stops in which it was the slowest, and `overruns` the cycles that it overran.
    """

    distribution: str
    seed: int
    cycles: int
    shifts: int
    planned_output: float
    output: float
    output_interval: tuple[float, float]
    stops: int
    stops_per_shift: float
    lost_time_per_shift: float
    causes: tuple[int, ...]
    overruns: tuple[int, ...]

    @property
    def stop_rate(self) -> float:
        return self.stops / self.cycles


class Sampler:
    """Draws the task times of successive cycles. Columns are the stations' tasks, one station after the other."""

    def __init__(self, design: Design, evaluation: Evaluation, distribution: str, seed: int) -> None:
        self.design, self.evaluation, self.distribution = design, evaluation, distribution
        self._random = np.random.default_rng(seed)
        stations, balance = evaluation.stations, evaluation.balance
        self.bounds = np.cumsum([0, *(len(each.tasks) for each in stations)])
        self._delays = delays = Delays(evaluation.schedule.timing)
        self._refs = [ref for each in balance.stations for ref in each.tasks]
        # A crew's task has a column in each member's station, and all take the time that is drawn for one of them.
        drawn = {ref: column for column, ref in enumerate(self._refs)}
        self._drawn, self._scheduled = [drawn[ref] for ref in self._refs], [drawn[ref] for ref in delays.refs]
        crews = {ref: delays.timing.people(ref) for ref in delays.refs}
        self._sd = np.array([design.sd(ref, crews.get(ref, s.people)) for s in balance.stations for ref in s.tasks])
        self._stretches = []
        for station, numbers in zip(balance.stations, stretch_numbers(balance), strict=True):
            for stretch, number in zip(station.stretches, numbers, strict=True):
                line = design.by_id[stretch.line]
                refs = [TaskRef(line.id, task) for task in stretch.tasks]
                table = [[design.work(ref, m, crews.get(ref, station.people)) for ref in refs] for m in line.mix]
                self._stretches.append((line, number, np.array(table, float)))

    def moments(self, first: int, count: int) -> tuple[Floats, Floats]:
        """The means and standard deviations. A task that a model skips does not vary."""
        cycles = np.arange(first, first + count)
        mean = np.hstack([table[unit_at(line, number, cycles)] for line, number, table in self._stretches])
        return mean, self._sd * (mean > 0) if self.design.is_mixed else np.broadcast_to(self._sd, mean.shape)

    def task_times(self, first: int, count: int) -> Floats:
        times = self._draw(*self.moments(first, count))
        return times[:, self._drawn] if self._scheduled else times

    def starts(self, times: Floats) -> Floats:
        """When each task at a workplace starts within its cycle, after the real waits. Other columns hold NaN."""
        starts = np.pad(self._delays.schedule(times[:, self._scheduled])[0], ((0, 0), (0, 1)), constant_values=np.nan)
        return starts[:, [self._delays.column.get(ref, -1) for ref in self._refs]]

    def _draw(self, mean: Floats, sd: Floats) -> Floats:
        if self.distribution == "normal":
            return mean + sd * self._random.standard_normal(mean.shape)
        if self.distribution == "lognormal":
            variance = np.log1p((sd / np.maximum(mean, SMALLEST)) ** 2)
            return mean * np.exp(np.sqrt(variance) * self._random.standard_normal(mean.shape) - variance / 2)
        return mean + np.minimum(math.sqrt(6) * sd, mean) * self._random.triangular(-1, 0, 1, mean.shape)

    def sums(self, values: Floats) -> Floats:
        """The columns of each station, added up."""
        return np.diff(np.pad(values.cumsum(axis=1), ((0, 0), (1, 0)))[:, self.bounds], axis=1)

    def loads(self, times: Floats) -> Floats:
        """The time that each station takes in each cycle. At a workplace, that includes its waits."""
        stations = self.evaluation.stations
        loads: Floats = self.sums(times) / [each.cycles for each in stations] + [each.walk for each in stations]
        if self._delays.stations:
            loads[:, list(self._delays.stations)] = self._delays.finishes(times[:, self._scheduled])
        return loads


def shift_length(design: Design) -> float:
    """The length of a shift without its breaks, in the design's unit of time."""
    return replace(design.takt or Takt(1), demand=1).cycle_time(design.time_unit)


def simulate(
    design: Design,
    balance: Balance | None = None,
    *,
    distribution: Distribution | None = None,
    cycles: int | None = None,
    seed: int = 0,
) -> Simulation:
    """Run `balance` (by default the stored one) for `cycles` cycles, with times drawn from `distribution` (by default
    the design's). The same seed gives the same result."""
    design = replace(design, distribution=distribution or design.distribution)
    check_count(seed, "the seed", 0)
    check_count(cycles, "the number of cycles", 1, MOST_CYCLES)
    evaluation = evaluate(design, balance)
    if missing := next((each for each in evaluation.violations if each.kind in ("unassigned", "deadlock")), None):
        raise DesignError(f"the balance cannot be run. {missing.message.rstrip('.')}")
    return simulated(design, evaluation, cycles, int(seed))


def simulated(
    design: Design,
    evaluation: Evaluation,
    cycles: int | None = None,
    seed: int = 0,
    cancelled: Callable[[], bool] = bool,
) -> Simulation:
    """`simulate` for a balance that has been evaluated."""
    if not (tasks := len(evaluation.station_of)):
        raise DesignError("the balance has no tasks to run")
    sampler, limit, count = (
        Sampler(design, evaluation, design.distribution, seed),
        evaluation.cycle_time,
        evaluation.station_count,
    )
    cycles, block = int(cycles or min(CYCLES, USUAL_SAMPLES // tasks)), max(1, SAMPLES_AT_ONCE // tasks)
    durations, causes, overruns = [], np.zeros(count, int), np.zeros(count, int)
    for first in range(0, cycles, block):
        loads = sampler.loads(sampler.task_times(first, min(block, cycles - first)))
        late = loads > limit * (1 + TOLERANCE)
        stopped = late.any(axis=1)
        overruns += late.sum(axis=0)
        causes += np.bincount(loads[stopped].argmax(axis=1), minlength=count)
        durations.append(np.where(stopped, loads.max(axis=1), limit))
        if cancelled():
            break
    ends, shift = np.concatenate(durations).cumsum(), shift_length(design)
    outputs, output = _outputs(ends, shift), len(ends) * shift / float(ends[-1])
    low, high = np.percentile(outputs, [2.5, 97.5]).tolist() if len(outputs) else (output, output)
    return Simulation(
        distribution=design.distribution,
        seed=seed,
        cycles=len(ends),
        shifts=len(outputs),
        planned_output=shift / limit,
        output=output,
        output_interval=(low, high),
        stops=int(causes.sum()),
        stops_per_shift=int(causes.sum()) / len(ends) * output,
        lost_time_per_shift=max(0.0, shift - output * limit),
        causes=tuple(causes.tolist()),
        overruns=tuple(overruns.tolist()),
    )


def _outputs(ends: Floats, shift: float) -> Floats:
    """The cycles that each whole shift completes. A cycle that spans two shifts is shared between them."""
    marks = np.arange(min(int(ends[-1] / shift), len(ends)) + 1) * shift
    return np.diff(np.interp(marks, np.append(0, ends), np.arange(len(ends) + 1)))

"""How one late task delays the other operators at its position, over many cycles at once."""

from collections.abc import Sequence

import numpy as np

from linedesigner.analysis.mixing import Floats, Risk, turn_of, unit_at
from linedesigner.model.units import TOLERANCE
from linedesigner.positions import Timing, is_at_workplace, walk_of

RISK_SAMPLES = 2_000_000  # task times drawn for the chance of a stop
RISK_CYCLES = 20_000


class Delays:
    """The waits of the stations at workplaces. Tables have a row for each cycle and a column for each of `refs`."""

    def __init__(self, timing: Timing) -> None:
        self.timing, self.design, self.refs = timing, timing.design, list(timing.awaited)
        self.column = {ref: index for index, ref in enumerate(self.refs)}
        self._awaited = [[self.column[each] for each in timing.awaited[ref]] for ref in self.refs]
        self._walks = np.array([walk_of(self.design, ref) for ref in self.refs])
        stations = enumerate(timing.balance.stations)
        self.stations = {k: each for k, each in stations if each.tasks and is_at_workplace(self.design, each)}

    def moments(self, cycles: int) -> tuple[Floats, Floats]:
        """The tasks' means and standard deviations, for the model that is at each position."""
        design, means, sds = self.design, [], []
        for ref in self.refs:
            line, crew = design.by_id[ref.line], self.timing.people(ref)
            times = {model: design.work(ref, model, crew) for model in set(line.mix)}
            units = unit_at(line, self.timing.position(ref) - 1, np.arange(cycles))
            means.append(np.array([times[model] for model in line.mix], float)[units])
            sds.append(design.sd(ref, crew) * ((means[-1] > 0) | (not design.is_mixed)))
        return np.array(means).T, np.array(sds).T

    def schedule(self, times: Floats) -> tuple[Floats, Floats]:
        """When each task starts and ends, if its work takes these times and nobody dawdles."""
        starts, ends = np.zeros(times.T.shape), np.ascontiguousarray((np.maximum(times, 0) + self._walks).T)
        for index, others in enumerate(self._awaited):
            if others:
                starts[index] = ends[others].max(axis=0)
                ends[index] += starts[index]
        return starts.T, ends.T

    def finishes(self, times: Floats) -> Floats:
        """When each of `stations` ends its last task, as a time per cycle."""
        ends, multiple = self.schedule(times)[1], {line.id: line.cycle_multiple for line in self.design.lines}
        return np.column_stack(
            [
                ends[:, [self.column[ref] for ref in each.tasks]].max(axis=1) / multiple[each.tasks[0].line]
                for each in self.stations.values()
            ]
        )


def risk_with_waits(timing: Timing, plain: Risk) -> Risk:
    """`plain`, with the stations at workplaces sampled instead, since no formula gives the end of a chain of waits.
    The times are normal, and the seed is fixed."""
    delays = Delays(timing)
    if not delays.stations:
        return plain
    design, own, turn = timing.design, list(delays.stations), turn_of(timing.design, timing.design.by_id)
    cycles = max(len(plain.means), min(RISK_CYCLES if design.varies else turn, RISK_SAMPLES // len(delays.refs)))
    mean, sd = delays.moments(cycles - cycles % turn or cycles)
    finishes = delays.finishes(mean + sd * np.random.default_rng(0).standard_normal(mean.shape))
    late = finishes > timing.balance.cycle_time * (1 + TOLERANCE)
    means, sds, overruns = plain.means.copy(), plain.sds.copy(), np.array(plain.overruns)
    for row in range(len(means)):
        means[row, own], sds[row, own] = finishes[row::turn].mean(axis=0), finishes[row::turn].std(axis=0)
    overruns[own] = late.mean(axis=0)
    in_time = _none_of(np.delete(overruns, own).tolist()) * (1 - late.any(axis=1).mean())
    return Risk(means, sds, overruns.tolist(), float(1 - in_time))


def _none_of(chances: Sequence[float]) -> float:
    return float(np.prod(1 - np.array(chances)))

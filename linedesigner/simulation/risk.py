"""The chance of overruns with normal times, counting the models that each station meets in each cycle."""

import math
from typing import NamedTuple

import numpy as np

from linedesigner.analysis.figures import Evaluation
from linedesigner.analysis.mixing import Floats
from linedesigner.model.checks import SMALLEST
from linedesigner.model.design import Design
from linedesigner.model.units import TOLERANCE
from linedesigner.simulation.shift import Sampler

MOST_CYCLES = 240


class Risk(NamedTuple):
    """`means[cycle, station]` and `sds` are those of the loads; the chances are averaged over the cycles."""

    means: Floats
    sds: Floats
    overruns: list[float]
    stop: float


def risk(design: Design, evaluation: Evaluation) -> Risk:
    """The chances of overruns and stops. With one model, these are the evaluation's own probabilities."""
    stations = evaluation.stations
    if not (evaluation.mixing and evaluation.station_of):
        means, sds = np.array([[each.load for each in stations]]), np.array([[each.sd for each in stations]])
        return Risk(means, sds, [each.overrun_probability for each in stations], evaluation.stop_probability)
    sampler = Sampler(design, evaluation, "normal", 0)
    times, deviations = sampler.moments(0, min(MOST_CYCLES, evaluation.mixing.turn))
    means, sds = (
        sampler.loads(times),
        np.sqrt(np.maximum(0, sampler.sums(deviations**2))) / [each.cycles for each in stations],
    )
    margins = (evaluation.cycle_time * (1 + TOLERANCE) - means) / np.maximum(sds, SMALLEST * TOLERANCE)
    late = np.vectorize(math.erfc)(margins / math.sqrt(2)) / 2
    return Risk(means, sds, late.mean(axis=0).tolist(), float(1 - (1 - late).prod(axis=1).mean()))

"""The chance of overruns with normal times, counting the models that each station meets in each cycle."""

import numpy as np

from linedesigner.analysis.figures import Evaluation
from linedesigner.analysis.mixing import Risk
from linedesigner.model.design import Design


def risk(design: Design, evaluation: Evaluation) -> Risk:
    """The chances of overruns and stops. With one model, these are the evaluation's own probabilities."""
    if evaluation.mixing and evaluation.station_of:
        return evaluation.mixing.risk
    stations = evaluation.stations
    means, sds = np.array([[each.load for each in stations]]), np.array([[each.sd for each in stations]])
    return Risk(means, sds, [each.overrun_probability for each in stations], evaluation.stop_probability)

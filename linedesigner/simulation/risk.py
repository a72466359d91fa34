"""The chance of overruns with normal times, counting the models that each station meets in each cycle."""

from linedesigner.analysis.figures import Evaluation
from linedesigner.analysis.mixing import Risk
from linedesigner.model.design import Design


def risk(design: Design, evaluation: Evaluation) -> Risk:
    """The chances of overruns and stops. At workplaces, they include the waits for other operators' late tasks."""
    return evaluation.risk

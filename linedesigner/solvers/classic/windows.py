"""Each task's earliest and latest station."""

import numpy as np

from linedesigner.solvers.problem.line import Problem
from linedesigner.solvers.problem.network import BACK, FRONT
from linedesigner.solvers.problem.plan import limit_of


def station_windows(problem: Problem, cycle_time: float) -> tuple[list[int], list[int]]:
    """The stations that a task needs with all its predecessors, and with all its successors."""
    heads, tails = (problem.network.with_followers(side, problem.cost) / limit_of(cycle_time) for side in (BACK, FRONT))
    return np.maximum(1, np.ceil(heads - 1e-12)).astype(int).tolist(), np.maximum(1, np.ceil(tails - 1e-12)).astype(
        int
    ).tolist()

"""Rounds of annealing, each from the best balance so far and with its own temperature and price of overload."""

import numpy as np

from linedesigner.solvers.kernels.anneal import anneal
from linedesigner.solvers.kernels.arrangement import Arrangement, Setting
from linedesigner.solvers.stopping import Budget

STEPS_PER_TASK = 1500
MOST_STEPS = 1_500_000
WORK_PER_SLICE = 400_000
COLDEST = 3e-4


def improve(setting: Setting, state: Arrangement, budget: Budget, patience: int) -> None:
    """Until `patience` rounds in a row have found nothing better."""
    random, now, idle = np.random.default_rng(budget.seed), state.now[0], 0
    steps = min(MOST_STEPS, STEPS_PER_TASK * len(state.segment))
    at_a_time = max(200, WORK_PER_SLICE // (10 + len(state.stations) + len(state.segment) // 20))
    anneal(setting, state, 0)
    while idle < patience and not budget.spent():
        before, state.segment[:] = now["best"], state.best
        now["heat"], now["penalty"] = 10 ** random.uniform(-2.2, -0.6), 10 ** random.uniform(0.1, 1.0)
        now["cooling"] = (COLDEST / now["heat"]) ** (1 / steps)
        for done in range(0, steps, at_a_time):
            if not budget.spent():
                anneal(setting, state, min(at_a_time, steps - done))
        idle = 0 if now["best"] < before - 1e-3 * abs(before) else idle + 1

"""Rounds of annealing, each from the best balance so far and with its own temperature and price of overload."""

import numpy as np

from linedesigner.solvers.control.budget import Budget
from linedesigner.solvers.kernels.annealing.arrangement import Arrangement, Setting
from linedesigner.solvers.kernels.annealing.moves import anneal

STEPS_PER_TASK = 1500
MOST_STEPS = 1_500_000
WORK_PER_SLICE = 400_000
COLDEST = 3e-4


def improve(setting: Setting, state: Arrangement, budget: Budget, patience: int) -> None:
    """Anneal from a legal balance, until `patience` rounds in a row have found nothing better."""
    random, now, idle = np.random.default_rng(budget.seed), state.now[0], 0
    anneal(setting, state, 0)
    while idle < patience and not budget.spent():
        before, state.segment[:], state.sequence[:] = float(now["best"]), state.best, state.best_sequence
        one_round(setting, state, budget, 10 ** random.uniform(-2.2, -0.6), 10 ** random.uniform(0.1, 1.0))
        idle = 0 if now["best"] < before - 1e-3 * abs(before) else idle + 1


def one_round(setting: Setting, state: Arrangement, budget: Budget, heat: float, penalty: float) -> None:
    """Cool once from `heat`, with this price of overload."""
    now, tasks = state.now[0], len(state.segment)
    steps = min(MOST_STEPS, STEPS_PER_TASK * tasks)
    effort = state.totals.size if setting.by_model else len(state.stations)
    effort += tasks * len(setting.rules.watched) // 4
    at_a_time = min(max(200, WORK_PER_SLICE // (10 + effort + tasks // 20)), steps // 10)
    now["heat"], now["cooling"], now["penalty"] = heat, (COLDEST / heat) ** (1 / steps), penalty
    for done in range(0, steps, at_a_time):
        if not budget.spent():
            anneal(setting, state, min(at_a_time, steps - done))

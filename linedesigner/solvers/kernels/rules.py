"""The demands on where a station stands, packed for the kernels: station numbers, start places and model mixes."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from linedesigner.solvers.problem.demands import Floats, Ints, built_models
from linedesigner.solvers.problem.line import Problem
from linedesigner.solvers.problem.stretch_order import Places

MOST_STRETCHES = 63  # the top bit stands for this many and more


class Rules(NamedTuple):
    """Bit r of `meets[a, b]` says that a crossover with r stretches inside it has model a on its front and b on its
    back in some cycle."""

    active: bool  # it matters where every station stands
    ranged: bool  # some task's station number is limited
    peak: bool  # every mix of models must fit
    first: Ints  # [task]: the lowest number that its station may have
    last: Ints  # [task]: the highest
    watched: Ints  # the tasks that are ranged or placed
    surplus: Floats  # [task, model]: what a model takes beyond the task's cost
    meets: NDArray[np.int64]
    places: Places


def sequence_of(problem: Problem) -> Ints:
    """The models in the order in which they are built, as columns of `surplus`."""
    models = built_models(problem.line)
    return np.array([models.index(name) for name in problem.line.mix], np.int64)


def rules_for(problem: Problem) -> Rules:
    limits, sequence = problem.demands, sequence_of(problem)
    meets = np.full((limits.surplus.shape[1],) * 2, -1 << MOST_STRETCHES, np.int64)
    for inside in range(MOST_STRETCHES) if problem.is_peak else ():
        meets[sequence, np.roll(sequence, inside + 1)] |= 1 << inside
    return Rules(
        active=bool(problem.has_placement_rules),
        ranged=bool(limits.ranged.any()),
        peak=problem.is_peak,
        first=limits.first,
        last=limits.last,
        watched=np.flatnonzero(limits.ranged | limits.placed).astype(np.int64),
        surplus=limits.surplus,
        meets=meets,
        places=problem.places,
    )

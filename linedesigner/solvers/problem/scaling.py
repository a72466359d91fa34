"""Times as whole numbers, so that the search adds and compares exactly."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from linedesigner.solvers.problem.demands import Floats, Ints
from linedesigner.solvers.problem.line import Problem
from linedesigner.solvers.problem.plan import limit_of

FINEST = 2**44  # units in a cycle when the times share no step; 10,000 cycles still fit 63 bits


class Sizes(NamedTuple):
    """Tasks as items for bins of `capacity`."""

    size: Ints
    capacity: int


def common_step(values: Floats) -> float | None:
    """The largest step, of up to six decimal places, of which every value is a whole multiple."""
    for places in range(7):
        scaled = values * 10**places
        whole = np.rint(scaled)
        if whole.max(initial=0) < FINEST and np.allclose(scaled, whole, rtol=1e-13, atol=0):
            return (int(np.gcd.reduce(whole.astype(np.int64))) or 1) / 10**places
    return None


def whole_sizes(times: Floats, cycle_time: float) -> Sizes:
    """Exact where the times share a step; otherwise off by far less than the tolerance."""
    limit = limit_of(cycle_time)
    step = common_step(times)
    if step is not None and 1 <= limit / step <= FINEST:
        capacity = math.floor(limit / step)
    else:
        step, capacity = limit / FINEST, FINEST
    return Sizes(np.rint(np.minimum(times / step, 2 * capacity)).astype(np.int64), capacity)


def rounded_down(times: Floats, cycle_time: float, capacity: int = FINEST) -> Sizes:
    """Whatever fits the cycle time fits these too."""
    return Sizes(np.floor(np.minimum(times / limit_of(cycle_time), 2) * capacity).astype(np.int64), capacity)


def steady_times(problem: Problem, cycle_time: float) -> Floats:
    """Costs with a share of the reserve for variation, such that a legal station's shares stay within its reserve."""
    if not problem.z:
        return problem.cost
    return problem.cost + max(_by_most_variance(problem, cycle_time), _by_own_kind(problem, cycle_time), key=np.sum)


def _by_own_kind(problem: Problem, cycle_time: float) -> Floats:
    """Each task's share of the reserve of a station that is full of tasks just like it.

    Its part s of such a station solves s × limit = cost + zσ√s. By Cauchy and Schwarz, Σ σ√s ≤ √V √Σs in any station.
    So the parts of a legal one add up to at most 1, and the shares zσ√s to at most z√V.
    """
    limit, reserve = limit_of(cycle_time), problem.z * np.sqrt(problem.variance)
    return reserve * (reserve + np.sqrt(reserve**2 + 4 * limit * problem.cost)) / (2 * limit) * (1 - 1e-12)


def _by_most_variance(problem: Problem, cycle_time: float) -> Floats:
    """A station's variance V is at most some bound, so z√V is at least V z / √bound, which is additive.
    This is the stronger share where only a few tasks vary."""
    density = problem.variance / np.maximum(problem.cost, cycle_time / FINEST)
    order = np.argsort(-density)
    variance = np.cumsum(problem.variance[order])
    too_much = np.cumsum(problem.cost[order]) + problem.z * np.sqrt(variance) > limit_of(cycle_time)
    bound = variance[too_much.argmax() if too_much.any() else -1]
    return problem.z * problem.variance / math.sqrt(bound)


def without_credit(problem: Problem, cycle_time: float) -> tuple[Problem, float]:
    """A task that is long only by its walking, variation or slowest model may have a cost below 0. Sizes cannot, so
    every station is given all such credit instead."""
    credit = -float(problem.cost[problem.cost < 0].sum())
    return (
        (replace(problem, cost=np.maximum(problem.cost, 0)), cycle_time + credit) if credit else (problem, cycle_time)
    )


def sure_sizes(problem: Problem, cycle_time: float) -> Sizes:
    """Sizes that every legal station fits, wherever it stands.

    On a U a station's legs are at least the width if it touches both arms, and else 1/√2 of its stretches.
    """
    problem, cycle_time = without_credit(problem, cycle_time)
    if not (problem.pace or problem.z):
        return whole_sizes(problem.cost, cycle_time)
    times = steady_times(problem, cycle_time)
    legs = np.minimum(problem.length / math.sqrt(2), problem.geometry.width * times / limit_of(cycle_time))
    return rounded_down(times + problem.pace * legs, cycle_time)


def arm_sizes(problem: Problem, cycle_time: float) -> tuple[Sizes, float]:
    """Larger sizes, which a legal station exceeds only by a credit for each length of the side that it covers.

    Projecting its loop on the two axes shows that a station's legs are at least min(its stretches, twice the
    width), less the part of the side that it covers. Returns the sizes and the credit per length.
    """
    if not problem.pace:
        return sure_sizes(problem, cycle_time), 0.0
    problem, cycle_time = without_credit(problem, cycle_time)
    times, limit, width = steady_times(problem, cycle_time), limit_of(cycle_time), problem.geometry.width
    share = 2 * width * times / limit
    sizes = rounded_down(times + problem.pace * np.minimum(problem.length, share), cycle_time)
    return sizes, problem.pace * sizes.capacity / limit

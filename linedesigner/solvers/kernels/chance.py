"""Random numbers for the kernels (SplitMix64). The state is the one element of an array."""

import math

import numpy as np

from linedesigner.solvers.kernels.bits import MIXER
from linedesigner.solvers.kernels.jit import part
from linedesigner.solvers.problem.demands import Ints


@part
def draw(random: Ints, count: int) -> int:
    """A random number from 0 to below `count`."""
    bits = np.uint64(random[0]) + MIXER
    random[0] = np.int64(bits)
    bits = (bits ^ bits >> np.uint64(30)) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ bits >> np.uint64(27)) * np.uint64(0x94D049BB133111EB)
    return int(np.int64((bits >> np.uint64(32)) * np.uint64(count) >> np.uint64(32)))


@part
def tolerated(random: Ints, heat: float) -> float:
    """The worsening that one step of annealing accepts at this heat."""
    return -heat * math.log((draw(random, 2**20) + 1) / 2**20)

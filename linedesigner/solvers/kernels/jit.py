"""How kernels are compiled.

Kernels allocate nothing, so numba's reference counting is off (`_nrt`), which makes small functions free to call.
An entry point works for a given number of steps and returns, keeping its state in arrays. The caller checks the
clock and Cancel between slices, and a run repeats exactly.
"""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
from numba.extending import register_jitable

from linedesigner.solvers.kernels import cache
from linedesigner.solvers.problem import legs, stretch_order

Function = TypeVar("Function", bound=Callable[..., Any])
OPTIONS = {"_nrt": False, "error_model": "numpy"}


def entry(function: Function) -> Function:
    """Compile a kernel that Python calls. It releases the GIL."""
    before, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(cache.folder())
    try:
        return cast(Function, numba.njit(nogil=True, cache=True, no_cfunc_wrapper=True, **OPTIONS)(function))
    finally:
        numba.config.CACHE_DIR = before


def part(function: Function) -> Function:
    """Compile a function that kernels call, inlined into each of them."""
    return cast(Function, register_jitable(forceinline=True, **OPTIONS)(function))


def shared(function: Function) -> Function:
    """Compile a function that kernels call, and that is too large or too rarely run to inline."""
    return cast(Function, register_jitable(**OPTIONS)(function))


part(legs.local_point)
part(legs.in_sight)
part(legs.may_cross)
part(legs.crossover_legs)
shared(legs.leg)
part(stretch_order.is_placed)
part(stretch_order.may_stand)
shared(stretch_order.order_stretch)

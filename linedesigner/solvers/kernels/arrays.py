"""The kinds of array in which the kernels keep their data, since they can allocate nothing themselves."""

from collections.abc import Sequence
from itertools import chain
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from linedesigner.solvers.problem.demands import Ints

Words = NDArray[np.uint64]
Records = NDArray[Any]


class Lists(NamedTuple):
    """List k is `items[start[k] : start[k + 1]]`."""

    start: Ints
    items: Ints


def lists(rows: Sequence[Sequence[int]]) -> Lists:
    start = np.cumsum([0, *map(len, rows)], dtype=np.int64)
    return Lists(start, np.fromiter(chain.from_iterable(rows), np.int64))


def record_type(**fields: type) -> np.dtype[np.void]:
    """The type of a record whose fields are each `int` or `float`."""
    return np.dtype([(name, np.int64 if kind is int else np.float64) for name, kind in fields.items()], align=True)

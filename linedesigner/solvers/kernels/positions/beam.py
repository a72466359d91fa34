"""A beam search that gives each position in turn its operators and their tasks."""

from typing import NamedTuple

import numpy as np

from linedesigner.solvers.kernels.positions.bench import PLACE_BITS, bench_for
from linedesigner.solvers.kernels.positions.states import CURSOR, POOL, STATE, States, extend
from linedesigner.solvers.kernels.positions.work import Work


class Placing(NamedTuple):
    """A task at a position, counted from 1, and the set of its workplaces as bits."""

    task: int
    position: int
    places: int


class Effort(NamedTuple):
    """A beam keeps `width` states for each number of operators; `States` explains the rest."""

    width: int
    rounds: int
    tries: int
    position_price: float
    tail_price: float
    strain_price: float


class Beam:
    """Looks for a balance within so many operators and positions, in about `memory` bytes at most."""

    def __init__(
        self, work: Work, workplaces: int, most: tuple[int, int], effort: Effort, seed: int, memory: int
    ) -> None:
        (operators, positions), times = most, work.tasks["time"]
        longest = int(np.searchsorted(np.cumsum(np.sort(times)), workplaces)) + 1
        width = max(
            1,
            min(
                effort.width, memory // ((operators + 1) * (4 * longest + work.supplies.stock.nbytes + STATE.itemsize))
            ),
        )
        states, pools = np.zeros((operators + 1, width), STATE), np.zeros(operators + 1, POOL)
        states["left"][0, 0], pools["size"][0] = len(times), 1
        cursor = np.zeros(1, CURSOR)
        cursor["positions"], cursor["pace"] = positions, max(times.mean(), 1e-6)
        for name in Effort._fields[1:]:
            cursor[name] = getattr(effort, name)
        stocks = np.tile(work.supplies.stock, (operators + 1, width, 1))
        self._work, self._bench = work, bench_for(work, workplaces, seed)
        self._states = States(states, pools, np.zeros((operators + 1, width, longest), np.int32), stocks, cursor)

    @property
    def is_over(self) -> bool:
        cursor = self._states.cursor[0]
        return bool(cursor["is_found"] or cursor["pool"] == len(self._states.pools))

    def advance(self, steps: int) -> int:
        """Work for about this many steps, and return how many it was."""
        before = int(self._bench.status["steps"][0])
        extend(self._work, self._bench, self._states, before + steps)
        return int(self._bench.status["steps"][0]) - before

    def found(self) -> list[Placing]:
        """The balance, if there is one, with each task after all that it waits for."""
        cursor, placings = self._states.cursor[0], list[Placing]()
        pool, index = cursor["pool"] * cursor["is_found"], cursor["state"]
        while pool:
            state = self._states.states[pool, index]
            codes, position = self._states.fillings[pool, index, : state["placed"]].tolist(), int(state["position"])
            placings[:0] = (Placing(code >> PLACE_BITS, position, code % (1 << PLACE_BITS)) for code in codes)
            pool, index = state["parent_pool"], state["parent"]
        return placings

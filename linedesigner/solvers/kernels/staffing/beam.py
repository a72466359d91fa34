"""A beam search that gives each station in turn a person and a load."""

import numpy as np
from numpy.typing import NDArray

from linedesigner.solvers.kernels.arrays import Records, Words, record_type
from linedesigner.solvers.kernels.bits import copy, has
from linedesigner.solvers.kernels.jit import entry
from linedesigner.solvers.kernels.staffing.crew import Crew
from linedesigner.solvers.kernels.staffing.loads import Stack, flip, list_loads, stack_for
from linedesigner.solvers.kernels.staffing.outlook import Outlook, list_options, outlook_for, survey
from linedesigner.solvers.kernels.staffing.pool import Pool, empty, pool_for

CURSOR = record_type(state=int, person=int, later=int, most=int, steps=int, is_found=int)
MOST_LISTING_STEPS = 2**21  # for one person at one state, which cannot be interrupted


@entry
def extend(crew: Crew, outlook: Outlook, stack: Stack, pool: Pool, states: Words, cursors: Records, until: int) -> None:
    """Fill the pool with what follows from `states`, from the cursor on, until it has counted `until` steps.
    Stops at a state whose remaining tasks one person can do."""
    cursor, (people, count) = cursors[0], crew.time.shape
    while cursor.state < len(states) and cursor.steps < until:
        state, person, totals = states[cursor.state], cursor.person, outlook.totals[0]
        if person == 0:
            survey(crew, outlook, state)
        twin = crew.twin[person]
        if not has(state, count + person) and (twin < 0 or has(state, count + twin)):
            list_options(crew, outlook, person, cursor.later)
            cursor.steps += totals.left
            if totals.time <= 1.0:
                cursor.is_found = 1
                return
            if cursor.later:
                copy(state, stack.state)
                flip(stack.state, count + person)
                cursor.steps += list_loads(crew, outlook, stack, pool, cursor.state, cursor.later, cursor.most)
        cursor.person = (person + 1) % people
        cursor.state += cursor.person == 0


class Beam:
    """Looks for a balance of at most `stations`, keeping the `width` best states after each station.

    When it `is_over`, `loads` holds each station's tasks if it found one. If not, and it `is_complete`, there is none.
    """

    def __init__(self, crew: Crew, stations: int, width: int) -> None:
        people, count = crew.time.shape
        words = (count + people + 63) // 64
        self.crew, self.is_over = crew, False
        self.loads: list[list[int]] | None = None
        self._outlook, self._stack, self._pool = outlook_for(count), stack_for(count, words), pool_for(width, words)
        self._levels = [(np.zeros((1, words), np.uint64), np.zeros(1, np.int64))]
        self._cursor = np.zeros(1, CURSOR)
        self._cursor["later"] = min(stations, people) - 1
        self._cursor["most"] = min(MOST_LISTING_STEPS, 4 * count + 100 * width)

    @property
    def is_complete(self) -> bool:
        return not self._pool.status["is_cut"][0]

    @property
    def steps(self) -> int:
        return int(self._cursor["steps"][0])

    def advance(self, steps: int) -> int:
        """Work for about this many steps, and return how many it was."""
        until, cursor = self.steps + steps, self._cursor[0]
        while self.steps < until and not self.is_over:
            states = self._levels[-1][0]
            extend(self.crew, self._outlook, self._stack, self._pool, states, self._cursor, until)
            if cursor["is_found"]:
                self.loads, self.is_over = self._loads_to(int(cursor["state"])), True
            elif cursor["state"] == len(states):
                self._next_station()
        return self.steps - (until - steps)

    def _next_station(self) -> None:
        pool = self._pool
        order = np.argsort(pool.score[: pool.status["size"][0]], kind="stable")
        self.is_over = not len(order)
        if not self.is_over:
            self._levels.append((pool.states[order], pool.parent[order]))
            self._cursor["state"] = 0
            self._cursor["later"] -= 1
            empty(pool)

    def _placed(self, state: Words) -> NDArray[np.bool_]:
        return np.unpackbits(state.view(np.uint8), count=len(self.crew.need_rows), bitorder="little").astype(bool)

    def _loads_to(self, index: int) -> list[list[int]]:
        loads, after = [], np.ones(len(self.crew.need_rows), bool)
        for states, parents in reversed(self._levels):
            before = self._placed(states[index])
            loads.append(np.flatnonzero(after & ~before).tolist())
            after, index = before, parents[index]
        return [load for load in reversed(loads) if load]

"""The people and the equipment that are left while stations are filled one after another."""

import numpy as np

from linedesigner.solvers.problem.line import Problem


class Supplies:
    """The open station keeps every free person in view, and gets one of them when it closes."""

    def __init__(self, problem: Problem) -> None:
        is_staffed, self.tools, self.problem = bool(problem.design.people), problem.tools, problem
        self.delay = problem.staff.delay if is_staffed else np.zeros((len(problem), 1))
        self.pins = problem.staff.station * problem.is_whole if is_staffed else np.zeros(1, np.int64)
        self.worth = (1 / (1 + self.delay / (abs(problem.cost.mean()) or 1))).sum(axis=0)
        self.is_free, self.is_staffed = np.ones(len(self.pins), bool), is_staffed
        self.needs = [np.flatnonzero(row).tolist() for row in self.tools.uses]
        self.copies, self.number = self.tools.copies.tolist(), 0
        self._open()

    def _open(self) -> None:
        self.number += 1
        is_pinned = self.pins == self.number
        self.delays = np.where(is_pinned if is_pinned.any() else self.is_free & (self.pins == 0), 0.0, np.inf)
        self.taken: set[tuple[int, int]] = set()  # the kind and the side of each copy
        self.amounts = np.zeros(len(self.problem.capacities.names))

    def _new_copies(self, side: int, task: int) -> set[tuple[int, int]]:
        return {(kind, 0 if self.tools.is_portable[kind] else side) for kind in self.needs[task]} - self.taken

    def allow(self, side: int, task: int, spare_time: float) -> bool:
        """Whether the open station can take a task, after which the quickest would have this much time to spare."""
        new = self._new_copies(side, task)
        return bool(
            all(self.copies[kind] for kind, _ in new)
            and len({kind for kind, _ in new | self.taken}) <= self.tools.per_station
            and (self.delays + self.delay[task] <= spare_time).any()
            and (self.amounts + self.problem.demands.amounts[task] <= self.problem.capacities.limit).all()
        )

    def take(self, side: int, task: int) -> None:
        for kind, own in self._new_copies(side, task):
            self.copies[kind] -= 1
            self.taken.add((kind, own))
        self.delays += self.delay[task]
        self.amounts += self.problem.demands.amounts[task]

    def close(self, spare_time: float) -> None:
        """Of those who are quick enough, the station gets the one whom the others will miss least."""
        if self.is_staffed:
            self.is_free[np.where(self.delays <= spare_time, self.worth, np.inf).argmin()] = False
        self._open()

"""Can the middle of a line be balanced with so many stations, when its two ends have been given away?"""

import numpy as np

from linedesigner.solvers.kernels.branching.best_first import BestFirst
from linedesigner.solvers.kernels.branching.instance import FRONTS, TALLY_WORDS, Packer
from linedesigner.solvers.kernels.branching.status import EXHAUSTED, FOUND
from linedesigner.solvers.problem.line import Problem
from linedesigner.solvers.problem.network import bit_rows, members
from linedesigner.solvers.problem.plan import Plan

MEMORY = 2**24


class Finisher:
    def __init__(self, problem: Problem, cycle_time: float, sides: tuple[int, ...]) -> None:
        self.packer = Packer(problem, cycle_time)
        share = self.packer.sizes.size / self.packer.sizes.capacity
        instance = self.packer.pack(sides, np.stack(problem.positional_weights), share * (1 + 0.05 * share))
        self.instance = instance._replace(tail=np.zeros_like(instance.tail))  # tails count followers that may be gone
        self.search = BestFirst(self.instance, MEMORY)

    def finish(self, front: int, back: int, stations: int, steps: int) -> tuple[Plan | None, bool]:
        """A plan for the tasks in neither set, if one is found; and whether the answer is certain."""
        instance, count = self.instance, len(self.instance.size)
        if (front | back).bit_count() == count or not stations:
            return (() if (front | back).bit_count() == count else None), True
        placed, on_back = bit_rows([front | back, back], count)
        length = np.array([sum(instance.line.length[task] for task in members(front))], np.uint64)
        tally = np.zeros(TALLY_WORDS * instance.rules.active, np.uint64)
        tally[FRONTS : FRONTS + 1] = instance.rules.ranged and bool(front)  # taking the front to be one station's
        self.search.restart(np.concatenate([placed, length, tally, on_back]) if instance.sided else placed)
        status = self.search.advance(stations, steps)
        if status == FOUND:
            return self.packer.plan(instance, self.search.path(), front, back), True
        return None, status == EXHAUSTED

"""Sparling's reaching dynamic programme (thesis, part I, section 3).

The cost of a set of tasks is its full stations and then the time in its last one. The sets of each size are reached
from those one task smaller, so each is settled once.
"""

from linedesigner.solvers.classic.subsets import Pick, Subsets
from linedesigner.solvers.control.budget import Budget
from linedesigner.solvers.control.incumbent import Incumbent
from linedesigner.solvers.control.strategy import Strategy

BYTES_PER_SET = 330


def reaching(incumbent: Incumbent, budget: Budget) -> Strategy:
    subsets = Subsets(incumbent.problem, incumbent.cycle_time)
    incumbent.offer(subsets.completed(0))
    last_pick: dict[int, Pick] = {}
    costs = {0: (0, 0)}
    for _ in range(len(incumbent.problem)):
        reached: dict[int, tuple[int, int]] = {}
        for done, (full, time) in costs.items():
            for pick in subsets.ready(done):
                size, grown = subsets.size[pick[1]], done | 1 << pick[1]
                cost = (full, time + size) if time + size <= subsets.capacity else (full + 1, size)
                if grown not in reached or cost < reached[grown]:
                    reached[grown], last_pick[grown] = cost, pick
            budget.meter.nodes += 1
            if len(last_pick) * (BYTES_PER_SET + len(incumbent.problem) // 7) > budget.memory:
                return
            yield
        costs = reached
    sequence, done = [], subsets.everything
    while done:
        sequence.append(last_pick[done])
        done ^= 1 << sequence[-1][1]
    incumbent.offer(subsets.packed(sequence[::-1]))
    incumbent.prove(costs[subsets.everything][0] + 1)

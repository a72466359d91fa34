"""The best plan and bound so far in the search for one line's fewest moves."""

import math
from collections import defaultdict

import numpy as np

from linedesigner.analysis.changes import match
from linedesigner.model.balance import Balance, TaskRef, owners_of
from linedesigner.solvers.problem.line import Problem
from linedesigner.solvers.problem.plan import Plan, numbering
from linedesigner.solvers.problem.scaling import common_step, sure_sizes
from linedesigner.solvers.questions.frontier import tidy


class MovesIncumbent:
    """The best plan of exactly `stations` stations, and a bound on its cost. `home[task]` is a task's old station,
    counted from 1, or 0 for a new task, and `price[task]` a whole number. `people_homes` holds the old stations
    of the people present."""

    def __init__(self, problem: Problem, cycle_time: float, stations: int, running: Balance) -> None:
        self.problem, self.cycle_time, self.stations, self.running = problem, cycle_time, stations, running
        owners, line = owners_of(running), problem.line
        old = [owners.get(TaskRef(line.id, name), 0) for name in problem.network.ids]
        own = (number for number, each in enumerate(running.stations, 1) if each.lines <= {line.id})
        rank = {number: index for index, number in enumerate(sorted({0, *old, *own}))}
        self.old_stations = len(rank) - 1
        self.home = [rank[number] for number in old]
        worked = {name: number for number, each in enumerate(running.stations, 1) for name in each.people}
        self.people_homes = [rank.get(worked.get(each.id, 0), 0) for each in problem.design.present]
        costs = np.array([line.by_id[name].move_cost for name in problem.network.ids], float) * np.array(old, bool)
        step = common_step(costs)
        self.step = step if step and costs.max() <= step * 10**6 else float(costs.max()) / 10**6
        # Where costs differ, the number of moves breaks ties.
        self.ties = 1 if all(cost == self.step for cost in costs[np.flatnonzero(old)]) else len(problem) + 1
        self.price = [
            (int(c / self.step + 1e-6) * self.ties + (self.ties > 1)) * bool(n) for c, n in zip(costs, old, strict=True)
        ]
        self.plan: Plan | None = None
        self.cost, self.lower = math.inf, float(self._price_of_overloads())

    def _price_of_overloads(self) -> int:
        """A bound on the cost. Tasks that do not move stay with each other, so an old station that no longer fits must
        lose at least as many tasks as it takes of its largest, at no less than the price of its cheapest."""
        (size, capacity), homes, total = sure_sizes(self.problem, self.cycle_time), np.array(self.home), 0
        for home in range(1, self.old_stations + 1):
            tasks = np.flatnonzero(homes == home).tolist()
            leaving = int((np.cumsum(np.sort(size[tasks])) > capacity).sum())
            total += sum(sorted(self.price[task] for task in tasks)[:leaving])
        return total

    @property
    def settled(self) -> bool:
        return self.lower >= self.cost

    @property
    def least_cost(self) -> float:
        """The bound, in the user's costs."""
        return tidy(min(self.lower, self.cost) // self.ties * self.step)

    def levels(self, plan: Plan) -> list[int]:
        """Each task's level in the plan if it does not move, or −1."""
        numbered = numbering(plan)
        kept: dict[tuple[int, int], float] = defaultdict(float)
        for number, level in enumerate(numbered, 1):
            for task in (each for each in plan[level].tasks if self.home[each]):
                kept[self.home[task], number] += self.price[task]
        successor = match(kept, None if self.problem.design.may_relocate else self.stations - self.old_stations)
        return [numbered[successor[old] - 1] if old in successor else -1 for old in self.home]

    def cost_of(self, plan: Plan) -> int:
        levels = self.levels(plan)
        return sum(self.price[task] for level, load in enumerate(plan) for task in load.tasks if levels[task] != level)

    def offer(self, plan: Plan | None) -> None:
        """Keep a legal plan if it has the right number of stations and costs less than the best so far."""
        if plan and len(plan) == self.stations and (cost := self.cost_of(plan)) < self.cost:
            self.plan, self.cost = plan, cost

"""One position while list scheduling fills it, and what the positions before it have left."""

import math
import random
from collections import Counter
from collections.abc import Sequence

import numpy as np

from linedesigner.solvers.problem.joined import joined_sets
from linedesigner.solvers.problem.network import BACK, FRONT, members
from linedesigner.solvers.problem.plan import limit_of
from linedesigner.solvers.teams.line import TeamLine


class Stock:
    """The tasks, people and equipment that are left. Tasks that must share an operator are taken as one block, which
    goes by its first task. A task may wait for a share `patience` of the cycle and still count as starting first."""

    def __init__(self, line: TeamLine, cycle_time: float, priority: Sequence[float], patience: float) -> None:
        problem = line.problem
        self.line, self.limit, self.priority, self.patience = (
            line,
            limit_of(cycle_time),
            priority,
            patience * cycle_time,
        )
        self.crew, self.allowed, self.area = line.crew.tolist(), line.allowed.tolist(), line.area.tolist()
        self.first, self.last = problem.demands.first.tolist(), problem.demands.last.tolist()
        self.spans = np.where(line.needs > self.limit, np.inf, line.spans.max(axis=0)).tolist()
        self.before, self.after = problem.network.needs[FRONT], problem.network.needs[BACK]
        self.block = {task: [task] for task in range(len(line))}
        for group in map(sorted, joined_sets(problem)):
            self.block |= dict.fromkeys(group, group)
        self.done: set[int] = set()
        self.ready = {task for task, own in self.block.items() if task == own[0] and self.is_free(task, set())}
        self.position, self.operators, self.track, self.crews_left = 0, 0, 0.0, sum(self.crew)
        self.people = list(range(len(line.alone.present)))
        self.kinds = [set(np.flatnonzero(row).tolist()) for row in problem.tools.uses]
        self.copies = Counter(dict(enumerate(problem.tools.copies.tolist())))

    def is_free(self, task: int, placed: set[int] | dict[int, tuple[int, float]]) -> bool:
        own = self.block[task]
        return all(k in self.done or k in placed or k in own for each in own for k in self.before[each])

    def next_people(self, rng: random.Random) -> list[int]:
        """A person for each workplace of the next position, or -1. Those who can do the urgent tasks come first."""
        if not self.line.alone.people:
            return [0] * self.line.width
        urgent, present = sorted(self.ready, key=self.priority.__getitem__)[-3:], self.line.alone.present

        def merit(person: int) -> float:
            pin = present[person].station
            is_due = 0 if pin is None else 10 if pin <= self.operators + self.line.width else -10
            return is_due + sum(self.spans[person][task] < math.inf for task in urgent) + 2 * rng.random()

        return [*sorted(self.people, key=merit, reverse=True), *[-1] * self.line.width][: self.line.width]

    def take(self, filling: "Filling") -> None:
        self.done.update(filling.placed)
        self.ready, self.track, self.copies = filling.ready, filling.track, filling.copies
        self.operators += len(filling.used)
        self.crews_left -= sum(self.crew[task] for task in filling.placed)
        self.people = [each for each in self.people if all(filling.people[k] != each for k in filling.used)]


class Filling:
    """A position at which the workplaces in `bits` are open. `placed` gives each task's workplaces and start."""

    def __init__(self, stock: Stock, bits: int, people: Sequence[int]) -> None:
        self.stock, self.bits, self.people = stock, bits, people
        self.ready, self.track, self.copies = set(stock.ready), stock.track, stock.copies.copy()
        self.placed: dict[int, tuple[int, float]] = {}
        self._tasks: list[list[int]] = [[] for _ in people]
        self._free, self._load = [0.0] * len(people), [0.0] * len(people)
        self._ends: dict[int, float] = {}
        self._areas: dict[int, float] = {}

    @property
    def used(self) -> list[int]:
        return [workplace for workplace, own in enumerate(self._tasks) if own]

    @property
    def share(self) -> float:
        """How much of its operators' time is work."""
        return sum(self._load) / len(self.used) / self.stock.limit if self.placed else -1.0

    @property
    def misses_a_pin(self) -> bool:
        return any(self.stock.last[task] <= self.stock.position for task in self.ready)

    def load_or_most(self, workplace: int) -> float:
        return self._load[workplace] if self._tasks[workplace] else math.inf

    def fill(self, most_tasks: int) -> None:
        stock = self.stock
        while len(self.placed) < most_tasks:
            options = [(found, task) for task in self.ready if (found := self._option(task))]
            if not options:
                return
            soon = min(steps[0][2] for steps, _ in options) + stock.patience
            steps, task = max(
                (each for each in options if each[0][0][2] <= soon), key=lambda each: stock.priority[each[1]]
            )
            self.ready.remove(task)
            for step in steps:
                self._place(*step)
            heads = {stock.block[k][0] for each in stock.block[task] for k in stock.after[each]}
            self.ready.update(k for k in heads if k != task and stock.is_free(k, self.placed))

    def _option(self, head: int) -> list[tuple[int, list[int], float, float]] | None:
        """How a block would be done: each task with its workplaces, start and end."""
        stock, block, bits = self.stock, self.stock.block[head], self.bits
        for task in block:
            bits &= stock.allowed[task]
        able = [k for k in members(bits) if stock.line.is_plain or self._admits(k, block)]
        able.sort(key=lambda k: (self._free[k], k))
        steps, end = [], 0.0
        for task in block:
            if len(crew := able[: stock.crew[task]]) < stock.crew[task]:
                return None
            start = max(end, self._free[crew[-1]], self._areas.get(stock.area[task], 0.0))
            for other in stock.before[task]:
                start = max(start, self._ends.get(other, 0.0))
            if len(crew) == 1 == len(block):  # the one who has waited least
                crew = [k for k in able if self._free[k] <= start][-1:]
            end = start + max(stock.spans[self.people[k]][task] for k in crew)
            if end > stock.limit:
                return None
            steps.append((task, crew, start, end))
        return steps

    def _admits(self, workplace: int, block: list[int]) -> bool:
        stock, problem, held = self.stock, self.stock.line.problem, self._tasks[workplace]
        tasks, own = [*held, *block], {*held, *block}
        had = set[int]().union(*(stock.kinds[task] for task in held))
        new = set[int]().union(*(stock.kinds[task] for task in block)) - had
        return (
            all(stock.first[k] <= stock.position and stock.spans[self.people[workplace]][k] < math.inf for k in block)
            and problem.demands.earliest[block[0]] <= self.track
            and all(len(own.intersection(group)) < 2 for group in problem.groups.separate)
            and all(own.isdisjoint(group) or own.issubset(group) for group in problem.groups.sealed)
            and len(had | new) <= problem.tools.per_station
            and all(self.copies[kind] > 0 for kind in new)
            and not (
                problem.capacities.names and (problem.demands.amounts[tasks].sum(0) > problem.capacities.limit).any()
            )
        )

    def _place(self, task: int, crew: list[int], start: float, end: float) -> None:
        stock = self.stock
        self.placed[task], self._ends[task] = (sum(1 << k for k in crew), start), end
        self.track += stock.line.problem.span([task])
        if stock.area[task] >= 0:
            self._areas[stock.area[task]] = end
        for k in crew:
            self.copies.subtract(stock.kinds[task].difference(*(stock.kinds[other] for other in self._tasks[k])))
            self._tasks[k].append(task)
            self._free[k], self._load[k] = end, self._load[k] + end - start

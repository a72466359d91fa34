"""A line's balance in a form that is quick to change and to check. The evaluator has the last word on it."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from random import Random
from typing import NamedTuple

import numpy as np

from linedesigner.analysis.fit import time_needed
from linedesigner.model.balance import Balance, TaskRef
from linedesigner.rules.equipment import copies_at
from linedesigner.solvers.problem.line import Problem
from linedesigner.solvers.problem.network import FRONT
from linedesigner.solvers.problem.plan import Load, limit_of
from linedesigner.solvers.search.job import with_plan

MOST_OVERLOAD = 0.2  # of a station in a draft; on a tight line, no step at all keeps within the cycle time
Crew = tuple[int, ...]  # a station's people, as indices into `Problem.staff`


class Sums(NamedTuple):
    """What a goal needs to know of one station."""

    load: float
    walk: float
    variance: float
    amount: float  # of the limit that is being evened out
    copies: tuple[int, ...] = ()  # a kind of equipment for each copy that it takes
    scatter: float = 0.0  # falls as the tasks that need a kind gather, before that saves a copy
    overload: float = 0.0  # as a share of the cycle time


class Draft(NamedTuple):
    """`slots` has each task's stretch, counted along the track. The others are by level, as in a `Plan`."""

    slots: list[int]
    loads: list[Load]
    crews: list[Crew]
    sums: list[Sums]


class Drafter:
    """Makes drafts for the stations that keep to one line. `limit` names the quantity that `Sums.amount` adds up."""

    def __init__(self, whole: Problem, balance: Balance, limit: str) -> None:
        design, name = whole.design, whole.line.id
        self.balance, self.problem = balance, whole.at(balance.cycle_time).inside(balance)
        problem, own = self.problem, [each for each in balance.stations if each.lines == {name}]
        self._mean = replace(problem, z=0.0)
        self._plan, self._own = problem.plan(balance.order[name], own), own
        self.count = len(own)
        self._last_slot = (self.count - 1) * len(problem.sides)
        self._before, self._after = problem.network.needs[FRONT], problem.network.needs[1 - FRONT]
        self._mates = {task: tuple(group) for group in problem.groups.joined for task in group}
        refs = [TaskRef(name, each) for each in problem.network.ids]
        self._work = [design.work(ref) / whole.line.cycle_multiple for ref in refs]
        self._amounts = [design.task(ref).amount(limit) for ref in refs]
        self._cost: list[float] = problem.cost.tolist()
        self._most = balance.cycle_time * (1 + MOST_OVERLOAD)
        self._variance: list[float] = problem.variance.tolist()
        self._delay: list[list[float]] = problem.staff.delay.T.tolist() if design.people else []
        self._factor: list[list[float]] = problem.staff.factor.T.tolist() if design.people else []
        self._kinds = [np.flatnonzero(row).tolist() for row in problem.tools.uses]
        self._is_parallel = bool(problem.extra)
        others = [each for each in balance.stations if each.lines != {name}]
        taken = sum((copies_at(design, each) for each in others), Counter[str]())
        kinds = enumerate(design.equipment)
        self._left = {k: each.copies - taken[each.id] for k, each in kinds if each.copies is not None}
        busy = {person for each in others for person in each.people}
        self._free = [k for k, each in enumerate(design.present) if each.id not in busy and not each.station]
        self._sums = lru_cache(maxsize=50_000)(self._add_up)

    def first(self) -> Draft | None:
        """The draft of the balance that it was made with."""
        people = {person.id: k for k, person in enumerate(self.problem.design.present)}
        crew_of = {ref.task: tuple(people[name] for name in each.people) for each in self._own for ref in each.tasks}
        loads = [*self._plan[:-1], Load(self._plan[-1].tasks)]
        loads = [Load(tuple(sorted(front)), tuple(sorted(back))) for front, back in loads]
        slots = [0] * len(self.problem)
        for level, load in enumerate(loads):
            for task in load.tasks:
                slots[task] = level if task in load.front else self._last_slot - level
        crews = [crew_of[self.problem.network.ids[load.tasks[0]]] for load in loads]
        return self._checked(Draft(slots, loads, crews, [Sums(0, 0, 0, 0)] * self.count), set(range(self.count)))

    def balance_of(self, draft: Draft) -> Balance:
        problem, present = self.problem, self.problem.design.present
        crew_of = {
            TaskRef(problem.line.id, problem.network.ids[task]): tuple(present[person].id for person in crew)
            for load, crew in zip(draft.loads, draft.crews, strict=True)
            for task in load.tasks
        }
        balance = with_plan(self.balance, problem, tuple(draft.loads))
        stations = (replace(each, people=crew_of.get(each.tasks[0], each.people)) for each in balance.stations)
        return replace(balance, stations=tuple(stations))

    def neighbour(self, old: Draft, random: Random) -> Draft | None:
        """The draft after a few random moves and swaps of tasks and people; None if it fails a quick check."""
        draft, touched = Draft(old.slots[:], old.loads[:], old.crews[:], old.sums[:]), set[int]()
        while True:
            if self._free and random.random() < (0.5 if touched else 0.15):
                touched |= self._change_person(draft, random.choice([*touched] or range(self.count)), random)
            else:
                touched |= self._change_tasks(draft, sorted(touched), random)
            if random.random() < 0.6:
                return self._checked(draft, touched) if draft[:3] != old[:3] else None

    def _level(self, slot: int) -> int:
        return slot if slot < self.count else self._last_slot - slot

    def _change_person(self, draft: Draft, level: int, random: Random) -> set[int]:
        crew, new = draft.crews[level], random.choice(self._free)
        if (old := random.choice(crew)) not in self._free or new in crew:
            return set()
        levels = {level, *(k for k, each in enumerate(draft.crews) if new in each)}
        for each in levels:
            draft.crews[each] = tuple({old: new, new: old}.get(person, person) for person in draft.crews[each])
        return levels

    def _change_tasks(self, draft: Draft, near: Sequence[int], random: Random) -> set[int]:
        """Move a task, preferably from a level in `near`, and perhaps bring another back in its place."""
        task = random.choice((near and draft.loads[random.choice(near)].tasks) or range(len(draft.slots)))
        source, mates = draft.slots[task], self._mates.get(task, (task,))
        low, high = self._window(draft, mates)
        if low >= high:
            return set()
        target = random.randrange(low, high)
        target += target >= source
        there = draft.loads[self._level(target)][target >= self.count]
        touched = self._put(draft, mates, target)
        if there and random.random() < 0.6:
            other = random.choice(there)
            low, high = self._window(draft, mates := self._mates.get(other, (other,)))
            if low <= source <= high:
                touched |= self._put(draft, mates, source)
        return touched

    def _window(self, draft: Draft, tasks: Sequence[int]) -> tuple[int, int]:
        """The first and the last slot that precedence allows."""
        before = [draft.slots[each] for task in tasks for each in self._before[task] if each not in tasks]
        after = [draft.slots[each] for task in tasks for each in self._after[task] if each not in tasks]
        return max(before, default=0), min(after, default=self._last_slot)

    def _put(self, draft: Draft, tasks: Sequence[int], slot: int) -> set[int]:
        levels = {self._level(slot), *(self._level(draft.slots[task]) for task in tasks)}
        for task in tasks:
            draft.slots[task] = slot
        for level in levels:
            own = sorted(
                task for task in {*draft.loads[level].tasks, *tasks} if self._level(draft.slots[task]) == level
            )
            front = tuple(task for task in own if draft.slots[task] == level)
            draft.loads[level] = Load(front, tuple(task for task in own if task not in front))
        return levels

    def _checked(self, draft: Draft, touched: set[int]) -> Draft | None:
        """Bring the sums up to date. Where walking depends on a station's place, those further in have moved too."""
        if any(sum(map(self._cost.__getitem__, draft.loads[level].tasks)) > self._most for level in touched):
            return None
        places: Mapping[int, tuple[float, float]] = dict.fromkeys(touched, (0.0, 0.0))
        if self.problem.pace:
            placed = enumerate(self.problem.placed(tuple(draft.loads)))
            inner = {k: (round(start, 10), round(end, 10)) for k, (_, start, end) in placed if k >= min(touched)}
            places = {level: inner[level] for level in (*touched, *inner)}
        for level, place in places.items():
            if (sums := self._sums(draft.loads[level], draft.crews[level], *place)) is None:
                return None
            draft.sums[level] = sums
        taken = Counter(kind for each in draft.sums for kind in each.copies) if self._left else {}
        return None if any(taken.get(kind, 0) > left for kind, left in self._left.items()) else draft

    def _add_up(self, load: Load, crew: Crew, start: float, end: float) -> Sums | None:
        problem, tasks, cycle_time = self._mean, load.tasks, self.balance.cycle_time
        if not tasks or (self._is_parallel and crew and len(crew) != 1 + problem.demands.extra[list(tasks)].sum()):
            return None
        delay = min((sum(self._delay[person][task] for task in tasks) for person in crew), default=0.0)
        variance = sum(self._variance[task] * (self._factor[crew[0]][task] ** 2 if crew else 1) for task in tasks)
        time = problem.needed(load, start, end)
        needed = time if self._is_parallel else time_needed(time + delay, variance, self.problem.z)
        if (overload := max(0.0, needed - limit_of(cycle_time)) / cycle_time) > MOST_OVERLOAD:
            return None
        copies, scatter = self._equipment(load)
        if len(set(copies)) > self.problem.tools.per_station or not problem.fits(load, start, end, 2 * cycle_time):
            return None
        share = problem.terms.usable_share
        walk = time * share - sum(self._work[task] for task in tasks)
        amount = sum(self._amounts[task] for task in tasks)
        return Sums((time + delay) * share, walk, variance * share**2, amount, copies, scatter, overload)

    def _equipment(self, load: Load) -> tuple[tuple[int, ...], float]:
        kinds = self.problem.design.equipment
        users = Counter(
            (kind, 0 if kinds[kind].portable else side)
            for side, tasks in enumerate(load)
            for task in tasks
            for kind in self._kinds[task]
        )
        scatter = sum(kinds[kind].cost * math.sqrt(count) for (kind, _), count in users.items())
        return tuple(kind for kind, _ in users), scatter

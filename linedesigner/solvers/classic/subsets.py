"""Sets of assigned tasks as bits, and the loads that can follow one."""

from collections.abc import Iterator

from linedesigner.solvers.problem.line import Problem
from linedesigner.solvers.problem.network import FRONT, members
from linedesigner.solvers.problem.plan import Load, Plan
from linedesigner.solvers.problem.scaling import whole_sizes

Pick = tuple[int, int]  # a side and a task


class Subsets:
    def __init__(self, problem: Problem, cycle_time: float) -> None:
        sizes = whole_sizes(problem.cost, cycle_time)
        self.problem, self.size, self.capacity = problem, sizes.size.tolist(), sizes.capacity
        self.everything = (1 << len(problem)) - 1
        self.needs = [[sum(1 << other for other in own) for own in side] for side in problem.network.needs]

    def ready(self, done: int) -> list[Pick]:
        """Longest first. A task that is ready from both sides is listed for each."""
        left = self.everything & ~done
        picks = [
            (side, task) for task in members(left) for side in self.problem.sides if not self.needs[side][task] & left
        ]
        return sorted(picks, key=lambda pick: -self.size[pick[1]])

    def loads(self, done: int) -> Iterator[tuple[tuple[Pick, ...], int, bool]]:
        """Every way to load the next station, with its idle time and whether it is maximal."""
        sides_matter = bool(self.problem.pace)
        stack: list[tuple[tuple[Pick, ...], int, int, frozenset[Pick]]] = [((), done, self.capacity, frozenset())]
        while stack:
            picks, placed, idle, passed = stack.pop()
            fitting = [pick for pick in self.ready(placed) if self.size[pick[1]] <= idle]
            if picks:
                yield picks, idle, not fitting
            children = []
            for side, task in fitting:
                if (side, task) not in passed:
                    children.append(((*picks, (side, task)), placed | 1 << task, idle - self.size[task], passed))
                    passed |= {(side, task)} if sides_matter else {(0, task), (1, task)}
            stack += reversed(children)

    def packed(self, sequence: list[Pick]) -> Plan:
        """Tasks in this order, with a new station whenever the next does not fit."""
        stations: list[list[Pick]] = []
        idle = -1
        for pick in sequence:
            if self.size[pick[1]] > idle:
                stations.append([])
                idle = self.capacity
            stations[-1].append(pick)
            idle -= self.size[pick[1]]
        return tuple(as_load(tuple(picks)) for picks in stations)

    def completed(self, done: int) -> Plan:
        """The tasks that are left, by the largest-time rule."""
        sequence, idle = [], 0
        while ready := self.ready(done):
            pick = next((each for each in ready if self.size[each[1]] <= idle), ready[0])
            idle = (idle if self.size[pick[1]] <= idle else self.capacity) - self.size[pick[1]]
            sequence.append(pick)
            done |= 1 << pick[1]
        return self.packed(sequence)


def as_load(picks: tuple[Pick, ...]) -> Load:
    return Load(
        tuple(task for side, task in picks if side == FRONT), tuple(task for side, task in picks if side != FRONT)
    )


def bits_of(picks: tuple[Pick, ...]) -> int:
    return sum(1 << task for _, task in picks)

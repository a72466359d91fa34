"""The variables and constraints that the integer programmes share."""

from ortools.sat.python import cp_model

from linedesigner.solvers.classic.windows import station_windows
from linedesigner.solvers.control.budget import Budget
from linedesigner.solvers.control.strategy import Strategy
from linedesigner.solvers.general.cpsat import Value
from linedesigner.solvers.problem.line import Problem
from linedesigner.solvers.problem.plan import Load, Plan

BYTES_PER_VARIABLE = 12_000  # measured, with the solver's own tables


class Assignment:
    """x[task][place] is 1 if the task stands at that place along the track, and exists only between the task's earliest
    and latest. A straight line has one place per station; a U has the fronts going in and then the backs coming out."""

    def __init__(self, problem: Problem, cycle_time: float, stations: int) -> None:
        self.problem, self.stations, self.model = problem, stations, cp_model.CpModel()
        heads, tails = station_windows(problem, cycle_time)
        self.windows = [self._window(head, tail) for head, tail in zip(heads, tails, strict=True)]
        self.x: list[dict[int, cp_model.IntVar]] = []
        self.members: list[list[tuple[int, cp_model.IntVar]]] = [[] for _ in range(stations)]

    def _window(self, head: int, tail: int) -> list[int]:
        if len(self.problem.sides) == 1:
            return list(range(head - 1, self.stations - tail + 1))
        return [*range(head - 1, self.stations), *range(self.stations, 2 * self.stations - tail + 1)]

    def station_at(self, place: int) -> int:
        return min(place, 2 * self.stations - 1 - place)

    def is_too_large(self, budget: Budget) -> bool:
        return sum(map(len, self.windows)) * BYTES_PER_VARIABLE > budget.memory

    def place(self, task: int) -> cp_model.LinearExprT:
        return cp_model.LinearExpr.weighted_sum(list(self.x[task].values()), list(self.x[task]))

    def station(self, task: int) -> cp_model.LinearExprT:
        """Counted from 0."""
        return cp_model.LinearExpr.weighted_sum(list(self.x[task].values()), list(map(self.station_at, self.x[task])))

    def load(self, station: int, sizes: list[int]) -> cp_model.LinearExprT:
        own = self.members[station]
        return cp_model.LinearExpr.weighted_sum([x for _, x in own], [sizes[task] for task, _ in own])

    def build(self) -> Strategy:
        """Each task stands once, and there is one constraint per link."""
        for task, window in enumerate(self.windows):
            self.x.append({place: self.model.new_bool_var("") for place in window})
            self.model.add_exactly_one(self.x[task].values())
            for place, x in self.x[task].items():
                self.members[self.station_at(place)].append((task, x))
            for before in self.problem.network.needs[0][task]:
                self.model.add(self.place(before) <= self.place(task))
            yield

    def loads(self, value: Value) -> list[Load]:
        """One for each station, empty or not."""
        at = [next(place for place, x in own.items() if value(x)) for own in self.x]
        on = [tuple(task for task, own in enumerate(at) if own == place) for place in range(2 * self.stations)]
        return [Load(on[station], on[-1 - station]) for station in range(self.stations)]

    def plan(self, value: Value) -> Plan:
        return tuple(load for load in self.loads(value) if load.tasks)

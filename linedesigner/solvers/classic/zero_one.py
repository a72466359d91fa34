"""The zero-one thesis's reduced model (chapter III): one constraint per link, and variables only from each task's
earliest to its latest station."""

import math

from linedesigner.solvers.classic.assignment import Assignment
from linedesigner.solvers.classic.subsets import Subsets
from linedesigner.solvers.control.budget import Budget
from linedesigner.solvers.control.incumbent import Incumbent
from linedesigner.solvers.control.strategy import Strategy
from linedesigner.solvers.general.cpsat import minimise


def zero_one(incumbent: Incumbent, budget: Budget) -> Strategy:
    subsets = Subsets(incumbent.problem, incumbent.cycle_time)
    incumbent.offer(subsets.completed(0))
    most = incumbent.target
    assignment = Assignment(incumbent.problem, incumbent.cycle_time, most)
    if incumbent.settled or assignment.is_too_large(budget):
        return
    yield from assignment.build()
    model = assignment.model
    stations = model.new_int_var(incumbent.lower, most, "stations")
    for task in range(len(incumbent.problem)):
        model.add(assignment.station(task) + 1 <= stations)
    for station in range(most):
        model.add(assignment.load(station, subsets.size) <= subsets.capacity)
    model.minimize(stations)

    def prove(bound: float) -> None:
        incumbent.prove(min(most + 1, math.ceil(bound - 1e-6)))

    if (yield from minimise(model, budget, lambda value: incumbent.offer(assignment.plan(value)), prove)):
        prove(most + 1)

"""The zero-one thesis's reduced model (chapter III): one constraint per link, and variables only from each task's
earliest to its latest station."""

import math

from linedesigner.solvers.classic.assignment import Assignment
from linedesigner.solvers.classic.subsets import Subsets
from linedesigner.solvers.control.budget import Budget
from linedesigner.solvers.control.incumbent import Standing
from linedesigner.solvers.general.cpsat import minimise
from linedesigner.solvers.search.portfolio import Strategy


def zero_one(standing: Standing, budget: Budget) -> Strategy:
    subsets = Subsets(standing.problem, standing.cycle_time)
    standing.offer(subsets.completed(0))
    most = standing.target
    assignment = Assignment(standing.problem, standing.cycle_time, most)
    if standing.settled or assignment.is_too_large(budget):
        return
    yield from assignment.build()
    model = assignment.model
    stations = model.new_int_var(standing.lower, most, "stations")
    for task in range(len(standing.problem)):
        model.add(assignment.station(task) + 1 <= stations)
    for station in range(most):
        model.add(assignment.load(station, subsets.size) <= subsets.capacity)
    model.minimize(stations)

    def prove(bound: float) -> None:
        standing.prove(min(most + 1, math.ceil(bound - 1e-6)))

    if (yield from minimise(model, budget, lambda value: standing.offer(assignment.plan(value)), prove)):
        prove(most + 1)

"""Özgüven and Unutulmaz's single integer programme, in which the cycle time T and the number of stations are both
free. Each station j has a capacity R[j] that is T if it is open and 0 if not, so that Σ R[j] is stations × T."""

import math
from collections.abc import Callable, Generator

from linedesigner.solvers.classic.assignment import Assignment
from linedesigner.solvers.classic.subsets import Subsets
from linedesigner.solvers.control.budget import Budget
from linedesigner.solvers.control.incumbent import Incumbent
from linedesigner.solvers.control.strategy import Strategy
from linedesigner.solvers.general.cpsat import minimise
from linedesigner.solvers.problem.plan import Plan


def programme(
    assignment: Assignment,
    sizes: list[int],
    cycles: tuple[int, int],
    fewest: int,
    budget: Budget,
    on_plan: Callable[[Plan], object],
    on_bound: Callable[[float], None],
) -> Generator[None, None, None]:
    """`on_bound` is given infinity if there is no solution."""
    if assignment.is_too_large(budget):
        return
    yield from assignment.build()
    model = assignment.model
    cycle = model.new_int_var(*cycles, "T")
    capacities = [model.new_int_var(0, cycles[1], "R") for _ in range(assignment.stations)]
    for station, capacity in enumerate(capacities):
        is_open = model.new_bool_var("") if station >= fewest else model.new_constant(1)
        model.add(capacity == cycle).only_enforce_if(is_open)
        model.add(capacity == 0).only_enforce_if(~is_open)
        model.add(assignment.load(station, sizes) <= capacity)
        model.add(capacity <= capacities[max(0, station - 1)])
        for _, x in assignment.members[station]:
            model.add_implication(x, is_open)
    model.add(sum(capacities) >= sum(sizes))
    model.minimize(sum(capacities))
    if (yield from minimise(model, budget, lambda value: on_plan(assignment.plan(value)), on_bound)):
        on_bound(math.inf)


def at_cycle_time(incumbent: Incumbent, budget: Budget) -> Strategy:
    """With T fixed, the objective counts stations."""
    subsets = Subsets(incumbent.problem, incumbent.cycle_time)
    incumbent.offer(subsets.completed(0))
    most, cycle = incumbent.target, subsets.capacity

    def prove(bound: float) -> None:
        incumbent.prove(math.ceil(min(most + 1, bound / cycle) - 1e-6))

    if not incumbent.settled:
        assignment = Assignment(incumbent.problem, incumbent.cycle_time, most)
        yield from programme(assignment, subsets.size, (cycle, cycle), incumbent.lower, budget, incumbent.offer, prove)

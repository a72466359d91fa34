"""The fewest moves by CP-SAT: Makssoud, Battaïa and Dolgui's model, with stations that may open and close anywhere."""

import math
from collections.abc import Generator
from dataclasses import replace
from itertools import accumulate

from ortools.sat.python import cp_model

from linedesigner.solvers.control.budget import Budget
from linedesigner.solvers.control.strategy import Strategy
from linedesigner.solvers.general.cpsat import Value, minimise
from linedesigner.solvers.general.programme import Programme
from linedesigner.solvers.problem.plan import Plan
from linedesigner.solvers.rebalancing.incumbent import MovesIncumbent

# Cores of tasks that cannot all stay raise the bound far faster than branching does.
SETTINGS = {
    "optimize_with_core": True,
    "linearization_level": 0,
    "cp_model_probing_level": 0,
    "symmetry_level": 0,
    "max_presolve_iterations": 1,
}


def fewest_moves(incumbent: MovesIncumbent, budget: Budget) -> Strategy:
    """First with no more stations closed than must be, which is a small model; then, if stations may relocate,
    with as many as could pay."""
    old = incumbent.old_stations
    prices = sorted(
        sum(p for p, home in zip(incumbent.price, incumbent.home, strict=True) if home == k) for k in range(1, old + 1)
    )
    closing_costs, needed = [*accumulate(prices, initial=0), math.inf], max(0, old - incumbent.stations)
    if not incumbent.problem.design.may_relocate:
        closing_costs[needed + 1 :] = [math.inf]
    incumbent.lower = max(incumbent.lower, closing_costs[needed])
    bound = yield from _solve(incumbent, budget, range(needed, needed + 1), closing_costs[needed + 1])
    if bound >= incumbent.cost and not incumbent.settled:
        most = max((count for count, cost in enumerate(closing_costs) if cost < incumbent.cost), default=0)
        if most > needed:
            yield from _solve(incumbent, budget, range(needed + 1, most + 1), bound)


def _solve(incumbent: MovesIncumbent, budget: Budget, closed: range, elsewhere: float) -> Generator[None, None, float]:
    """Returns a bound for plans that close this many old stations. `elsewhere` is one for all others."""
    programme, bound = Programme(incumbent.problem, incumbent.cycle_time, incumbent.stations, incumbent.stations), 0.0
    if programme.is_too_large:
        return bound
    yield from programme.build()
    cost, rejected = (yield from _identities(programme, incumbent, closed)), list[Plan]()
    programme.model.minimize(cost)

    def prove(value: float) -> None:
        nonlocal bound
        bound = max(bound, min(incumbent.cost, value if value == math.inf else math.ceil(value - 1e-6)))
        if not incumbent.problem.unknown_rules:  # one might accept a rejected plan's stations in another order
            incumbent.lower = max(incumbent.lower, min(bound, elsewhere))

    def offer(value: Value) -> None:
        plan = programme.plan(value)
        incumbent.offer(plan) if incumbent.problem.admits(plan, incumbent.cycle_time) else rejected.append(plan)

    while bound < incumbent.cost:
        if incumbent.plan:
            programme.model.add(cost <= int(incumbent.cost) - 1)
        if (yield from minimise(programme.model, replace(budget, threads=1), offer, prove, math.inf, **SETTINGS)):
            prove(math.inf)
        if not rejected:
            break
        while rejected:
            programme.forbid(rejected.pop())
    return bound


def _identities(
    programme: Programme, incumbent: MovesIncumbent, closed: range
) -> Generator[None, None, cp_model.LinearExprT]:
    """Gives each old station a place among the new ones, in order, or closes it. Returns the cost of the moves."""
    model, old, count = programme.model, incumbent.old_stations, incumbent.stations
    costs, kept, previous = list[cp_model.LinearExprT](), list[cp_model.IntVar](), model.new_constant(-1)
    for home in range(1, old + 1):
        reach = range(max(0, home - 1 - closed[-1]), min(count, home + count - old + closed[-1]))
        is_at, last = {k: model.new_bool_var("") for k in reach}, model.new_int_var(-1, count - 1, "")
        model.add_at_most_one(is_at.values())
        model.add(last >= previous + sum(is_at.values()))
        for k, is_there in is_at.items():
            model.add(last == k).only_enforce_if(is_there)
        for task in (each for each, own in enumerate(incumbent.home) if own == home):
            moves, stays = model.new_bool_var(""), []
            for k in is_at.keys() & programme.x[task].keys():
                stays.append(model.new_bool_var(""))
                model.add_bool_and([is_at[k], programme.x[task][k]]).only_enforce_if(stays[-1])
                model.add_bool_or([~is_at[k], ~programme.x[task][k], stays[-1]])
            model.add_exactly_one([moves, *stays])
            costs.append(incumbent.price[task] * moves)
        kept += is_at.values()
        previous = last
        yield
    model.add_linear_constraint(cp_model.LinearExpr.sum(kept), old - closed[-1], old - closed[0])
    return cp_model.LinearExpr.sum(costs)

"""Few moves by annealing, from the running balance or from the best plan so far. It proves nothing."""

import math
import random

import numpy as np

from linedesigner.editing.edits import renamed_in_balance
from linedesigner.model.balance import Station
from linedesigner.solvers.control.budget import Budget
from linedesigner.solvers.kernels.annealing.arrangement import arrangement_for, plan_of, setting_for
from linedesigner.solvers.kernels.annealing.rounds import one_round
from linedesigner.solvers.problem.network import FRONT
from linedesigner.solvers.problem.plan import Load, Plan
from linedesigner.solvers.rebalancing.incumbent import MovesIncumbent

PRICE = 0.03  # in cycles, of moving a task of the mean cost
HARDENING = 40  # by which the price of overload grows in one round, so that it ends on a legal plan


def repair(incumbent: MovesIncumbent, budget: Budget, patience: int) -> None:
    """Until `patience` rounds in a row have found nothing better."""
    rng, problem, idle = random.Random(f"{budget.seed} {incumbent.cost}"), incumbent.problem, 0
    base = setting_for(problem, incumbent.cycle_time, "moves", incumbent.stations)
    price = (
        np.array(incumbent.price, float)
        * PRICE
        * max(1, np.count_nonzero(incumbent.price))
        / max(1, sum(incumbent.price))
    )
    while idle < patience and not (budget.spent() or incumbent.settled):
        start = incumbent.plan if incumbent.plan and rng.random() < 0.4 else as_it_runs(incumbent, rng)
        setting = base._replace(home=np.array(incumbent.levels(start), np.int64), price=price)
        state, before = arrangement_for(problem, start, rng.getrandbits(32)), incumbent.cost
        one_round(
            setting,
            state,
            budget,
            PRICE * 10 ** rng.uniform(-0.8, -0.3),
            10 ** rng.uniform(-0.5, 0.2),
            HARDENING,
            PRICE / 12,
        )
        if state.now[0]["best"] < math.inf and problem.admits(
            plan := plan_of(state.best, incumbent.stations), incumbent.cycle_time
        ):
            incumbent.offer(plan)
        idle = 0 if incumbent.cost < before else idle + 1


def as_it_runs(incumbent: MovesIncumbent, rng: random.Random) -> Plan:
    """The running balance with the right tasks, precedence and number of stations. It may well be overloaded."""
    problem, last = incumbent.problem, 2 * len(plan := _running_plan(incumbent)) - 1
    segment = [0] * len(problem)
    for level, load in enumerate(plan):
        for task in load.tasks:
            segment[task] = level if task in load.front else last - level
    for task, others in enumerate(problem.network.needs[FRONT]):
        segment[task] = max([segment[task], *(segment[other] for other in others)])
    loads = [load for load in plan_of(np.array(segment), len(plan)) if load.tasks]

    def weight(*own: Load) -> float:
        return sum(problem.cost[list(load.tasks)].sum() + incumbent.cycle_time * rng.uniform(0, 0.15) for load in own)

    while len(loads) > incumbent.stations:
        k = min(range(len(loads) - 1), key=lambda index: weight(*loads[index : index + 2]))
        loads[k : k + 2] = [Load(*(tuple(sorted(one + other)) for one, other in zip(*loads[k : k + 2], strict=True)))]
    while len(loads) < incumbent.stations:
        k = max(
            (index for index, load in enumerate(loads) if len(load.tasks) > 1), key=lambda index: weight(loads[index])
        )
        (front, back), cut = loads[k], rng.randrange(1, len(loads[k].tasks))
        loads[k : k + 1] = (
            [Load(front), Load((), back)]
            if front and back
            else [Load(front[:cut], back[cut:]), Load(front[cut:], back[:cut])]
        )
    return tuple(loads)


def _running_plan(incumbent: MovesIncumbent) -> Plan:
    problem, name = incumbent.problem, incumbent.problem.line.id
    if len(problem.sides) == 1 or not any(incumbent.home):
        homes = range(1, max(1, *incumbent.home) + 1)
        return tuple(Load(tuple(task for task, own in enumerate(incumbent.home) if own == home)) for home in homes)
    running = renamed_in_balance(incumbent.running, name, lambda task: task if task in problem.index else None)
    stations = [Station(tuple(s for s in each.stretches if s.line == name)) for each in running.stations]
    return problem.plan(running.order[name], stations)

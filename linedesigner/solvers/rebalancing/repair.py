"""Few moves by annealing, from the running balance or from the best plan so far. It proves nothing."""

import math
import random

import numpy as np

from linedesigner.editing.edits import renamed_in_balance
from linedesigner.model.balance import Station
from linedesigner.solvers.control.budget import Budget
from linedesigner.solvers.kernels.annealing.arrangement import arrangement_for, plan_of, setting_for
from linedesigner.solvers.kernels.annealing.rounds import one_round
from linedesigner.solvers.problem.line import Load, Plan
from linedesigner.solvers.problem.network import FRONT
from linedesigner.solvers.rebalancing.incumbent import Moving

PRICE = 0.03  # in cycles, of moving a task of the mean cost
HARDENING = 40  # by which the price of overload grows in one round, so that it ends on a legal plan


def repair(moving: Moving, budget: Budget, patience: int) -> None:
    """Until `patience` rounds in a row have found nothing better."""
    rng, problem, idle = random.Random(f"{budget.seed} {moving.cost}"), moving.problem, 0
    base = setting_for(problem, moving.cycle_time, "moves", moving.stations)
    price = np.array(moving.price, float) * PRICE * max(1, np.count_nonzero(moving.price)) / max(1, sum(moving.price))
    while idle < patience and not (budget.spent() or moving.settled):
        start = moving.plan if moving.plan and rng.random() < 0.4 else as_it_runs(moving, rng)
        setting = base._replace(home=np.array(moving.levels(start), np.int64), price=price)
        state, before = arrangement_for(problem, start, rng.getrandbits(32)), moving.cost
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
            plan := plan_of(state.best, moving.stations), moving.cycle_time
        ):
            moving.offer(plan)
        idle = 0 if moving.cost < before else idle + 1


def as_it_runs(moving: Moving, rng: random.Random) -> Plan:
    """The running balance with the right tasks, precedence and number of stations. It may well be overloaded."""
    problem, last = moving.problem, 2 * len(plan := _running_plan(moving)) - 1
    segment = [0] * len(problem)
    for level, load in enumerate(plan):
        for task in load.tasks:
            segment[task] = level if task in load.front else last - level
    for task, others in enumerate(problem.network.needs[FRONT]):
        segment[task] = max([segment[task], *(segment[other] for other in others)])
    loads = [load for load in plan_of(np.array(segment), len(plan)) if load.tasks]

    def weight(*own: Load) -> float:
        return sum(problem.cost[list(load.tasks)].sum() + moving.cycle_time * rng.uniform(0, 0.15) for load in own)

    while len(loads) > moving.stations:
        k = min(range(len(loads) - 1), key=lambda index: weight(*loads[index : index + 2]))
        loads[k : k + 2] = [Load(*(tuple(sorted(one + other)) for one, other in zip(*loads[k : k + 2], strict=True)))]
    while len(loads) < moving.stations:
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


def _running_plan(moving: Moving) -> Plan:
    problem, name = moving.problem, moving.problem.line.id
    if len(problem.sides) == 1 or not any(moving.home):
        homes = range(1, max(1, *moving.home) + 1)
        return tuple(Load(tuple(task for task, own in enumerate(moving.home) if own == home)) for home in homes)
    running = renamed_in_balance(moving.running, name, lambda task: task if task in problem.index else None)
    stations = [Station(tuple(s for s in each.stretches if s.line == name)) for each in running.stations]
    return problem.plan(running.order[name], stations)

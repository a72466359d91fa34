"""The running balance as a plan of the line as it is now, from which a repair can start."""

import random

import numpy as np

from linedesigner.editing.edits import renamed_in_balance
from linedesigner.model.balance import Station
from linedesigner.solvers.kernels.repairing.draft import plan_of
from linedesigner.solvers.problem.network import FRONT
from linedesigner.solvers.problem.plan import Load, Plan
from linedesigner.solvers.rebalancing.incumbent import MovesIncumbent


def as_it_runs(incumbent: MovesIncumbent, rng: random.Random) -> Plan:
    """The running balance with the right tasks, precedence and number of stations. It may well be overloaded."""
    problem, last = incumbent.problem, 2 * len(plan := _running_plan(incumbent)) - 1
    segment = [0] * len(problem)
    for level, load in enumerate(plan):
        for task in load.tasks:
            segment[task] = level if task in load.front else last - level
    for task, others in enumerate(problem.network.needs[FRONT]):
        segment[task] = max([segment[task], *(segment[other] for other in others)])
    loads = list(plan_of(np.array(segment), len(plan)))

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

"""The peer for straight lines: didppy's complete anytime beam search (CABS) on the usual dynamic programme, with
the three classic dual bounds. `pip install ".[bench]"` installs it."""

import math
import time

from linedesigner import Design


def solve_with_didppy(design: Design, time_limit: float) -> tuple[int | None, bool, float]:
    """The stations found, whether that is proved, and the seconds taken."""
    import didppy as dp

    (line,), cycle = design.lines, round(design.cycle_time or 0)
    index = {task.id: number for number, task in enumerate(line.tasks)}
    times = [round(line.times[task.id]) for task in line.tasks]
    started, model = time.perf_counter(), dp.Model()
    kind = model.add_object_type(number=len(times))
    left = model.add_set_var(object_type=kind, target=list(range(len(times))))
    idle = model.add_int_resource_var(target=0, less_is_better=False)
    before = model.add_set_table(
        [[index[other] for other in task.predecessors] for task in line.tasks], object_type=kind
    )
    model.add_base_case([left.is_empty()])
    fits = [left.contains(task) & left.isdisjoint(before[task]) & (idle >= size) for task, size in enumerate(times)]
    for task, size in enumerate(times):
        effects = [(left, left.remove(task)), (idle, idle - size)]
        model.add_transition(
            dp.Transition(name=str(task), cost=dp.IntExpr.state_cost(), effects=effects, preconditions=[fits[task]])
        )
    opening = dp.Transition(
        name="open", cost=dp.IntExpr.state_cost() + 1, effects=[(idle, cycle)], preconditions=[~each for each in fits]
    )
    model.add_transition(opening, forced=True)
    halves = [2 * (2 * size > cycle) + (2 * size == cycle) for size in times]
    sixths = [
        6 if 3 * s > 2 * cycle else 4 if 3 * s == 2 * cycle else 3 if 3 * s > cycle else 2 * (3 * s == cycle)
        for s in times
    ]
    model.add_dual_bound(math.ceil((model.add_int_table(times)[left] - idle) / cycle))
    model.add_dual_bound(math.ceil(model.add_int_table(halves)[left] / 2) - (2 * idle >= cycle).if_then_else(1, 0))
    model.add_dual_bound(math.ceil(model.add_int_table(sixths)[left] / 6) - (3 * idle >= cycle).if_then_else(1, 0))
    solution = dp.CABS(model, time_limit=time_limit, quiet=True).search()
    return solution.cost, solution.is_optimal, time.perf_counter() - started

"""Implicit enumeration of the 0-1 model of a straight line, as in the zero-one thesis (chapter IV).

A partial solution fixes variables x[task, station] station by station. Each is first set to 1; on backtracking it is
complemented, which bars the task from that station. A partial solution is fathomed when no completion can beat the
best balance known, which at first is that of the ranked positional weights.
"""

from linedesigner.solvers.classic.priority import positional_weight
from linedesigner.solvers.classic.subsets import Subsets
from linedesigner.solvers.classic.windows import station_windows
from linedesigner.solvers.control.budget import Budget
from linedesigner.solvers.control.incumbent import Incumbent
from linedesigner.solvers.control.strategy import Strategy
from linedesigner.solvers.problem.network import FRONT


def implicit_enumeration(incumbent: Incumbent, budget: Budget) -> Strategy:
    yield from positional_weight(incumbent, budget)
    subsets = Subsets(incumbent.problem, incumbent.cycle_time)
    _, tails = station_windows(incumbent.problem, incumbent.cycle_time)
    size, cycle = subsets.size, subsets.capacity
    # Each entry: the tasks fixed to 1 in order, as bits too, those barred, the station, its idle time, the work left.
    partial: list[tuple[tuple[int, ...], int, int, int, int, int]] = [((), 0, 0, 1, cycle, sum(size))]
    while partial:
        sequence, done, barred, station, idle, work = partial.pop()
        budget.meter.nodes += 1
        fitting = [task for _, task in subsets.ready(done) if size[task] <= idle]
        free = next((task for task in fitting if not barred >> task & 1), None)
        if station > incumbent.target or work > idle + (incumbent.target - station) * cycle:
            pass
        elif done == subsets.everything:
            incumbent.offer(subsets.packed([(FRONT, task) for task in sequence]))
        elif free is not None:
            if station + tails[free] <= incumbent.target:  # or this is the task's latest station
                partial.append((sequence, done, barred | 1 << free, station, idle, work))
            partial.append(((*sequence, free), done | 1 << free, barred, station, idle - size[free], work - size[free]))
        elif not fitting:
            partial.append((sequence, done, 0, station + 1, cycle, work))
        yield
    incumbent.prove(incumbent.target + 1)

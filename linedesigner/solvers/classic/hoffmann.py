"""Hoffmann's heuristic: give each station in turn the load that does the most work."""

from itertools import islice

from linedesigner.solvers.classic.subsets import Subsets, as_load, bits_of
from linedesigner.solvers.control.budget import Budget
from linedesigner.solvers.control.incumbent import Incumbent
from linedesigner.solvers.control.strategy import Strategy
from linedesigner.solvers.problem.plan import Load

MOST_LOADS = 200_000  # for the whole line, shared among its stations


def hoffmann(incumbent: Incumbent, budget: Budget) -> Strategy:
    problem, subsets = incumbent.problem, Subsets(incumbent.problem, incumbent.cycle_time)
    plan: list[Load] = []
    done, start, end = 0, problem.start, problem.end
    most = max(50, min(20_000, MOST_LOADS * 30 // (len(problem) * incumbent.lower)))
    while done != subsets.everything:
        best, least_idle = None, subsets.capacity + 1
        for picks, idle, _ in islice(subsets.loads(done), most):
            load = as_load(picks)
            is_better = (idle, -len(picks)) < (least_idle, -len(best or ()))
            if is_better and problem.fits(load, start, end, incumbent.cycle_time):
                best, least_idle = picks, idle
            elif least_idle == 0:
                break
            budget.meter.nodes += 1
            yield
        if best is None:
            return
        plan.append(as_load(best))
        done, start, end = done | bits_of(best), start + problem.span(plan[-1].front), end - problem.span(plan[-1].back)
    incumbent.offer(tuple(plan))

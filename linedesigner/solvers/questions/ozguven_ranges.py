"""The least stations × cycle time by Özgüven and Unutulmaz's single integer programme."""

import math
from contextlib import closing

import numpy as np

from linedesigner.model.errors import DesignError
from linedesigner.solvers.classic.assignment import Assignment
from linedesigner.solvers.classic.ozguven import programme
from linedesigner.solvers.classic.subsets import Subsets
from linedesigner.solvers.control.budget import Budget
from linedesigner.solvers.problem.plan import Plan
from linedesigner.solvers.problem.scaling import common_step
from linedesigner.solvers.questions.ranges import Ranges
from linedesigner.solvers.result import Result
from linedesigner.solvers.search.job import Job


def over_ranges(job: Job, ranges: Ranges, budget: Budget) -> Result:
    (problem,) = job.problems
    step = common_step(np.array([*problem.cost, *problem.demands.least_cycle, ranges.least]))
    if step is None:
        raise DesignError("the method ozguven cannot honour times with more than six decimal places; use auto")
    sizes = np.rint(problem.cost / step).astype(int).tolist()
    least = max(1, *sizes, round(max(ranges.least, problem.demands.least_cycle.max()) / step))
    most = math.floor(min(ranges.most / step + 1e-7, max(least, sum(sizes))))
    stations = min(ranges.counts[-1], max(ranges.counts.start, 2 * sum(sizes) // least + 1))

    def record(plan: Plan) -> None:
        ranges.frontier.record(job.evaluate_plans([plan], most * step))

    def prove(bound: float) -> None:
        ranges.proved = max(ranges.proved, bound * step)

    record(Subsets(problem, most * step).completed(0))
    assignment = Assignment(problem, most * step, stations)
    with closing(programme(assignment, sizes, (least, most), ranges.counts.start, budget, record, prove)) as solving:
        for _ in solving:
            if budget.spent():
                break
    return ranges.result()

"""The shortest cycle time of a straight line whose only rule is its people, sought from above.

Their bounds are weak, so a bisection would spend most of its work on cycle times that are far too short.
"""

import math

from linedesigner.model.units import fits
from linedesigner.solvers.control.budget import Budget
from linedesigner.solvers.control.incumbent import Incumbent
from linedesigner.solvers.questions.frontier import Frontier
from linedesigner.solvers.search.job import Job
from linedesigner.solvers.search.named_people import beam_widths, has_only_people, people_search

FIRST_STRIDE, LONGEST_STRIDE = 0.01, 0.2  # shares of the best cycle time
GROWTH = 1.5  # of the cycle time, until there is a balance


def can_descend(job: Job) -> bool:
    if job.method.code or not job.budget.compiled or len(job.problems) != 1:
        return False
    (problem,) = job.problems
    return problem.line.shape != "u" and not problem.pace and has_only_people(problem)


def descend(frontier: Frontier, stations: int, budget: Budget) -> None:
    """Beat the best balance again and again, in growing strides, and widen the beam when it cannot be beaten."""
    widths = beam_widths(frontier.job.problems[0], budget)
    _start(frontier, stations, budget, widths[0])
    for width in widths:
        stride = 0.0
        while (best := frontier.upper(stations)) < math.inf and not fits(best, frontier.lower(stations)):
            if budget.spent():
                return
            time = frontier.below(best * (1 - stride))
            if _try(frontier, stations, time, budget, width):
                stride = min(LONGEST_STRIDE, max(FIRST_STRIDE, 2 * stride))
            elif time < frontier.below(best):
                stride = 0.0
            else:
                break


def _start(frontier: Frontier, stations: int, budget: Budget, width: int) -> None:
    time = frontier.lower(stations)
    while frontier.upper(stations) == math.inf and time < frontier.roomy and not budget.spent():
        time = min(frontier.roomy, time * GROWTH)
        _try(frontier, stations, time, budget, width)


def _try(frontier: Frontier, stations: int, time: float, budget: Budget, width: int) -> bool:
    """Run a beam from each end, and tell the frontier what they show. Returns whether the best balance was beaten."""
    incumbent, best = Incumbent(frontier.job.problems[0], time, stations, stations), frontier.upper(stations)
    for _ in people_search(incumbent, budget, [width]):
        if budget.spent():
            break
    if incumbent.plan:
        frontier.record(frontier.job.evaluate_plans([incumbent.plan], time))
    elif incumbent.lower > stations:
        frontier.rule_out(stations, time)
    return frontier.upper(stations) < best

"""What becomes of a plan that a solver calls legal and the evaluator rejects."""

import logging

from linedesigner.solvers.problem.line import Problem
from linedesigner.solvers.problem.network import FRONT
from linedesigner.solvers.problem.plan import Plan

log = logging.getLogger("linedesigner.solvers")


def fault_of(problem: Problem, plan: Plan, cycle_time: float) -> str:
    """What is wrong with a plan; empty if nothing is. The evaluator is spared where sums and links tell all."""
    if problem.is_general and problem.is_whole:
        return next((each.message for each in problem.evaluate_plan(plan, cycle_time).violations), "")
    if not _keeps_precedence(problem, plan):
        return "It leaves out a task or breaks precedence."
    return "" if problem.admits(plan, cycle_time) else "One of its stations is not legal."


def _keeps_precedence(problem: Problem, plan: Plan) -> bool:
    stretches = [*(load.front for load in plan[:-1]), plan[-1].tasks, *(load.back for load in plan[-2::-1])]
    place = {task: index for index, stretch in enumerate(stretches) for task in stretch}
    return len(place) == sum(map(len, stretches)) == len(problem) and all(
        place[other] <= place[task] for task, others in enumerate(problem.network.needs[FRONT]) for other in others
    )


def log_rejection(fault: str) -> None:
    """The caller goes on without the balance, and without the proofs of the search that offered it."""
    log.error("A search's balance was rejected, and its proofs are withdrawn. %s", fault)

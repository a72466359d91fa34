"""Second goals: improve a legal balance without changing its number of stations. Nothing here is proved."""

from collections.abc import Callable

from linedesigner.analysis.figures import Evaluation
from linedesigner.solvers.job import Job
from linedesigner.solvers.problem import Problem
from linedesigner.solvers.search import kernels_usable
from linedesigner.solvers.stopping import Budget

MEASURES: dict[str, Callable[[Evaluation], float]] = {
    "comfort": lambda evaluation: evaluation.smoothness + evaluation.walk,
    "smoothness": lambda evaluation: evaluation.smoothness,
    "walking": lambda evaluation: evaluation.walk,
    "concentrate-idle": lambda evaluation: min(station.load for station in evaluation.stations),
}
PATIENCE = 25


def polished(job: Job, evaluation: Evaluation, goal: str, budget: Budget, patience: int = PATIENCE) -> Evaluation:
    """One line at a time. Stations that are shared between lines stay as they are."""
    if goal == "none" or not kernels_usable(budget):
        return evaluation
    for index, problem in enumerate(job.problems):
        better = _polished_line(job, evaluation, problem, goal, budget.part(1 / (len(job.problems) - index)), patience)
        if MEASURES[goal](better) < MEASURES[goal](evaluation) - 1e-12:
            evaluation = better
    return evaluation


def _polished_line(
    job: Job, evaluation: Evaluation, whole: Problem, goal: str, budget: Budget, patience: int
) -> Evaluation:
    from linedesigner.solvers.kernels.annealing import improve
    from linedesigner.solvers.kernels.arrangement import arrangement_for, plan_of, setting_for
    from linedesigner.solvers.kernels.instance import exact_for

    balance, name = evaluation.balance, whole.line.id
    own = [each for each in balance.stations if each.lines == {name}]
    if len(own) < 2 or (goal == "walking" and not whole.pace):
        return evaluation
    problem = whole.inside(balance.order[name], own)
    plan = problem.plan(balance.order[name], own)
    outside = [
        figures.load
        for figures, each in zip(evaluation.stations, balance.stations, strict=True)
        if each.lines != {name}
    ]
    setting = setting_for(problem, exact_for(problem, balance.cycle_time), balance.cycle_time, goal, len(plan), outside)
    state = arrangement_for(plan, len(problem), budget.seed)
    improve(setting, state, budget, patience)
    return job.with_plan(balance, problem, plan_of(state.best, len(plan)))

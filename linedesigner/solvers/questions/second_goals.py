"""Second goals: improve a legal balance without changing its number of stations. Nothing here is proved."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np

from linedesigner.analysis.evaluate import evaluate_valid
from linedesigner.analysis.figures import Evaluation
from linedesigner.analysis.people import staffed
from linedesigner.model.design import Design
from linedesigner.model.resources import EQUIPMENT_COST
from linedesigner.rules.equipment import equipment_cost
from linedesigner.solvers.classic.smoothing import smoothed
from linedesigner.solvers.classic.trial_cycles import steadiest
from linedesigner.solvers.control.budget import Budget
from linedesigner.solvers.kernels.loading import kernels_usable
from linedesigner.solvers.polishing.descent import Descent
from linedesigner.solvers.polishing.scores import sums_of, unevenness
from linedesigner.solvers.polishing.teams.descent import TeamDescent
from linedesigner.solvers.problem.demands import built_models
from linedesigner.solvers.problem.line import Problem
from linedesigner.solvers.question import MODEL_GOALS, evened_limit
from linedesigner.solvers.search.job import Job, with_plan


def _imbalance(name: str, evaluation: Evaluation) -> float:
    """With one model, every cycle has the mean loads."""
    if evaluation.imbalance:
        return getattr(evaluation.imbalance, name)
    loads = np.array([station.load for station in evaluation.stations])
    return float(abs(loads - loads.mean()).sum()) * (name == "deviation")


MEASURES: dict[str, Callable[[Evaluation], float]] = {
    "comfort": lambda evaluation: evaluation.smoothness + evaluation.walk,
    "smoothness": lambda evaluation: evaluation.smoothness,
    "walking": lambda evaluation: evaluation.walk,
    "concentrate-idle": lambda evaluation: min(station.load for station in evaluation.stations),
    "stop-probability": lambda evaluation: evaluation.stop_probability,
    "idle-variance": lambda evaluation: evaluation.idle_variance,
    **{goal: partial(_imbalance, goal.replace("-", "_")) for goal in MODEL_GOALS},
}
PATIENCE = 25


def measure_of(design: Design, goal: str) -> Callable[[Evaluation], float]:
    """What a second goal makes as small as it can."""
    if limit := evened_limit(goal):
        return lambda evaluation: unevenness([each.amount for each in sums_of(design, evaluation, limit)])
    if goal == EQUIPMENT_COST:
        return lambda evaluation: equipment_cost(design, evaluation.balance)
    return MEASURES[goal]


def polished(job: Job, evaluation: Evaluation, budget: Budget, patience: int = PATIENCE) -> Evaluation:
    """One line at a time. If the sequence is improved too, the job's design gets the new one."""
    goal, is_thesis = job.question.then, job.question.method == "sparling-smoothing"
    if is_thesis:
        return smoothed(job.design, evaluation, MEASURES[goal if goal in MODEL_GOALS else "deviation"], budget)
    if job.question.method == "roy-khan":
        evaluation = _steadied(job, evaluation, budget if goal == "none" else budget.part(0.5))
    if goal == "none":
        return evaluation
    is_shared = any(len(station.lines) > 1 for station in evaluation.balance.stations)
    is_shared &= not job.design.has_workplaces
    if goal in MODEL_GOALS and is_shared and kernels_usable(budget):  # the annealer leaves shared stations as they are
        evaluation = smoothed(job.design, evaluation, MEASURES[goal], budget.part(0.4))
    for index, problem in enumerate(job.problems):
        own = budget.part(1 / (len(job.problems) - index))
        evaluation = _polished_line(job, evaluation, problem, own, patience)
    return evaluation


def _polished_line(job: Job, evaluation: Evaluation, problem: Problem, budget: Budget, patience: int) -> Evaluation:
    """The annealer is much the faster, but knows neither people nor equipment. The descent does the rest."""
    design, goal = job.design, job.question.then
    measure, has_tools = measure_of(design, goal), any(task.equipment for task in problem.line.tasks)
    if problem.line.workplaces:
        return TeamDescent(design, evaluation, problem.line, goal, measure).run(budget, max(2, patience // 6))
    needs_descent = bool(design.people) or goal not in MEASURES
    if (job.question.improve_sequence or not needs_descent) and kernels_usable(budget, "annealing"):
        own = budget.part(0.4) if needs_descent or has_tools else budget
        design, better = _annealed_line(job, evaluation, problem, own, patience)
        if better.legal and measure(better) < measure(evaluation) - 1e-12:
            job.design, evaluation = design, better
        needs_descent |= has_tools and not better.legal
    count = sum(each.lines == {problem.line.id} for each in evaluation.balance.stations)
    if not needs_descent or count < 2 - bool(design.people) or budget.spent():
        return evaluation
    better = Descent(job.design, evaluation, problem, goal, measure).run(budget, max(3, patience // 6))
    return better if better.legal else evaluation


def _steadied(job: Job, evaluation: Evaluation, budget: Budget) -> Evaluation:
    """The second step of Roy and Khan's method, on each line in turn. Their method shares no operators."""
    for index, problem in enumerate(job.problems):
        balance, own = evaluation.balance, budget.part(1 / (len(job.problems) - index))
        plan = problem.plan(balance.order[problem.line.id], balance.stations)
        plan = steadiest(problem, plan, balance.cycle_time, own)
        better = evaluate_valid(job.design, staffed(job.design, with_plan(balance, problem, plan)))
        if better.legal and better.idle_variance < evaluation.idle_variance:
            evaluation = better
    return evaluation


def _annealed_line(
    job: Job, evaluation: Evaluation, whole: Problem, budget: Budget, patience: int
) -> tuple[Design, Evaluation]:
    from linedesigner.solvers.kernels.annealing.arrangement import arrangement_for, plan_of, setting_for
    from linedesigner.solvers.kernels.annealing.rounds import improve

    design, balance, name, goal = job.design, evaluation.balance, whole.line.id, job.question.then
    own = [each for each in balance.stations if each.lines == {name}]
    if len(own) < 2 or (goal == "walking" and not whole.pace):
        return design, evaluation
    problem = whole.at(balance.cycle_time).inside(balance)
    plan = problem.plan(balance.order[name], own)
    outside = [f.load for f, each in zip(evaluation.stations, balance.stations, strict=True) if each.lines != {name}]
    setting = setting_for(problem, balance.cycle_time, goal, len(plan), outside)
    state = arrangement_for(problem, plan, budget.seed)
    if job.question.improve_sequence:  # first without, so that it can only gain
        improve(setting, state, budget.part(0.4), patience)
        setting = setting._replace(resequences=True)
    improve(setting, state, budget, patience)
    sequence = tuple(built_models(whole.line)[model] for model in state.best_sequence)
    if sequence != whole.line.mix:
        design = design.with_line(replace(whole.line, sequence=sequence))
    return design, evaluate_valid(design, staffed(design, with_plan(balance, problem, plan_of(state.best, len(plan)))))

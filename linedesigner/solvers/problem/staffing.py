"""What the people who are present make of a line's problem."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from linedesigner.model.balance import TaskRef
from linedesigner.rules.machines import with_machine
from linedesigner.solvers.problem.demands import built_models
from linedesigner.solvers.problem.line import Problem
from linedesigner.solvers.problem.plan import limit_of


def able_tasks(problem: Problem, cycle_time: float) -> NDArray[np.bool_]:
    """`[task, person]` says that a person can do a task, and soon enough for its machine."""
    is_able = np.isfinite(problem.staff.delay)
    for task in np.flatnonzero(problem.demands.least_cycle):
        ref = TaskRef(problem.line.id, problem.network.ids[task])
        needs = np.array([with_machine(problem.design, ref, (name,)) for name in problem.staff.ids])
        is_able[task] &= needs / (1 + problem.demands.extra[task]) <= limit_of(cycle_time)
    return is_able


def worked_by(problem: Problem, person: int) -> Problem:
    """The problem with one person's times, for the tasks that they can do."""
    staff, design, demands = problem.staff, problem.design, problem.demands
    is_able, who = np.isfinite(staff.delay[:, person]), (staff.ids[person],)
    if problem.every_mix and problem.line.models:
        refs, models = (TaskRef(problem.line.id, name) for name in problem.network.ids), built_models(problem.line)
        surplus = np.array([[design.work(ref, m, who) - design.work(ref, None, who) for m in models] for ref in refs])
        scale = problem.line.cycle_multiple * problem.terms.usable_share
        demands = demands._replace(surplus=np.where(is_able[:, None], surplus / scale, demands.surplus))
    return replace(
        problem,
        cost=problem.cost + np.where(is_able, staff.delay[:, person], 0.0),
        variance=problem.variance * np.where(is_able, staff.factor[:, person], 1.0) ** 2,
        demands=demands,
    )


def most_staffed(problem: Problem) -> int:
    """The most stations that there are tasks and people for."""
    if not (problem.design.people and problem.is_whole):
        return len(problem)
    return min(len(problem), len(problem.design.present) - problem.extra)

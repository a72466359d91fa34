"""Say why a line has no balance."""

import math

import numpy as np

from linedesigner.model.balance import TaskRef
from linedesigner.model.design import Design
from linedesigner.model.units import TOLERANCE, exact, listed, round_up
from linedesigner.model.validation import SMALLEST
from linedesigner.solvers.greedy import first_plan
from linedesigner.solvers.problem import Floats, Problem, limit_of
from linedesigner.solvers.result import Obstruction
from linedesigner.solvers.search import search
from linedesigner.solvers.standing import Standing
from linedesigner.solvers.stopping import Budget


def least_alone(problem: Problem) -> Floats:
    """A bound on the cycle time that each task needs. At a bend, its legs may be shorter than its length."""
    legs = np.minimum(problem.length / math.sqrt(2), problem.course.width)
    return problem.cost + problem.z * np.sqrt(problem.variance) + problem.pace * legs


def usual_alone(problem: Problem) -> Floats:
    """The cycle time that each task needs as a station of its own on an arm."""
    return problem.cost + problem.z * np.sqrt(problem.variance) + problem.pace * problem.length


def has_oversized_task(problem: Problem, cycle_time: float) -> bool:
    return bool((least_alone(problem) > limit_of(cycle_time)).any())


def any_plan(problem: Problem, cycle_time: float, budget: Budget) -> Standing:
    standing = Standing(problem, cycle_time, enough=len(problem))
    if has_oversized_task(problem, cycle_time):
        standing.prove(len(problem) + 1)
    else:
        standing.offer(first_plan(problem, cycle_time))
        search(standing, budget)
    return standing


def workable_cycle_time(problem: Problem, budget: Budget) -> tuple[float | None, bool]:
    """The shortest cycle time found at which any balance exists, and whether it is proved to be the shortest."""
    usual = float(usual_alone(problem).max())
    if not (problem.pace or problem.together):
        return usual, True
    roomy = roomy_cycle_time(problem)
    best, trial = None, usual
    while True:
        standing = any_plan(problem, trial, budget)
        if standing.plan:
            best = problem.cycle_time(standing.plan)
            trial = best * (1 - 100 * TOLERANCE)
        elif best is None and trial < roomy:
            trial = roomy
        else:
            return best, standing.settled


def explain(design: Design, problems: list[Problem], cycle_time: float, budget: Budget) -> Obstruction:
    """For a design of which at least one line is proved to have no balance at this cycle time."""
    limits = [workable_cycle_time(each, budget.part(1 / 3)) for each in problems]
    for problem, (limit, proved) in zip(problems, limits, strict=True):
        if limit is None and proved:
            ruled = sorted({task for group in (*problem.apart, *problem.together) for task in group})
            refs = tuple(TaskRef(problem.line.id, name) for name in problem.names(ruled))
            cause = f"the rules on tasks {listed(map(design.label, refs))} conflict" if refs else "its ways are blocked"
            return Obstruction(f"No cycle time gives line {problem.line.id} a balance: {cause}.", refs)
    refs, cause = _culprits(design, problems, cycle_time)
    if any(limit is None for limit, _ in limits):
        return Obstruction(cause, refs)
    enough = round_up(max(limit or 0.0 for limit, _ in limits))
    words = "The shortest cycle time that would do is" if all(ok for _, ok in limits) else "The shortest found to do is"
    return Obstruction(f"{cause} {words} {exact(enough)} {design.time_unit}.", refs, enough)


def _culprits(design: Design, problems: list[Problem], cycle_time: float) -> tuple[tuple[TaskRef, ...], str]:
    needs = {
        TaskRef(problem.line.id, name): float(time)
        for problem in problems
        for name, time in zip(problem.network.ids, usual_alone(problem), strict=True)
        if time > limit_of(cycle_time)
    }
    refs = tuple(sorted(needs, key=needs.__getitem__, reverse=True))
    cycle = f"the cycle time of {design.duration(cycle_time, 6)}"
    if not refs:
        return (), f"No balance keeps every rule within {cycle}."
    extras = [words for words, counts in (("walking", design.walk_time), ("variation", design.z)) if counts]
    needed = design.duration(needs[refs[0]], 6) + (f" with {listed(extras)}" if extras else "")
    if len(refs) == 1:
        return refs, f"Task {design.label(refs[0])} does not fit {cycle}: it needs {needed}."
    return refs, f"Tasks {listed(map(design.label, refs), 6)} do not fit {cycle}: the longest needs {needed}."


def roomy_cycle_time(problem: Problem) -> float:
    """One in which any station fits: no two legs are longer than the track and four times round everything."""
    edges = problem.course.edges
    detours = 4 * float(np.hypot(edges[:, 2] - edges[:, 0], edges[:, 3] - edges[:, 1]).sum())
    return 2 * float(usual_alone(problem).sum()) + problem.pace * detours + SMALLEST

"""Whether a floor whose lines can help each other has any balance, and at which cycle times."""

from collections.abc import Sequence
from contextlib import closing

from linedesigner.model.design import Design
from linedesigner.model.units import TOLERANCE
from linedesigner.solvers.control.budget import Budget
from linedesigner.solvers.problem.line import Problem
from linedesigner.solvers.problem.neighbours import is_pooled, may_be_helped, roomy_floor_time
from linedesigner.solvers.search.job import Job
from linedesigner.solvers.search.separate_lines import IMPOSSIBLE
from linedesigner.solvers.sharing.floor_search import FloorSearch


def needs_floor(problems: Sequence[Problem]) -> bool:
    """Whether the lines cannot be judged one by one."""
    return is_pooled(problems) or any(may_be_helped(each, problems) for each in problems)


def any_balance(design: Design, cycle_time: float, budget: Budget) -> tuple[float | None, bool]:
    """The cycle time that the first balance found needs; and whether it is proved that there is none."""
    with closing(FloorSearch(Job(design, budget), cycle_time, goal=IMPOSSIBLE - 1)) as search:
        if not search.finished:
            search.run(budget)
        return search.evaluation().shortest_cycle_time if search.count else None, search.lower == IMPOSSIBLE


def workable_floor_time(
    problems: Sequence[Problem], too_short: float, enough: float | None, budget: Budget
) -> tuple[float | None, bool]:
    """The shortest cycle time found at which the floor has a balance, and whether it is proved to be the shortest.
    `enough` is one that does without sharing, if any is known."""
    design = problems[0].design
    if enough is None:
        enough, is_never = any_balance(design, roomy_floor_time(problems), budget.part(0.5))
        if enough is None:
            return None, is_never
    while not budget.spent():
        shorter, is_shortest = any_balance(design, enough * (1 - 100 * TOLERANCE), budget.part(0.5))
        if shorter is None:
            return enough, is_shortest
        halfway = (too_short + shorter) / 2
        found, _ = any_balance(design, halfway, budget.part(0.3))
        too_short, enough = (halfway, shorter) if found is None else (too_short, found)
    return enough, False

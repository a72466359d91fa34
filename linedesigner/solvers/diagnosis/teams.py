"""Whether a design with workplaces has any balance, at which cycle times, and the causes that are its own."""

from collections.abc import Sequence
from contextlib import closing

from linedesigner.model.design import Design
from linedesigner.model.units import TOLERANCE, counted, listed
from linedesigner.solvers.control.budget import Budget
from linedesigner.solvers.problem.line import Problem
from linedesigner.solvers.problem.neighbours import roomy_floor_time
from linedesigner.solvers.problem.plan import limit_of
from linedesigner.solvers.result import Obstruction
from linedesigner.solvers.search.job import Job
from linedesigner.solvers.search.separate_lines import IMPOSSIBLE
from linedesigner.solvers.teams.bounds import position_bound
from linedesigner.solvers.teams.causes import lasting_cause
from linedesigner.solvers.teams.floor import team_trial
from linedesigner.solvers.teams.line import TeamLine


def any_team_balance(design: Design, cycle_time: float, budget: Budget) -> tuple[float | None, bool]:
    """The cycle time that the first balance found needs; and whether it is proved that there is none."""
    with closing(team_trial(Job(design, budget), cycle_time, goal=IMPOSSIBLE - 1)) as trial:
        trial.run(budget)
        return trial.evaluation().shortest_cycle_time if trial.count else None, trial.lower == IMPOSSIBLE


def workable_team_time(problems: Sequence[Problem], too_short: float, budget: Budget) -> tuple[float | None, bool]:
    """The shortest cycle time found at which there is a balance, and whether it is proved to be the shortest."""
    design = problems[0].design
    enough, is_never = any_team_balance(design, roomy_floor_time(problems), budget.part(0.5))
    if enough is None:
        return None, is_never
    too_short = max(too_short, *(float(each.least_cycles.max()) for each in _lines(problems)))
    trial = too_short
    while not budget.spent():
        found, _ = any_team_balance(design, trial, budget.part(0.3))
        too_short, enough = (trial, enough) if found is None else (too_short, found)
        shorter, is_shortest = any_team_balance(design, enough * (1 - 100 * TOLERANCE), budget.part(0.5))
        if shorter is None:
            return enough, is_shortest
        enough, trial = shorter, (too_short + shorter) / 2
    return enough, False


def lasting_obstruction(problems: Sequence[Problem]) -> Obstruction | None:
    causes = filter(None, map(lasting_cause, _lines(problems)))
    return next((Obstruction(each.message, each.tasks) for each in causes), None)


def long_team_tasks(problems: Sequence[Problem], cycle_time: float) -> Obstruction | None:
    design, pairs = problems[0].design, (zip(each.refs, each.least_cycles, strict=True) for each in _lines(problems))
    needs = {ref: float(need) for own in pairs for ref, need in own if need > limit_of(cycle_time)}
    if not (refs := tuple(sorted(needs, key=needs.__getitem__, reverse=True))):
        return None
    names, cycle = listed(map(design.label, refs), 6), f"fit the cycle time of {design.duration(cycle_time, 6)}"
    head = f"Task {names} does not {cycle}: it" if len(refs) == 1 else f"Tasks {names} do not {cycle}: the longest"
    return Obstruction(f"{head} needs {design.duration(needs[refs[0]], 6)}.", refs)


def too_few_positions(problems: Sequence[Problem], cycle_time: float) -> Obstruction | None:
    for team in _lines(problems):
        line, cycle = team.problem.line, team.alone.duration(cycle_time, 6)
        if line.positions and (needed := position_bound(team, cycle_time)) > line.positions:
            words = f"Line {line.id} needs at least {counted(needed, 'position')} at the cycle time of {cycle}"
            return Obstruction(f"{words}, but has only {line.positions}.")
    return None


def _lines(problems: Sequence[Problem]) -> list[TeamLine]:
    return [TeamLine.of(each) for each in problems if each.line.workplaces]

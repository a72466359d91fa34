"""The fewest stations at a cycle time."""

from contextlib import closing
from dataclasses import replace
from threading import Lock

from linedesigner.analysis.figures import Evaluation
from linedesigner.solvers.control.budget import Budget
from linedesigner.solvers.diagnosis.obstructions import explain
from linedesigner.solvers.questions.fixed_cycle import trial_for
from linedesigner.solvers.result import Result
from linedesigner.solvers.search.job import Job
from linedesigner.solvers.search.separate_lines import IMPOSSIBLE


def fewest_stations(job: Job, budget: Budget, known_bound: int = 0) -> Result:
    """A stored balance that nothing beats is kept. `known_bound` is one that has been proved before."""
    assert job.design.cycle_time is not None
    cycle_time = job.design.cycle_time
    best = None if job.method.code else job.stored(cycle_time)
    if best and best.operator_count <= known_bound and len(job.problems) == 1:
        return job.result(best, known_bound, proved=True)
    trial, lock = trial_for(job, cycle_time, start=best), Lock()

    def result() -> Result:
        nonlocal best
        if trial.count and (best is None or trial.count < best.operator_count + job.design.has_workplaces):
            best = min(filter(None, [best, trial.evaluation()]), key=_size)
        bound = max(trial.lower, known_bound)
        found = job.result(best, bound, proved=best is not None and best.operator_count <= bound)
        return replace(found, separate_count=trial.separate_count)

    def report() -> None:
        with lock:
            if job.on_progress and (best or trial.count):
                job.on_progress(result())

    with closing(trial):
        trial.changed = report
        report()
        trial.run(budget)
        if trial.lower == IMPOSSIBLE and best is None:
            return job.failure(explain(job.design, job.problems, cycle_time, job.budget))
        return result()


def _size(evaluation: Evaluation) -> tuple[int, int]:
    return evaluation.operator_count, evaluation.position_count or 0

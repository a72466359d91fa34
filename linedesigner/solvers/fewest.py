"""The fewest stations at a cycle time."""

from linedesigner.analysis.figures import Evaluation
from linedesigner.solvers.bounds import floor_bound
from linedesigner.solvers.greedy import first_plan
from linedesigner.solvers.job import Job
from linedesigner.solvers.obstructions import explain, has_oversized_task
from linedesigner.solvers.result import Result
from linedesigner.solvers.search import search
from linedesigner.solvers.standing import Standing


def fewest_stations(job: Job) -> Result:
    """Each line is balanced by itself. A stored balance that nothing beats is kept."""
    assert job.design.cycle_time is not None
    cycle_time, budget = job.design.cycle_time, job.budget
    if len(job.problems) == 1 and has_oversized_task(job.problems[0], cycle_time):
        return job.failure(explain(job.design, job.problems, cycle_time, budget))
    stored = job.stored(cycle_time)
    standings = [_start(job, index, cycle_time, stored) for index in range(len(job.problems))]

    def result() -> Result:
        plans = [standing.plan for standing in standings if standing.plan]
        best = job.judged(plans, cycle_time) if len(plans) == len(standings) else None
        if stored and (best is None or stored.station_count <= best.station_count):
            best = stored
        bound = standings[0].lower if len(standings) == 1 else floor_bound(job.design, cycle_time)
        return job.result(best, bound, proved=best is not None and best.station_count <= bound)

    def report() -> None:
        if job.on_progress and all(standing.plan for standing in standings):
            job.on_progress(result())

    report()
    for index, standing in enumerate(standings):
        standing.changed = report
        search(standing, budget.part(1 / (len(standings) - index)))
        if standing.settled and not standing.plan and not stored:
            return job.failure(explain(job.design, job.problems, cycle_time, budget))
    return result()


def _start(job: Job, index: int, cycle_time: float, stored: Evaluation | None) -> Standing:
    problem = job.problems[index]
    standing = Standing(problem, cycle_time)
    if has_oversized_task(problem, cycle_time):
        standing.prove(len(problem) + 1)
        return standing
    if stored and all(len(station.lines) == 1 for station in stored.balance.stations):
        standing.offer(problem.plan(stored.balance.order[problem.line.id], stored.balance.stations))
    if not standing.settled:
        standing.offer(first_plan(problem, cycle_time))
    return standing

"""The questions whose answer is a cycle time: the shortest for a number of stations, and the least balance delay."""

from contextlib import closing

from linedesigner.analysis.figures import Evaluation
from linedesigner.solvers.control.budget import Budget
from linedesigner.solvers.question import Question
from linedesigner.solvers.questions.people_descent import can_descend, descend
from linedesigner.solvers.questions.ranges import Ranges
from linedesigner.solvers.result import Result
from linedesigner.solvers.search.job import Job
from linedesigner.solvers.teams.floor import team_trial

POSITIONS_SHARE = 0.1  # of the time, kept for the fewest positions at the cycle time that was found
DESCENT_SHARE = 0.85  # of the time; the bisection has the rest, to raise the bound


def best_cycle_time(job: Job, question: Question, budget: Budget) -> Result:
    ranges = Ranges(job, question)
    with closing(ranges.frontier):
        if not job.method.code and (stored := job.stored(ranges.frontier.roomy)):
            ranges.frontier.record(stored)
        if question.method == "ozguven" and len(job.problems) == 1 and ranges.promising():
            from linedesigner.solvers.questions.ozguven_ranges import over_ranges

            return over_ranges(job, ranges, budget)
        if question.stations and ranges.promising() and not ranges.least and can_descend(job):
            descend(ranges.frontier, ranges.counts.start, budget.part(DESCENT_SHARE))
        ranges.run(budget.part(1 - POSITIONS_SHARE * job.has_teams))
        if job.has_teams and ranges.best:
            evaluation = _with_fewest_positions(job, ranges.best.evaluation, ranges.frontier.fewest, budget)
            ranges.best = ranges.best._replace(evaluation=evaluation)
            ranges.frontier.record(evaluation)
    return ranges.result()


def _with_fewest_positions(job: Job, start: Evaluation, least: int, budget: Budget) -> Evaluation:
    """A balance at the same cycle time that has no more operators, and then as few positions as can be found."""
    with closing(team_trial(job, start.cycle_time, start=start, least=least)) as trial:
        trial.run(budget)
        return trial.evaluation() if trial.count else start

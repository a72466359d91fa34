"""The questions whose answer is a cycle time: the shortest for a number of stations, and the least balance delay."""

from contextlib import closing

from linedesigner.solvers.control.budget import Budget
from linedesigner.solvers.question import Question
from linedesigner.solvers.questions.people_descent import can_descend, descend
from linedesigner.solvers.questions.ranges import Ranges
from linedesigner.solvers.result import Result
from linedesigner.solvers.search.job import Job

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
        ranges.run(budget)
    return ranges.result()

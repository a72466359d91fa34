"""Shorten a balance's cycle time from above, which suits a search that has only a moment."""

from collections.abc import Iterator
from contextlib import closing
from dataclasses import replace

from linedesigner.analysis.evaluate import evaluate_valid
from linedesigner.model.balance import Balance
from linedesigner.model.design import Design
from linedesigner.solvers.control.budget import Budget
from linedesigner.solvers.questions.fixed_cycle import trial_for
from linedesigner.solvers.questions.frontier import FINE, tidy
from linedesigner.solvers.search.job import Job

STRIDE = 0.04  # the share of the cycle time that a trial takes off, until one fails


def descend(design: Design, balance: Balance, operators: int, budget: Budget) -> Iterator[tuple[Balance, float]]:
    """Ever faster balances of at most so many operators, each with a lower bound. Not for parallel operators, with whom
    a failure says nothing of shorter cycle times."""
    job, best, bound, stride = Job(design, budget), evaluate_valid(design, balance), 0.0, STRIDE
    while bound < best.cycle_time and not budget.spent():
        time = best.cycle_time * (1 - stride)
        with closing(trial_for(job, time, operators, best if len(job.problems) == 1 else None)) as trial:
            trial.run(budget.part(0.6 if stride > FINE else 1))
            if trial.count and (found := trial.evaluation()).operator_count <= operators:
                best = evaluate_valid(
                    design, replace(found.balance, cycle_time=tidy(found.shortest_cycle_time) or time)
                )
            elif stride > FINE:
                bound, stride = time if trial.lower > operators else bound, FINE
            elif trial.lower > operators:
                bound = best.cycle_time
            else:
                return
        yield best.balance, bound

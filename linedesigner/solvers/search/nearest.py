"""What to show while a design has no legal balance."""

from dataclasses import replace

from linedesigner.analysis.evaluate import evaluate_valid
from linedesigner.analysis.figures import Evaluation
from linedesigner.analysis.people import staffed
from linedesigner.model.design import Design
from linedesigner.solvers.control.budget import Budget
from linedesigner.solvers.general.nearest import nearest_plan
from linedesigner.solvers.search.job import Job


def nearest_balance(design: Design, budget: Budget) -> Evaluation:
    """A balance of every task that breaks few rules, with its violations. It is the design's own balance unless another
    breaks fewer. The design must have been checked, and have a cycle time."""
    assert design.cycle_time
    job, cycle_time = Job(replace(design, shared_locks=()), budget), design.cycle_time
    plans = [nearest_plan(each.at(cycle_time), cycle_time, budget) for each in job.problems]
    found = [job.balance_of(plans, cycle_time)]
    if design.balance and {ref for each in design.balance.stations for ref in each.tasks} == set(design.refs()):
        found.insert(0, replace(design.balance, cycle_time=cycle_time, by_hand=False))
    return min((evaluate_valid(design, staffed(design, each)) for each in found), key=lambda each: len(each.violations))

"""How the window evaluates the user's own balance."""

from linedesigner.analysis.evaluate import evaluate_valid
from linedesigner.analysis.figures import Evaluation
from linedesigner.model.balance import Balance
from linedesigner.model.design import Design
from linedesigner.positions import rescheduled


def evaluate_by_hand(design: Design, balance: Balance) -> Evaluation:
    """At workplaces, the user chooses the sequences. Starts that no longer suit the tasks are worked out again."""
    evaluation = evaluate_valid(design, balance)
    if design.has_workplaces and any(each.kind in ("overlap in time", "overload") for each in evaluation.violations):
        return evaluate_valid(design, rescheduled(design, evaluation.balance))
    return evaluation

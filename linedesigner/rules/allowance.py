"""The allowance: a share that is added to every task's time and standard deviation."""

from collections.abc import Iterable

from linedesigner.model.design import Design, Line
from linedesigner.rules.base.demands import Demand
from linedesigner.rules.base.fields import Field
from linedesigner.rules.base.rule import Rule

ALLOWANCE = Field(
    "allowance",
    "design",
    "share",
    "Allowance",
    "the allowance",
    hint="Added to every task's time, for fatigue and personal needs",
    default=0.0,
)


class Allowance(Rule):
    """It is a part of `Design.work`, from which everything takes a task's duration."""

    title = "the allowance"
    fields = (ALLOWANCE,)

    def demands(self, design: Design, line: Line) -> Iterable[Demand]:
        return ()

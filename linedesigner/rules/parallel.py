"""Parallel operators: a task that needs more than a cycle is staffed as many times as it takes."""

from collections.abc import Iterable

from linedesigner.model.design import Design, Line
from linedesigner.rules.base.demands import Demand, ParallelOperators
from linedesigner.rules.base.fields import Field
from linedesigner.rules.base.rule import Rule, Terms

PARALLEL_OPERATORS = Field(
    "parallel_operators",
    "design",
    "switch",
    "Parallel operators",
    hint="A task longer than the cycle time brings more operators",
    default=False,
)


class Parallel(Rule):
    title = "parallel operators"
    fields = (PARALLEL_OPERATORS,)

    def terms(self, design: Design, terms: Terms) -> Terms:
        return terms._replace(parallel=True) if design.parallel_operators else terms

    def demands(self, design: Design, line: Line) -> Iterable[Demand]:
        return [ParallelOperators()] if design.parallel_operators else []


def allow_parallel(design: Design) -> Design:
    return PARALLEL_OPERATORS.on(design, True)

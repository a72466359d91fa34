"""The share of the cycle time that a station may use."""

from collections.abc import Iterable, Iterator
from functools import partial

from linedesigner.model.design import Design, Line
from linedesigner.model.errors import DesignError
from linedesigner.model.units import exact, number
from linedesigner.rules.base.demands import Demand
from linedesigner.rules.base.fields import Field
from linedesigner.rules.base.rule import Instance, Rule, Terms

LOAD_LIMIT = Field(
    "load_limit",
    "design",
    "share",
    "Load limit",
    "the load limit",
    hint="The share of the cycle time that a station may use",
    default=1.0,
)


class LoadLimit(Rule):
    title = "the load limit"
    fields = (LOAD_LIMIT,)

    def validate(self, design: Design) -> None:
        if not 0.01 <= design.load_limit <= 1:
            raise DesignError(f"the load limit is {exact(100 * design.load_limit)} %, but must be from 1 % to 100 %")

    def instances(self, design: Design) -> Iterator[Instance]:
        if design.load_limit < 1:
            words = f"no station may be loaded above {number(100 * design.load_limit)} %"
            yield Instance(words, (), partial(LOAD_LIMIT.on, value=1.0))

    def terms(self, design: Design, terms: Terms) -> Terms:
        return terms._replace(usable_share=terms.usable_share * design.load_limit) if design.load_limit < 1 else terms

    def demands(self, design: Design, line: Line) -> Iterable[Demand]:
        return ()

"""Quantities that add up over a station's tasks, such as ergonomic points, with a warning level and a limit."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import partial
from typing import Literal

from linedesigner.model.balance import Balance, TaskRef
from linedesigner.model.checks import check_ids, check_number
from linedesigner.model.design import Design, Line
from linedesigner.model.errors import DesignError
from linedesigner.model.resources import Limit
from linedesigner.model.units import fits, number
from linedesigner.model.violation import Violation
from linedesigner.rules.base.demands import Capacity
from linedesigner.rules.base.fields import Field
from linedesigner.rules.base.rule import Instance, Rule
from linedesigner.schedule import Schedule

Level = Literal["green", "amber", "red"]
LIMITS = Field("limits", "design", "own", "Limits", default=())


class Limits(Rule):
    title = "the stations' limits"
    fields = (LIMITS,)

    def validate(self, design: Design) -> None:
        check_ids((limit.id for limit in design.limits), "limit", "")
        for limit in design.limits:
            check_number(limit.at_most, "at_most", f"limit {limit.id}")
            check_number(limit.warn_at, "warn_at", f"limit {limit.id}")
        known = {limit.id for limit in design.limits}
        for line in design.lines:
            for task in line.tasks:
                for name, amount in (task.amounts or {}).items():
                    place = f"line {line.id}, task {task.id}"
                    if name not in known:
                        raise DesignError(f"amounts names {name}, which is not among the limits", place)
                    check_number(amount, f"the amount of {name}", place)

    def instances(self, design: Design) -> Iterator[Instance]:
        for limit in design.limits:
            if limit.at_most is not None:
                words = f"a station's {limit.id} may be at most {in_words(limit, limit.at_most)}"
                yield Instance(words, (), partial(_only_shown, limit.id))

    def violations(self, design: Design, schedule: Schedule) -> Iterator[Violation]:
        for limit in design.limits:
            for place, station in enumerate(schedule.balance.stations, 1):
                if limit.at_most is not None and not fits(
                    total := total_of(design, limit, station.tasks), limit.at_most
                ):
                    words = f"is {in_words(limit, total)}, over the limit of {in_words(limit, limit.at_most)}"
                    yield Violation("limit", f"The {limit.id} of station {place} {words}.", stations=(place,))

    def demands(self, design: Design, line: Line) -> Iterator[Capacity]:
        for limit in design.limits:
            if limit.at_most is not None:
                amounts = {task.id: task.amount(limit.id) for task in line.tasks}
                yield Capacity(f"limit {limit.id}", limit.at_most, amounts)


def total_of(design: Design, limit: Limit, refs: Iterable[TaskRef]) -> float:
    return math.fsum(design.task(ref).amount(limit.id) for ref in refs)


def level_of(limit: Limit, total: float) -> Level | None:
    """Red over the limit, and amber over the warning level. None for a quantity that has neither."""
    if limit.at_most is not None and not fits(total, limit.at_most):
        return "red"
    if limit.warn_at is not None and not fits(total, limit.warn_at):
        return "amber"
    return None if limit.at_most is None and limit.warn_at is None else "green"


def amber_warnings(design: Design, balance: Balance) -> Iterator[Violation]:
    for limit in design.limits:
        for place, station in enumerate(balance.stations, 1) if limit.warn_at is not None else ():
            if level_of(limit, total := total_of(design, limit, station.tasks)) == "amber":
                words = f"is {in_words(limit, total)}, over the warning level of {in_words(limit, limit.warn_at or 0)}"
                yield Violation("limit warning", f"The {limit.id} of station {place} {words}.", stations=(place,))


def in_words(limit: Limit, amount: float) -> str:
    return f"{number(amount)} {limit.unit}".rstrip()


def _only_shown(name: str, design: Design) -> Design:
    limits = tuple(replace(each, at_most=None) if each.id == name else each for each in design.limits)
    return replace(design, limits=limits)

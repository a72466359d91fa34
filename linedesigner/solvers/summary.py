"""A result in words and figures, the same in the window, the report and the terminal."""

import math
from functools import partial
from typing import NamedTuple

from linedesigner.analysis.figures import Evaluation
from linedesigner.floor.clashes import opening_distances
from linedesigner.model.balance import Station
from linedesigner.model.design import Design
from linedesigner.model.units import counted, number, percent
from linedesigner.solvers.result import Result


class Figure(NamedTuple):
    """`meaning` gives the textbook's term and the formula."""

    name: str
    value: str
    meaning: str


def verdict(evaluation: Evaluation, result: Result | None) -> str:
    """What is known about a balance; `result` is the solve that it came from, if any."""
    if not evaluation.legal:
        return f"breaks {counted(len(evaluation.violations), 'rule')}"
    if evaluation.balance.by_hand:
        fewer = result and result.station_count and result.station_count < evaluation.station_count
        return f"by hand; the solver needs {result.station_count}" if result and fewer else "by hand, legal"
    if result is None or result.lower_bound is None:
        return "legal"
    if result.status == "optimal":
        return "proven best"
    if result.quantity == "stations":
        return f"best found; at least {result.lower_bound:g} needed"
    return f"best found; {result.quantity} is at least {result.design.duration(result.lower_bound)}"


def figures(design: Design, evaluation: Evaluation, result: Result | None = None) -> list[Figure]:
    if result and result.separate_count:
        saved = str(result.separate_count - evaluation.station_count)
        words = f"Operators saved by sharing: the lines need {result.separate_count} separately"
        return [Figure("Saved", saved, words), *figures(design, evaluation)]
    walking = Figure("Walking", percent(evaluation.walking_share), "Walking time ÷ (stations × cycle time)")
    return [
        Figure(
            "Efficiency", percent(evaluation.efficiency), "Line efficiency: (work + walking) ÷ (stations × cycle time)"
        ),
        *([walking] if design.walk_time else []),
        Figure("Idle", percent(evaluation.balance_delay), "Balance delay: idle time ÷ (stations × cycle time)"),
        Figure("Unevenness", design.duration(evaluation.smoothness, 3), "Smoothness index: √Σ (largest load − load)²"),
    ]


def route_text(design: Design, station: Station) -> str:
    """A station's tasks in the order worked, with a bar where the operator walks across."""
    named = len(design.lines) > 1
    return "  |  ".join(f"{each.line}: " * named + ", ".join(each.tasks) for each in station.stretches)


def distance_table(design: Design) -> list[list[str]]:
    """Between the lines' openings, with a header row and column."""
    names = list(design.by_id)

    def cell(one: str, other: str, distance: float) -> str:
        words = "–" if one == other else number(distance, 3) if distance < math.inf else "no way"
        return words + " (barred)" * any({one, other} == set(pair) for pair in design.barred)

    rows = zip(names, opening_distances(design), strict=True)
    return [
        [f"Distance ({design.length_unit})", *names],
        *([one, *map(partial(cell, one), names, own)] for one, own in rows),
    ]

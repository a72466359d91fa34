"""A result in words and figures, the same in the window, the report and the terminal."""

import math
from functools import partial
from typing import NamedTuple

from linedesigner.analysis.changes import Changes
from linedesigner.analysis.figures import Evaluation
from linedesigner.analysis.needs import least_cycles
from linedesigner.analysis.stock import stock_words, stocks
from linedesigner.floor.clashes import opening_distances
from linedesigner.model.balance import Station, TaskRef
from linedesigner.model.design import Design
from linedesigner.model.units import SECONDS, counted, number, percent
from linedesigner.rules.catalogue import terms_of
from linedesigner.simulation.risk import risk
from linedesigner.simulation.shift import Simulation, shift_length
from linedesigner.solvers.result import Result

SHARE_MEANINGS = {
    "Work": "Task time ÷ (operators × cycle time)",
    "Walking": "Walking time ÷ (operators × cycle time)",
    "Idle": "The rest of the operators' time (balance delay)",
}


class Figure(NamedTuple):
    """`meaning` gives the textbook's term and the formula."""

    name: str
    value: str
    meaning: str


def verdict(evaluation: Evaluation, result: Result | None) -> str:
    """What is known about a balance; `result` is the solve that it came from, if any."""
    if not evaluation.legal:
        return f"breaks {counted(len(evaluation.violations), 'rule')}"
    if result and result.quantity == "moves" and evaluation.changes:
        moves = counted(len(evaluation.changes.moved), "move")
        return f"{moves}, proven fewest" if result.status == "optimal" else f"{moves}, fewest found"
    if (
        evaluation.balance.by_hand
        and evaluation.changes
        and not any(c.gains or c.loses for c in evaluation.changes.operators)
    ):
        fewer = result and result.operator_count and result.operator_count < evaluation.operator_count
        return f"as today; {result.operator_count} would do" if result and fewer else "as it runs today"
    if evaluation.balance.by_hand:
        fewer = result and result.operator_count and result.operator_count < evaluation.operator_count
        return f"by hand; the solver needs {result.operator_count}" if result and fewer else "by hand, legal"
    if result is None or result.lower_bound is None:
        return "legal"
    if result.would_do:
        return f"as saved; {result.would_do} would do"
    if result.status == "optimal":
        return "proven best"
    if result.quantity == "stations":
        return f"best found; at least {result.lower_bound:g} needed"
    return f"best found; {result.quantity} is at least {result.design.duration(result.lower_bound)}"


def figures(design: Design, evaluation: Evaluation, result: Result | None = None) -> list[Figure]:
    """The headline figures of a balance, the most telling first."""
    shares = map(Figure, SHARE_MEANINGS, evaluation.shares.words(), SHARE_MEANINGS.values())
    found = [
        *_bottleneck_figures(design, evaluation),
        *_position_figures(design, evaluation),
        *(each for each in shares if design.walk_time or each.name != "Walking"),
    ]
    if evaluation.changes:
        words = "Tasks whose operator is not the one of the running balance"
        found.append(Figure("Moved", str(len(evaluation.changes.moved)), words))
    if result and result.separate_count:
        words = f"Operators saved by sharing: the lines need {result.separate_count} separately"
        found.append(Figure("Saved", str(result.separate_count - evaluation.operator_count), words))
    if held := stocks(design, evaluation.balance):
        units = counted(sum(each.units for each in held), "unit")
        found.append(Figure("Stock", units, f"To bridge uneven visits: {stock_words(design, held)}"))
    if design.varies or evaluation.mix_warning:
        words = "Stop probability: the chance that some station overruns in a cycle"
        found.append(Figure("Stop risk", percent(risk(design, evaluation).stop), words))
    if imbalance := evaluation.imbalance:
        words = "Station cycles that exceed the cycle time, in one turn of the sequence"
        found.append(Figure("Overloads", f"{imbalance.overload_count:,}", words))
    words = "Smoothness index: √Σ (largest load − load)²"
    return [*found, Figure("Unevenness", design.duration(evaluation.smoothness, 3), words)]


def units_per_shift(design: Design, evaluation: Evaluation) -> float:
    """The most that the line can make, at the pace of its slowest station or machine."""
    machines = least_cycles(design, evaluation.schedule.extra_operators).values()
    return shift_length(design) / max([evaluation.real_cycle_time, *machines])


def bottleneck_words(design: Design, evaluation: Evaluation) -> str:
    """Which station holds an overloaded line back, and what the line can make; empty if no station does."""
    if not (slowest := evaluation.bottleneck):
        return ""
    return (
        f"Station {slowest.number} is the bottleneck, at {design.duration(slowest.load)} a unit. The line can make at "
        f"most {number(units_per_shift(design, evaluation), 3)} units a shift, "
        f"of {number(shift_length(design) / evaluation.cycle_time, 3)} planned."
    )


def _bottleneck_figures(design: Design, evaluation: Evaluation) -> list[Figure]:
    if not (slowest := evaluation.bottleneck):
        return []
    words = bottleneck_words(design, evaluation)
    return [
        Figure("Bottleneck", f"Station {slowest.number}", words),
        Figure("Units a shift", number(units_per_shift(design, evaluation), 3), words),
    ]


def _position_figures(design: Design, evaluation: Evaluation) -> list[Figure]:
    if not design.has_workplaces:
        return []
    waiting = math.fsum(each.waiting for each in evaluation.stations)
    return [
        Figure("Positions", str(evaluation.position_count), "The places along the line at which a product stands"),
        Figure("Waiting", design.duration(waiting, 3), "Idle time in which operators wait for each other, in a cycle"),
    ]


def further_figures(design: Design, evaluation: Evaluation) -> list[Figure]:
    found = []
    if imbalance := evaluation.imbalance:
        found += [
            Figure(
                "Overload time", design.duration(imbalance.overload_time), "Σ max(0, load − cycle time), over one turn"
            ),
            Figure("Deviation", design.duration(imbalance.deviation), "Σ |load − goal|, over one turn of the sequence"),
        ]
    if design.varies:
        value = f"{design.duration(evaluation.idle_variance)}²"
        found.append(Figure("Idle variance", value, "Roy and Khan's expected variance of the idle times"))
    return found


def simulation_words(design: Design, run: Simulation) -> list[str]:
    low, high = (number(each) for each in run.output_interval)
    interval = f" (95 % of shifts: {low} to {high})" * (run.shifts > 1)
    lost = number(run.lost_time_per_shift * SECONDS[design.time_unit] / 60, 3)
    return [
        f"{number(run.output)} units a shift{interval}, of {number(run.planned_output)} planned",
        f"{number(run.stops_per_shift, 3)} stops a shift ({percent(run.stop_rate)} of cycles), which lose {lost} min",
    ]


def change_rows(design: Design, changes: Changes) -> list[list[str]]:
    """A row for each operator, under `CHANGE_COLUMNS`."""
    moved = {each.task: each for each in changes.moved}

    def gained(ref: TaskRef) -> str:
        return design.label(ref) + (f" from {moved[ref].before}" if ref in moved else ", new")

    def lost(ref: TaskRef) -> str:
        return design.label(ref) + (f" to {moved[ref].after}" if ref in moved else ", no longer done")

    return [
        [
            str(each.before or "new"),
            str(each.after or "closes"),
            "; ".join(map(gained, each.gains)) or "–",
            "; ".join(map(lost, each.loses)) or "–",
        ]
        for each in changes.operators
    ]


CHANGE_COLUMNS = ("Was", "Becomes", "Learns (from today's station)", "Gives up (to the new station)")


def route_text(design: Design, station: Station) -> str:
    """A station's tasks in the order worked, with a bar where the operator walks across."""
    named = len(design.lines) > 1
    return "  |  ".join(f"{each.line}: " * named + ", ".join(each.tasks) for each in station.stretches)


def distance_table(design: Design) -> list[list[str]]:
    """The distances between the lines' openings, with a header row and column."""
    names = list(design.by_id)

    def cell(one: str, other: str, distance: float) -> str:
        words = "–" if one == other else number(distance, 3) if distance < math.inf else "no way"
        return words + " (barred)" * any({one, other} == set(pair) for pair in terms_of(design).unshared)

    rows = zip(names, opening_distances(design), strict=True)
    return [
        [f"Distance ({design.length_unit})", *names],
        *([one, *map(partial(cell, one), names, own)] for one, own in rows),
    ]

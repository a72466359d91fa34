"""Who is in today: the best output with those present, and the fewest changes that give it."""

import time
from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any

from linedesigner.analysis.evaluate import evaluate_valid
from linedesigner.analysis.figures import Evaluation
from linedesigner.analysis.people import staffed
from linedesigner.editing.people import with_absent
from linedesigner.model.balance import Balance
from linedesigner.model.checks import check_number
from linedesigner.model.design import Design
from linedesigner.model.errors import DesignError
from linedesigner.model.units import counted, listed, number
from linedesigner.solvers.proofs import recorded
from linedesigner.solvers.question import Question
from linedesigner.solvers.rebalancing.rebalance import rebalance
from linedesigner.solvers.result import Obstruction, Result
from linedesigner.solvers.solve import solve

CYCLE_SHARE = 0.6  # of the time, at most, for the cycle time
LEAST_SECONDS = 0.05


def plan_today(
    design: Design,
    absent: Iterable[str] | None = None,
    *,
    stations: int | None = None,
    time_limit: float = 10.0,
    memory_limit: float = 640,
    threads: int | None = None,
    seed: int = 0,
    cancelled: Callable[[], bool] | None = None,
) -> Result:
    """Find the shortest cycle time with those present, and at most `stations` of them, and then move as few tasks as
    possible from the running balance, or else the stored one.

    `absent` holds ids or names, and replaces the design's own list. The result's status and `lower_bound` speak of the
    cycle time. Its design has that cycle time, and keeps the old balance as the running one.
    """
    if not design.people:
        raise DesignError("the design names no people; add them, or import a skills matrix")
    Question(stations).check()
    check_number(time_limit, "the time limit")
    started = time.perf_counter()
    design = design if absent is None else with_absent(design, [absent] if isinstance(absent, str) else absent)
    design = replace(design, running=design.running or design.balance)
    if not design.present:
        return Result("infeasible", design, None, None, 0.0, 0, Obstruction("Nobody is in."), quantity="cycle time")
    search: dict[str, Any] = {"memory_limit": memory_limit, "threads": threads, "seed": seed, "cancelled": cancelled}
    most = min(len(design.present), stations or len(design.present))
    shortest = solve(design, stations=most, time_limit=time_limit * (CYCLE_SHARE if design.running else 1), **search)
    if shortest.evaluation is None or design.running is None:
        return shortest
    design = replace(design.with_cycle_time(shortest.evaluation.cycle_time), balance=shortest.balance)
    found = [shortest.evaluation.balance]
    counts = _counts_to_try(design, shortest.evaluation, most)
    for index, count in enumerate(counts):
        seconds = max(LEAST_SECONDS, (started + time_limit - time.perf_counter()) / (len(counts) - index))
        found += filter(None, [rebalance(design, stations=count, time_limit=seconds, **search).balance])
    # A rebalance comes first among equals, because it also keeps the stations' names and the order of their tasks.
    best = min((_with_usual_people(design, balance) for balance in reversed(found)), key=_upheaval)
    design, seconds = replace(design, balance=best.balance), time.perf_counter() - started
    return recorded(replace(shortest, design=design, evaluation=best, seconds=seconds))


def _counts_to_try(design: Design, shortest: Evaluation, most: int) -> list[int]:
    """The number of operators that the search used, and the one nearest to the running balance's."""
    assert design.running
    usual = sum(len(each.people) or 1 for each in design.running.stations)
    return sorted({shortest.operator_count, min(usual, most)})


def _with_usual_people(design: Design, balance: Balance) -> Evaluation:
    """The balance's evaluation, with everyone at their usual station as far as skills and the cycle time allow."""
    plain = evaluate_valid(design, balance)
    stations = (replace(each, people=own) for each, own in zip(balance.stations, _usual(design, plain), strict=True))
    kept = evaluate_valid(design, staffed(design, replace(balance, stations=tuple(stations))))
    return kept if kept.legal else plain


def _usual(design: Design, evaluation: Evaluation) -> list[tuple[str, ...]]:
    """Who worked each station in the running balance."""
    successor = evaluation.changes.successor if evaluation.changes else {}
    old = design.running.stations if design.running else ()
    people = {after: old[before - 1].people for before, after in successor.items() if before <= len(old)}
    return [people.get(each.number, ()) for each in evaluation.stations]


def _upheaval(evaluation: Evaluation) -> tuple[bool, float, int]:
    changes = evaluation.changes
    return not evaluation.legal, changes.cost if changes else 0.0, len(changes.moved) if changes else 0


def today_in_words(result: Result) -> list[str]:
    """What a supervisor needs to know of a result of `plan_today`, as sentences."""
    design, evaluation = result.design, result.evaluation
    if evaluation is None:
        return [result.message]
    proof = "proved the shortest" if result.status == "optimal" else "the shortest found"
    operators = counted(evaluation.operator_count, "operator")
    words = [f"{operators} at a cycle time of {design.duration(evaluation.cycle_time)}, {proof}."]
    if running := design.running:
        share = number(100 * running.cycle_time / evaluation.cycle_time, 3)
        words.append(f"The output is {share} % of that at {design.duration(running.cycle_time)}.")
        words.append(f"{counted(result.moved_count, 'task')} to move." if result.moved else "No task moves.")
    label, stations = {each.id: each.label for each in design.people}, evaluation.balance.stations
    pairs = enumerate(zip(stations, _usual(design, evaluation), strict=True), 1)
    if going := [f"{label[name]} to station {n}" for n, (new, old) in pairs for name in new.people if name not in old]:
        words.append(f"Send {listed(going, 12)}.")
    busy = {name for station in stations for name in station.people}
    if spare := [each.label for each in design.present if each.id not in busy]:
        words.append(f"Not needed on the line: {listed(spare, 12)}.")
    return words

"""Sparling's exchange algorithm for mixed models (thesis, part IV).

It takes the most imbalanced station, and trades a task whose times rise and fall with the station's for one of a
neighbour whose times do the opposite. With several lines, each line is smoothed by itself, the most imbalanced first,
and then the shared stations with their neighbours.
"""

from collections import Counter
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import replace
from itertools import islice, pairwise, product

import numpy as np

from linedesigner.analysis.evaluate import evaluate_valid
from linedesigner.analysis.figures import Evaluation
from linedesigner.editing.handwork import rebuilt
from linedesigner.model.balance import TaskRef, in_flow_order
from linedesigner.model.design import Design
from linedesigner.model.precedence import links, topological_order
from linedesigner.model.units import fits
from linedesigner.rules.catalogue import terms_of
from linedesigner.solvers.control.budget import Budget
from linedesigner.solvers.problem.demands import Floats

MOST_EXCHANGES = 30  # weighed for one task, of which the best is made


def smoothed(
    design: Design, evaluation: Evaluation, measure: Callable[[Evaluation], float], budget: Budget
) -> Evaluation:
    if evaluation.mixing is None:
        return evaluation
    by_line = Counter[str]()
    for station, own in zip(evaluation.balance.stations, evaluation.mixing.by_station, strict=True):
        by_line[min(station.lines)] += round(1e6 * own.deviation / evaluation.cycle_time) * (len(station.lines) == 1)
    for line in [*(name for name, _ in by_line.most_common()), None]:
        while better := next(_improvements(design, evaluation, line, measure, budget), None):
            evaluation = better
    return evaluation


def _improvements(
    design: Design, evaluation: Evaluation, line: str | None, measure: Callable[[Evaluation], float], budget: Budget
) -> Iterator[Evaluation]:
    """Better balances, by exchanges among one line's own stations, or with None from the shared ones."""
    assert evaluation.mixing
    stations, imbalances = evaluation.balance.stations, evaluation.mixing.by_station
    own = [n for n, each in enumerate(stations, 1) if (each.lines == {line} if line else len(each.lines) > 1)]
    for number in sorted(own, key=lambda n: -imbalances[n - 1].deviation):
        for ref in sorted(stations[number - 1].tasks, key=lambda each: -float(_times(design, each).var())):
            if budget.spent():
                return
            if _covariance(design, evaluation, ref, number) > 0:
                options = islice(_exchanges(design, evaluation, ref, own if line else None, budget), MOST_EXCHANGES)
                best = min(options, key=measure, default=evaluation)
                if measure(best) < measure(evaluation) - 1e-9:
                    yield best


def _times(design: Design, ref: TaskRef) -> Floats:
    return np.array([design.task(ref).time_for(model) for model in design.by_id[ref.line].mix])


def _covariance(design: Design, evaluation: Evaluation, ref: TaskRef, number: int) -> float:
    """The covariance, over the sequence, between a task's times and those of a station's tasks on the same line."""
    total = sum(_times(design, each) for each in evaluation.stations[number - 1].tasks if each.line == ref.line)
    return float(((times := _times(design, ref)) - times.mean()) @ total)


def _neighbours(evaluation: Evaluation, line: str, number: int) -> set[int]:
    along = [evaluation.station_of[TaskRef(line, task)] for task in evaluation.balance.order[line]]
    return {n for pair in pairwise(along) if number in pair for n in pair} - {number}


def _exchanges(
    design: Design, evaluation: Evaluation, ref: TaskRef, among: Collection[int] | None, budget: Budget
) -> Iterator[Evaluation]:
    """The legal trades of a task with its station's neighbours. If a trade overloads the neighbour, one more of its
    tasks comes along."""
    number = evaluation.station_of[ref]
    for other in sorted(n for n in _neighbours(evaluation, ref.line, number) if among is None or n in among):
        theirs = [each for each in evaluation.stations[other - 1].tasks if each.line == ref.line]
        for partner in (each for each in theirs if _covariance(design, evaluation, each, number) <= 0):
            for more in [(), *((each,) for each in theirs if each != partner)]:
                if budget.spent():
                    return
                if legal := list(_traded(design, evaluation, ref, (partner, *more))):
                    yield from legal
                    if not more:
                        break


def _traded(design: Design, evaluation: Evaluation, ref: TaskRef, partners: Sequence[TaskRef]) -> Iterator[Evaluation]:
    """The legal balances after one trade, with the tasks in any stretch of their new stations."""
    balance, line, owners = evaluation.balance, design.by_id[ref.line], dict(evaluation.station_of)
    here, there = owners[ref], owners[partners[0]]
    change = (sum(map(design.work, partners)) - design.work(ref)) / line.cycle_multiple
    works = evaluation.stations[here - 1].work + change, evaluation.stations[there - 1].work - change
    if not (terms_of(design).parallel or fits(max(works), balance.cycle_time)):
        return
    place = {task: index for index, task in enumerate(balance.order[line.id])}
    runs = {n: [s.tasks for s in balance.stations[n - 1].stretches if s.line == line.id] for n in (here, there)}
    start = {
        task: place[s.tasks[0]]
        for each in balance.stations
        for s in each.stretches
        if s.line == line.id
        for task in s.tasks
    }
    owners |= {ref: there} | dict.fromkeys(partners, here)
    for away, *home in product(runs[there], *[runs[here]] * len(partners)):
        moved = start | {each.task: place[run[0]] for each, run in zip((ref, *partners), (away, *home), strict=True)}
        if all(moved[before] <= moved[after] for before, after in links(line)):
            order = tuple(sorted(topological_order(line, list(place)), key=moved.__getitem__))
            traded = replace(rebuilt(balance, {**balance.order, line.id: order}, owners), by_hand=False)
            if (trade := evaluate_valid(design, in_flow_order(traded))).legal:
                yield trade

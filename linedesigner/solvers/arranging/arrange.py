"""Lines that are free to move: decide who shares with whom, place them, and balance the real floor."""

import math
from collections.abc import Callable, Sequence
from contextlib import closing
from dataclasses import replace
from statistics import fmean

import networkx as nx

from linedesigner.analysis.evaluate import floor_problems
from linedesigner.floor.track import Track
from linedesigner.model.balance import Balance, in_flow_order
from linedesigner.model.checks import check_number
from linedesigner.model.design import Design, Line
from linedesigner.model.errors import DesignError
from linedesigner.solvers.arranging.layout import Layout, NoLayout, Options
from linedesigner.solvers.arranging.placing import aisle, in_rows
from linedesigner.solvers.arranging.rings import balanced_ring, best_disjoint, best_ring, gain, names
from linedesigner.solvers.control.budget import Budget, budget_for
from linedesigner.solvers.question import Question
from linedesigner.solvers.result import Result
from linedesigner.solvers.search.job import Job
from linedesigner.solvers.sharing.floor_search import FloorSearch
from linedesigner.solvers.sharing.tours import Sharing
from linedesigner.solvers.solve import prepared, run

NEARER = (0, 0.4, 1)  # shares of the assumed distance, at which the default method plans in turn


def arrange(
    design: Design,
    *,
    distance: float | None = None,
    method: str = "auto",
    time_limit: float = 10.0,
    threads: int | None = None,
    seed: int = 0,
) -> Result:
    """Move the lines so that they can share operators. The result's design holds their new places, and its balance
    is for that real floor. `distance` is assumed between openings for the first plan. The lines stay where they
    are unless moving them saves an operator."""
    check_number(distance, "the distance")
    return arranged(
        prepared(design), Question(method=method), budget_for(time_limit, threads=threads, seed=seed), distance
    )


def layouts(
    design: Design,
    question: Question,
    budget: Budget,
    options: Options | None = None,
    on_progress: Callable[[list[Layout]], None] | None = None,
) -> list[Layout]:
    """Up to three different layouts of a `prepared` design, the best first. `on_progress` is given those found so
    far. Raises `NoLayout`, a `DesignError` that says what is lacking, if there is none."""
    result = arranged(design, question, budget)
    if result.evaluation is None:
        raise NoLayout(result)
    if on_progress:
        on_progress([Layout(result)])
    return [Layout(result)]


def usual_distance(design: Design) -> float:
    """The distance between openings that a ring of three lines gives, roughly."""
    widths = [Track(line).arms.width + 2 * line.bench_depth for line in design.lines if line.tasks]
    return fmean(widths) * 0.4 + aisle(design) * 0.6


def plan_sharing(design: Design, question: Question, budget: Budget, distance: float) -> tuple[Sharing, int | None]:
    """Who shares, with a constant distance between openings; and the operators that the lines need separately."""
    spread = _placed(replace(design, obstacles=()), [[line] for line in design.lines])
    with closing(FloorSearch(Job(spread, budget, question), design.cycle_time or 0.0, distance=distance)) as search:
        search.run(budget)
        return search.sharing, search.separate_count


def arranged(design: Design, question: Question, budget: Budget, distance: float | None = None) -> Result:
    busy = [line for line in design.lines if line.tasks]
    if len(busy) < 2:
        raise DesignError("arranging needs at least two lines with tasks")
    job = Job(design, budget, question)
    present = None if floor_problems(design)[0] else _as_it_stands(design, question, budget.part(0.2))
    result = _rearranged(design, busy, question, budget, distance)
    if present and present.operator_count and present.operator_count <= (result.operator_count or math.inf):
        result = present
    return replace(result, seconds=job.seconds)


def _as_it_stands(design: Design, question: Question, budget: Budget) -> Result | None:
    try:
        return run(design, question, budget)
    except DesignError:  # the lines reach into each other
        return None


def _rearranged(design: Design, busy: list[Line], question: Question, budget: Budget, distance: float | None) -> Result:
    rings = _rings(design, busy, question, budget.part(0.85), usual_distance(design) if distance is None else distance)
    rings += _pairs(design, rings, question, budget.part(0.6))
    balances = [ring.balance for ring in rings if ring.balance]
    order = {
        line.id: next((each.order[line.id] for each in balances if line.id in each.order), ()) for line in design.lines
    }
    start = Balance(design.cycle_time or 0.0, order, tuple(station for each in balances for station in each.stations))
    groups = [ring.design.lines for ring in rings] + [(line,) for line in _outside(design, rings)]
    return run(replace(_placed(design, groups), balance=in_flow_order(start)), question, budget)


def _rings(design: Design, busy: list[Line], question: Question, budget: Budget, distance: float) -> list[Result]:
    """A named method plans once. The default starts from the thesis's quick plan. It then plans with the openings
    nearer, since a walk between real neighbours cuts the corners, and keeps what holds in real rings."""
    if question.method != "auto":
        return best_disjoint(_planned(design, busy, [question], budget, distance))
    quick = replace(question, method="sparling-floor")
    found = _planned(design, busy, [quick], budget.part(0.5), distance)
    found += _pairs(design, best_disjoint(found), quick, budget.part(0.3))
    for turn, share in enumerate(NEARER):
        if not budget.spent():
            part = budget.part(1 / (len(NEARER) - turn) ** 0.5)
            found += _planned(design, busy, [quick, question], part, share * distance, best_disjoint(found))
    return best_disjoint(found)


def _planned(
    design: Design,
    busy: list[Line],
    questions: Sequence[Question],
    budget: Budget,
    distance: float,
    known: Sequence[Result] = (),
) -> list[Result]:
    """A ring for each team of the last question's plan, unless the `known` rings already gain as much."""
    sharing, _ = plan_sharing(design, questions[-1], budget.part(0.5), distance)
    if sharing.gain <= sum(map(gain, known)):
        return []
    teams, rings = sharing.teams(), []
    for index, team in enumerate(teams):
        chain = nx.Graph([(tour.parts[0].line, part.line) for tour in team.tours for part in tour.parts[1:]])
        lines = [busy[line] for line in nx.dfs_preorder_nodes(chain)]
        if sum(gain(ring) for ring in known if names(ring) <= {line.id for line in lines}) < team.gain:
            rings.append(best_ring(design, lines, team.gain, questions, budget.part(1 / (len(teams) - index))))
    return rings


def _outside(design: Design, rings: Sequence[Result]) -> list[Line]:
    placed = {name for ring in rings for name in names(ring)}
    return [line for line in design.lines if line.id not in placed]


def _pairs(design: Design, rings: Sequence[Result], question: Question, budget: Budget) -> list[Result]:
    """The lines outside these rings, facing each other two by two."""
    alone = [line for line in _outside(design, rings) if line.tasks]
    return [
        balanced_ring(design, alone[start : start + 2], question, budget.part(2 / (len(alone) - start)))
        for start in range(0, len(alone), 2)
    ]


def _placed(design: Design, rings: Sequence[Sequence[Line]]) -> Design:
    lines = {line.id: line for line in in_rows(design, rings)}
    return replace(design, lines=tuple(lines[name] for name in design.by_id), balance=None)

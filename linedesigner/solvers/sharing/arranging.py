"""Lines that are free to move: decide who shares with whom, place them, and balance the real floor."""

import math
import random
from collections.abc import Sequence
from contextlib import closing
from dataclasses import replace
from statistics import fmean

import networkx as nx

from linedesigner.analysis.evaluate import floor_problems
from linedesigner.floor.track import Track
from linedesigner.model.balance import Balance, in_flow_order
from linedesigner.model.design import Design, Line
from linedesigner.model.errors import DesignError
from linedesigner.model.validation import check_number
from linedesigner.solvers.job import Job
from linedesigner.solvers.question import Question
from linedesigner.solvers.result import Result
from linedesigner.solvers.sharing.floor_search import FloorSearch
from linedesigner.solvers.sharing.placing import aisle, in_a_ring, in_rows
from linedesigner.solvers.sharing.ways import Sharing
from linedesigner.solvers.solve import prepared, run
from linedesigner.solvers.stopping import Budget, budget_for

RING_TRIES = 6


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
    is for that real floor. `distance` is assumed between openings while deciding who shares. The lines stay where they
    are unless moving them saves an operator."""
    check_number(distance, "the distance")
    return arranged(
        prepared(design), Question(method=method), budget_for(time_limit, threads=threads, seed=seed), distance
    )


def usual_distance(design: Design) -> float:
    """About what a ring of three lines gives."""
    widths = [Track(line).arms.width + 2 * line.bench_depth for line in design.lines if line.tasks]
    return fmean(widths) * 0.4 + aisle(design) * 0.6


def plan_sharing(design: Design, question: Question, budget: Budget, distance: float) -> tuple[Sharing, int | None]:
    """With a constant distance between openings; and the stations that the lines need apart."""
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
    if present and present.station_count and present.station_count <= (result.station_count or math.inf):
        result = present
    return replace(result, seconds=job.seconds)


def _as_it_stands(design: Design, question: Question, budget: Budget) -> Result | None:
    try:
        return run(design, question, budget)
    except DesignError:  # the lines reach into each other
        return None


def _rearranged(design: Design, busy: list[Line], question: Question, budget: Budget, distance: float | None) -> Result:
    sharing, _ = plan_sharing(
        design, question, budget.part(0.4), usual_distance(design) if distance is None else distance
    )
    teams, rings, balances = sharing.teams(), [], []
    for index, team in enumerate(teams):
        chain = nx.Graph([(tour.parts[0].line, part.line) for tour in team.tours for part in tour.parts[1:]])
        lines = [busy[line] for line in nx.dfs_preorder_nodes(chain)]
        best = _best_ring(design, lines, team.gain, question, budget.part(0.6 / (len(teams) - index)))
        rings.append(best.design.lines)
        balances += [best.balance] if best.balance else []
    placed = {line.id for ring in rings for line in ring}
    alone = [line for line in design.lines if line.id not in placed]
    for lines in (alone[start : start + 2] for start in range(0, len(alone), 2)):
        rings.append(tuple(in_a_ring(lines, aisle(design))))
        if any(line.tasks for line in lines):
            balances += filter(
                None, [run(_only(design, rings[-1]), question, budget.part(1 / (len(alone) + 1))).balance]
            )
    order = {
        line.id: next((each.order[line.id] for each in balances if line.id in each.order), ()) for line in design.lines
    }
    start = Balance(design.cycle_time or 0.0, order, tuple(station for each in balances for station in each.stations))
    return run(replace(_placed(design, rings), balance=in_flow_order(start)), question, budget)


def _placed(design: Design, rings: Sequence[Sequence[Line]]) -> Design:
    lines = {line.id: line for line in in_rows(design, rings)}
    return replace(design, lines=tuple(lines[name] for name in design.by_id), balance=None)


def _only(design: Design, lines: Sequence[Line]) -> Design:
    names = {line.id for line in lines}
    barred = tuple(pair for pair in design.barred if names.issuperset(pair))
    return replace(design, lines=tuple(lines), obstacles=(), balance=None, barred=barred)


def _best_ring(design: Design, lines: list[Line], gain: int, question: Question, budget: Budget) -> Result:
    """Shuffle and mirror the lines until the real ring gains what was planned."""
    rng, results = random.Random(budget.seed), list[Result]()
    for _ in range(RING_TRIES):
        results.append(run(_only(design, in_a_ring(lines, aisle(design))), question, budget.part(0.6)))
        last = results[-1]
        if budget.spent() or not last.separate_count or last.separate_count - (last.station_count or 0) >= gain:
            break
        lines = [replace(line, mirrored=rng.random() < 0.5) for line in rng.sample(lines, len(lines))]
    return min(results, key=lambda each: each.station_count or design.task_count + 1)

"""Rings of lines round a common point, each balanced by itself on its real geometry."""

import math
import random
from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations, product

import networkx as nx

from linedesigner.editing.edits import with_lines
from linedesigner.model.design import Design, Line
from linedesigner.solvers.arranging.placing import aisle, in_a_ring
from linedesigner.solvers.control.budget import Budget
from linedesigner.solvers.question import Question
from linedesigner.solvers.result import Result
from linedesigner.solvers.solve import run

RING_TRIES = 6


def gain(ring: Result) -> int:
    return ring.separate_count - ring.operator_count if ring.separate_count and ring.operator_count else 0


def names(ring: Result) -> set[str]:
    return set(ring.design.by_id)


def balanced_ring(design: Design, lines: Sequence[Line], question: Question, budget: Budget) -> Result:
    placed = with_lines(design, in_a_ring(lines, aisle(design)))
    return run(replace(placed, obstacles=(), balance=None), question, budget)


def best_ring(design: Design, lines: list[Line], planned: int, questions: Sequence[Question], budget: Budget) -> Result:
    """Shuffle and mirror the lines until the real ring gains what was planned. Each question has its turn of tries."""
    rng, orders, results = random.Random(budget.seed), [lines], list[Result]()
    while len(orders) < RING_TRIES:
        orders.append([replace(line, mirrored=rng.random() < 0.5) for line in rng.sample(orders[-1], len(lines))])
    for question, order in product(questions, orders):
        results.append(last := balanced_ring(design, order, question, budget.part(0.6)))
        if budget.spent() or not last.separate_count or gain(last) >= planned:
            break
    return min(results, key=lambda each: each.operator_count or math.inf)


def best_disjoint(rings: Sequence[Result]) -> list[Result]:
    """The rings that gain most with no line in two of them."""
    overlaps: nx.Graph[int] = nx.empty_graph(k for k, ring in enumerate(rings) if gain(ring) > 0)
    overlaps.add_edges_from((a, b) for a, b in combinations(overlaps, 2) if names(rings[a]) & names(rings[b]))
    chosen = []
    for rivals in nx.connected_components(overlaps):
        separate = nx.complement(overlaps.subgraph(rivals))
        nx.set_node_attributes(separate, {k: gain(rings[k]) for k in rivals}, "gain")
        chosen += nx.max_weight_clique(separate, "gain")[0]
    return [rings[k] for k in sorted(chosen)]

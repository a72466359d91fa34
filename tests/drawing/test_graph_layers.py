"""The layout of the precedence graph."""

from itertools import combinations, pairwise

import pytest

from linedesigner.drawing.graph.folding import COLUMN, ROW, by_hand, folded, legs_of
from linedesigner.model.precedence import links
from tests.builders import random_design


@pytest.mark.parametrize(("columns", "rows"), [(0, 0), (3, 0), (4, 2), (1, 3)])
@pytest.mark.parametrize("seed", range(4))
def test_links_point_forward_and_no_boxes_overlap(seed, columns, rows):
    (line,) = random_design(seed, count=30).lines
    plan = folded(tuple(line.by_id), tuple(links(line)), columns, rows)
    for link in links(line):
        assert plan.band_of[link[0]] <= plan.band_of[link[1]]
        assert all(plan.places[a][0] < plan.places[b][0] for a, b in legs_of(link, plan.band_of))
    places = [plan.places[task] for task in line.by_id]
    assert all(p[0] != q[0] or abs(p[1] - q[1]) >= ROW - 1 for p, q in combinations(places, 2))
    assert not columns or max(x for x, _ in places) < columns * COLUMN


def test_a_graph_that_needs_no_crossings_gets_none():
    arrows = ("a", "z"), ("b", "y"), ("c", "x"), ("a", "y"), ("c", "y")
    y = {task: place[1] for task, place in folded(tuple("abcxyz"), arrows).places.items()}
    assert all((y[a] - y[c]) * (y[b] - y[d]) >= 0 for (a, b), (c, d) in combinations(arrows, 2))


def test_a_wrapped_graph_keeps_its_connectors_when_all_of_it_is_moved():
    tasks = tuple("abcdefghijkl")
    arrows = tuple(pairwise(tasks))
    tidy = folded(tasks, arrows, 4)
    plan = by_hand(tasks, arrows, {task: (tidy.places[task][0] + 8, tidy.places[task][1] + 8) for task in tasks})
    assert plan.band_of == tidy.band_of
    assert plan.places.keys() == tidy.places.keys()

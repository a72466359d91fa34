"""The layout of the precedence graph."""

import pytest

from linedesigner.drawing.graph.layering import layered
from linedesigner.model.precedence import links
from tests.builders import random_design


@pytest.mark.parametrize("seed", range(8))
def test_graph_layers_point_forward_and_no_boxes_overlap(seed):
    (line,) = random_design(seed, count=30).lines
    places = layered(tuple(line.by_id), tuple(links(line))).places
    assert all(places[before][0] < places[after][0] for before, after in links(line))
    assert all(a == b or p[0] != q[0] or abs(p[1] - q[1]) > 0.999 for a, p in places.items() for b, q in places.items())


def test_a_graph_that_needs_no_crossings_gets_none():
    assert layered(tuple("abcxyz"), (("a", "z"), ("b", "y"), ("c", "x"), ("a", "y"), ("c", "y"))).crossings == 0

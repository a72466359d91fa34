"""The matching of people to stations is the cheapest."""

from itertools import permutations

import numpy as np
import pytest

from linedesigner.analysis.matching import cheapest_matching


@pytest.mark.parametrize(("rows", "columns"), [(4, 4), (3, 6), (5, 3)])
def test_the_matching_costs_what_the_best_permutation_does(rows, columns):
    for seed in range(30):
        cost = np.random.default_rng(seed).integers(-5, 9, (rows, columns)).astype(float)
        pairs = [(row, column) for row, column in enumerate(cheapest_matching(cost)) if column is not None]
        wide = cost if rows <= columns else cost.T
        best = min(wide[range(len(wide)), own].sum() for own in permutations(range(wide.shape[1]), len(wide)))
        assert len({column for _, column in pairs}) == len(wide)
        assert sum(cost[pair] for pair in pairs) == best

"""The cheapest way to give each row of a table its own column."""

import numpy as np
from numpy.typing import NDArray


def cheapest_matching(cost: NDArray[np.float64]) -> list[int | None]:
    """Each row's column, by shortest augmenting paths. With too few columns, some rows get None. Costs are finite."""
    rows, columns = cost.shape
    if rows > columns:
        row_of = cheapest_matching(cost.T)
        return [row_of.index(row) if row in row_of else None for row in range(rows)]
    owner, price = np.full(columns, -1), np.zeros(columns)
    for row in range(rows):
        distance, before, is_settled = cost[row] - price, np.full(columns, -1), np.zeros(columns, bool)
        while owner[column := int(np.where(is_settled, np.inf, distance).argmin())] >= 0:
            is_settled[column], reduced = True, cost[owner[column]] - price
            onward = distance[column] + reduced - reduced[column]
            is_shorter = (onward < distance) & ~is_settled
            distance[is_shorter], before[is_shorter] = onward[is_shorter], column
        price[is_settled] += distance[is_settled] - distance[column]
        while before[column] >= 0:
            owner[column], column = owner[before[column]], int(before[column])
        owner[column] = row
    column_of = {int(row): column for column, row in enumerate(owner)}
    return [column_of[row] for row in range(rows)]

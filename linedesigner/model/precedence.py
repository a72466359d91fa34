"""A line's precedence graph."""

from collections.abc import Sequence
from functools import reduce
from operator import or_

import networkx as nx

from linedesigner.model.design import Line

Link = tuple[str, str]


def links(line: Line) -> list[Link]:
    return [(before, task.id) for task in line.tasks for before in task.predecessors]


def graph(line: Line) -> "nx.DiGraph[str]":
    result: nx.DiGraph[str] = nx.DiGraph()
    result.add_nodes_from(task.id for task in line.tasks)
    result.add_edges_from(links(line))
    return result


def find_cycle(line: Line) -> list[str]:
    """The tasks of one precedence cycle in order, or nothing."""
    whole = graph(line)
    if nx.is_directed_acyclic_graph(whole):
        return []
    return [edge[0] for edge in nx.find_cycle(whole)]


def topological_order(line: Line, preferred: Sequence[str] = ()) -> list[str]:
    """A legal order that stays close to `preferred`, and then to the order of the task list."""
    rank = {task.id: len(preferred) + row for row, task in enumerate(line.tasks)}
    rank.update({task: place for place, task in enumerate(preferred)})
    return list(nx.lexicographical_topological_sort(graph(line), key=rank.__getitem__))


def ancestors(line: Line) -> dict[str, int]:
    """Each task's direct and indirect predecessors, as bits numbered by their rows in the task list."""
    bit = {task.id: 1 << row for row, task in enumerate(line.tasks)}
    result: dict[str, int] = {}
    for task in topological_order(line):
        result[task] = 0
        for before in line.by_id[task].predecessors:
            result[task] |= result[before] | bit[before]
    return result


def order_strength(line: Line) -> float:
    """The share of all pairs of tasks whose order is fixed."""
    pairs = len(line.tasks) * (len(line.tasks) - 1) // 2
    return sum(bits.bit_count() for bits in ancestors(line).values()) / pairs if pairs else 0.0


def redundant_links(line: Line) -> list[Link]:
    """Those that other links already imply."""
    above, row = ancestors(line), {task.id: index for index, task in enumerate(line.tasks)}
    implied = {task.id: reduce(or_, (above[other] for other in task.predecessors), 0) for task in line.tasks}
    return [(before, after) for before, after in links(line) if implied[after] >> row[before] & 1]


def cycle_closed_by(line: Line, link: Link) -> list[str]:
    """The tasks of the shortest cycle that this link would close, from its end round to its start; or nothing."""
    try:
        return nx.shortest_path(graph(line), link[1], link[0])
    except nx.NetworkXNoPath:
        return []


def relatives(line: Line, task: str) -> tuple[set[str], set[str]]:
    """Everything that must come before a task, and everything that must come after it."""
    whole = graph(line)
    return nx.ancestors(whole, task), nx.descendants(whole, task)

"""The solvers' answer for one line."""

from typing import NamedTuple

from linedesigner.analysis.fit import SOLVER_TOLERANCE


class Load(NamedTuple):
    """A station's tasks, taken from the front and from the back of what the stations before it have left."""

    front: tuple[int, ...]
    back: tuple[int, ...] = ()

    @property
    def tasks(self) -> tuple[int, ...]:
        return self.front + self.back


Plan = tuple[Load, ...]  # from the opening inwards: a load's index is its level


def limit_of(cycle_time: float) -> float:
    """The most that solvers load a station with at this cycle time."""
    return cycle_time * (1 + SOLVER_TOLERANCE)


def numbering(plan: Plan) -> list[int]:
    """A plan's levels in the order in which the product meets them."""
    return sorted(range(len(plan)), key=lambda level: level if plan[level].front else 2 * len(plan) - level)


def as_straight(plan: Plan) -> Plan:
    """A plan built from the back alone, as one built from the front."""
    return tuple(Load(load.tasks) for load in reversed(plan))

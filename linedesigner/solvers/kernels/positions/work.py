"""A line with workplaces at one cycle time, as the kernels read it."""

from typing import NamedTuple

from linedesigner.solvers.kernels.arrays import Lists, Records, record_type
from linedesigner.solvers.kernels.positions.supplies import Supplies
from linedesigner.solvers.problem.demands import Floats

TASK = record_type(
    time=float, crew=int, places=int, area=int, group=int, first=int, last=int, needs=int,
    tail=float, urgency=float, worth=float, code=int, kinds=int, able=int, wants=int,
)  # fmt: skip
ROUNDING = 1e-9


class Work(NamedTuple):
    """Precedence runs from the end at which the search starts. Times are shares of a cycle, and `amounts[task, k]` is
    a share of an operator's limit k.

    A task has its `places` as a set of bits, and `needs` counts its direct predecessors. Its `area`, and the `group`
    that one operator must do whole, are -1 if it has none. It stands from position `first` to `last`. `tail` is the
    least number of cycles from its start to the line's end. `urgency` guides a filling, `worth` ranks what is left,
    and `code` is a random number by which sets of tasks are told apart. `Wants` explains the other fields.
    """

    tasks: Records
    followers: Lists
    apart: Lists
    amounts: Floats
    supplies: Supplies

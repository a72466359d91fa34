"""What a solve returns."""

from dataclasses import dataclass
from typing import Literal

from linedesigner.analysis.figures import Evaluation
from linedesigner.model.balance import Balance, TaskRef
from linedesigner.model.design import Design
from linedesigner.rules.base.rule import Instance

Status = Literal["optimal", "feasible", "infeasible", "unknown"]


@dataclass(frozen=True)
class Obstruction:
    """Why there is no balance, the tasks concerned, and what would help."""

    message: str
    tasks: tuple[TaskRef, ...] = ()
    cycle_time: float | None = None
    rules: tuple[Instance, ...] = ()  # that conflict
    wants_parallel: bool = False


@dataclass(frozen=True)
class Result:
    """`design` is the one that was solved, with the shape and cycle time asked for and the balance stored in it."""

    status: Status
    design: Design
    evaluation: Evaluation | None
    lower_bound: float | None
    seconds: float
    nodes: int = 0
    obstruction: Obstruction | None = None
    separate_count: int | None = None  # of several lines, the stations that they need without sharing
    before: Evaluation | None = None  # the balance that the second goal started from
    quantity: str = "stations"  # what was minimised, and what `lower_bound` is of
    nearest: Evaluation | None = None  # for the window to show while no legal balance is known
    gave_up: bool = False  # the search ended with time to spare, and neither a balance nor a proof
    would_do: int | None = None  # the operators of a better balance that was found, where the saved one is kept

    @property
    def balance(self) -> Balance | None:
        return self.evaluation.balance if self.evaluation else None

    @property
    def station_count(self) -> int | None:
        return self.evaluation.station_count if self.evaluation else None

    @property
    def operator_count(self) -> int | None:
        return self.evaluation.operator_count if self.evaluation else None

    @property
    def moved(self) -> tuple[TaskRef, ...]:
        """The tasks whose operator is not the one of the running balance."""
        return (
            tuple(each.task for each in self.evaluation.changes.moved)
            if self.evaluation and self.evaluation.changes
            else ()
        )

    @property
    def moved_count(self) -> int:
        return len(self.moved)

    @property
    def message(self) -> str:
        """Why there is no balance; empty if there is one."""
        if self.obstruction:
            return self.obstruction.message
        if self.gave_up:
            return "The method found no balance, and no proof that there is none. Try another, or a wider question."
        return "" if self.evaluation else "The search stopped before it found a balance. Give it more time."

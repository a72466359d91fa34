"""A rule that a balance or a floor breaks."""

from dataclasses import dataclass

from linedesigner.model.balance import TaskRef
from linedesigner.model.design import Point


@dataclass(frozen=True)
class Violation:
    """A broken rule in plain words, with the tasks, station numbers and places on the floor concerned."""

    kind: str
    message: str
    tasks: tuple[TaskRef, ...] = ()
    stations: tuple[int, ...] = ()
    places: tuple[tuple[Point, ...], ...] = ()
    line: str = ""

    def __str__(self) -> str:
        return self.message

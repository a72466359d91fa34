"""What a what-if study returns."""

import math
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

from linedesigner.model.units import fits
from linedesigner.solvers.result import Status

Kind = Literal["absence", "training", "copies"]


@dataclass(frozen=True)
class Figure:
    """A cycle time or a number of operators: the best found, and a bound that nothing can beat.

    `value` is infinite if no balance was found. So is `lower_bound` if there is none, and `cause` then says why.
    """

    value: float = math.inf
    lower_bound: float = 0.0
    cause: str = ""

    @property
    def proved(self) -> bool:
        return fits(self.value, self.lower_bound)

    @property
    def status(self) -> Status:
        if self.value == math.inf:
            return "infeasible" if self.proved else "unknown"
        return "optimal" if self.proved else "feasible"


@dataclass(frozen=True)
class Effect:
    """The share of output lost or gained, or the operators saved. The truth lies from `least` to `most`."""

    value: float
    least: float
    most: float

    @property
    def proved(self) -> bool:
        return self.most - self.least < 1e-6


@dataclass(frozen=True)
class Case:
    """One change to the design. It has no `effect` unless balances were found both with and without the change."""

    label: str
    figure: Figure
    effect: Effect | None
    person: str | None = None
    skill: str | None = None
    equipment: str | None = None
    cost: float | None = None


@dataclass(frozen=True)
class WhatIf:
    """`base` is the design as it is. The `cases` are ranked, with the greatest effect first."""

    kind: Kind
    base: Figure
    cases: tuple[Case, ...]

    @property
    def first_proved(self) -> bool:
        """Whether the bounds show that no case has a greater effect than the first."""
        return all(self._is_ahead(self.cases[0], each) for each in self.cases[1:])

    @property
    def ranking_proved(self) -> bool:
        """Whether the bounds show that no case has a greater effect than one before it."""
        return all(self._is_ahead(*pair) for pair in pairwise(self.cases))

    def _is_ahead(self, first: Case, second: Case) -> bool:
        better, worse = (second, first) if self.kind == "absence" else (first, second)
        return fits(better.figure.value, worse.figure.lower_bound)

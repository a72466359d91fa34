"""A task's stopwatch readings, and the time that they give."""

from dataclasses import dataclass
from statistics import fmean, stdev

from linedesigner.model.balance import Record


@dataclass(frozen=True)
class TimeStudy(Record):
    """`rating` is the observed pace, where 1 is normal. `struck` indexes the readings that do not count."""

    readings: tuple[float, ...]
    rating: float = 1.0
    struck: tuple[int, ...] = ()

    @property
    def counted(self) -> list[float]:
        return [reading for index, reading in enumerate(self.readings) if index not in self.struck]

    @property
    def time(self) -> float:
        return float(f"{fmean(self.counted) * self.rating:.12g}")

    @property
    def sd(self) -> float:
        return float(f"{stdev(self.counted) * self.rating:.12g}") if len(self.counted) > 1 else 0.0

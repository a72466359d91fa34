"""Work, walking and idle time as three shares that add up, also after rounding."""

import math
from typing import NamedTuple


class Shares(NamedTuple):
    """Fractions of the operators' time."""

    work: float
    walking: float
    idle: float

    def percentages(self, decimals: int = 1) -> list[float]:
        """Rounded so that they add up to 100: the shares that lose most by rounding down are rounded up."""
        exact = [share * 100 * 10**decimals for share in self]
        steps = [math.floor(each) for each in exact]
        by_loss = sorted(range(len(steps)), key=lambda index: steps[index] - exact[index])
        for index in by_loss[: round(sum(exact)) - sum(steps)]:
            steps[index] += 1
        return [each / 10**decimals for each in steps]

    def words(self) -> list[str]:
        return [f"{each:.1f} %" for each in self.percentages()]

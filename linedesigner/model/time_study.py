"""A task's stopwatch readings, the time that they give, and how far they can be trusted."""

import math
from dataclasses import dataclass
from statistics import NormalDist, fmean, median, stdev

from linedesigner.model.balance import Record

ACCURACY = 0.05  # the share of the mean within which a study is to place it, with 95% confidence
_Z = NormalDist().inv_cdf(0.975)
_FIRST_T = (12.7062, 4.3027, 3.1824, 2.7764, 2.5706)  # where the series in `student_t` is too coarse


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
    def gives_a_time(self) -> bool:
        """Whether `time` and `sd` can be worked out. Validation says what is wrong if not."""
        return bool(self.counted) and all(0 <= each < 1e100 for each in (*self.readings, self.rating))

    @property
    def time(self) -> float:
        return float(f"{fmean(self.counted) * self.rating:.12g}")

    @property
    def sd(self) -> float:
        return float(f"{stdev(self.counted) * self.rating:.12g}") if len(self.counted) > 1 else 0.0

    @property
    def outliers(self) -> tuple[int, ...]:
        """The indexes of readings that lie more than 3.5 robust standard deviations, and 20%, from the median.

        The 20% is for a coarse watch, on which most readings are equal. Struck readings are judged too, so that
        striking one out never marks another.
        """
        if len(self.readings) < 4:
            return ()
        middle = median(self.readings)
        gaps = [abs(each - middle) for each in self.readings]
        limit = max(3.5 * 1.4826 * median(gaps), 0.2 * middle) * (1 + 1e-9)
        return tuple(index for index, gap in enumerate(gaps) if gap > limit)

    @property
    def margin(self) -> float | None:
        """Half the 95% confidence interval of the mean, as a share of it. One reading gives none."""
        return self._margin(len(self.counted), self._spread) if len(self.counted) > 1 else None

    @property
    def more_needed(self) -> int | None:
        """How many more readings, as scattered as these, would bring the margin within `ACCURACY`."""
        if (taken := len(self.counted)) < 2:
            return None
        spread = self._spread
        count = max(taken, int((_Z * spread / ACCURACY) ** 2))
        while self._margin(count, spread) > ACCURACY:
            count += 1
        return count - taken

    @property
    def _spread(self) -> float:
        return self.sd / self.time if self.time else 0.0

    @staticmethod
    def _margin(count: int, spread: float) -> float:
        return student_t(count - 1) * spread / math.sqrt(count)


def student_t(freedom: int) -> float:
    """The two-sided 95% point of Student's t, to three decimals, by Fisher's series."""
    if freedom <= len(_FIRST_T):
        return _FIRST_T[freedom - 1]
    z = _Z
    terms = (
        (z**3 + z) / 4,
        (5 * z**5 + 16 * z**3 + 3 * z) / 96,
        (3 * z**7 + 19 * z**5 + 17 * z**3 - 15 * z) / 384,
        (79 * z**9 + 776 * z**7 + 1482 * z**5 - 1920 * z**3 - 945 * z) / 92160,
    )
    return z + sum(term / freedom**power for power, term in enumerate(terms, 1))

"""Units, the tolerance of comparisons, and numbers and lists as people read them."""

import math
from collections.abc import Iterable
from typing import Literal

TimeUnit = Literal["s", "min", "h", "tmu"]
LengthUnit = Literal["m", "ft"]

SECONDS: dict[TimeUnit, float] = {"s": 1.0, "min": 60.0, "h": 3600.0, "tmu": 0.036}
METRES: dict[LengthUnit, float] = {"m": 1.0, "ft": 0.3048}
TOLERANCE = 1e-9


def fits(amount: float, limit: float) -> bool:
    """Whether `amount` is within `limit`, forgiving rounding: 0.1 + 0.2 fits in 0.3."""
    return amount <= limit * (1 + TOLERANCE)


def places(value: float, digits: int = 4) -> int:
    """The decimal places that show `value` to `digits` significant digits."""
    return max(0, digits - 1 - math.floor(math.log10(abs(value)))) if value else 0


def number(value: float, digits: int = 4) -> str:
    """A short reading of a figure, with no exponent and no trailing zeros."""
    text = f"{value:.{min(places(value, digits), 9)}f}"
    text = text.rstrip("0").rstrip(".") if "." in text else text
    return "0" if text == "-0" else text


def mean_digits(value: float) -> int:
    """For a mean over models, so that a third reads 0.333 and fits where a typed time does."""
    return 4 if value >= 1 else 3 if value >= 0.1 else 2


def column_figure(value: float, largest: float) -> str:
    """With as many decimals as suit `largest`, so that a column lines up."""
    return f"{value:.{min(places(largest, 4 if largest >= 100 else 3), 9)}f}"


def exact(value: float) -> str:
    """A number as it was typed."""
    return f"{value:.12g}"


def round_up(value: float, digits: int = 6) -> float:
    """The least number of `digits` significant digits in which `value` fits."""
    power = math.floor(math.log10(value or 1)) + 1 - digits
    return float(f"{math.ceil(value / 10**power * (1 - TOLERANCE / 10))}e{power}")


def percent(share: float) -> str:
    return f"{100 * share:.1f} %"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}" + ("" if count == 1 else "s")


def listed(names: Iterable[object], most: int = 12) -> str:
    """Names in a sentence: "1, 2 and 3"."""
    words = [str(name) for name in names]
    if len(words) > most:
        words = [*words[:most], f"{len(words) - most} more"]
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))

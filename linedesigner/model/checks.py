"""Checks of single values. Each raises `DesignError` with the place and the cause."""

import math
from collections import Counter
from collections.abc import Iterable

from linedesigner.model.design import Takt
from linedesigner.model.errors import DesignError
from linedesigner.model.time_study import TimeStudy
from linedesigner.model.units import exact

# Sums and squares of numbers within these limits stay finite and keep their precision.
LARGEST = 1e12
SMALLEST = 1e-9
MOST_TASKS, MOST_LINES, MOST_MODELS = 10_000, 200, 100
MOST_STATIONS = 100_000
MOST_MEGABYTES = 1_000_000


def check_number(value: float | None, what: str, place: str = "", *, positive: bool = False) -> None:
    """An absent value passes; any other must be finite and not negative."""
    if value is None:
        return
    check_finite(value, what, place)
    if value < 0:
        raise DesignError(f"{what} is {exact(value)}, but cannot be negative", place)
    if positive and value < SMALLEST:
        raise DesignError(f"{what} is {exact(value)}, but must be above 0 (at least {SMALLEST:g})", place)


def check_finite(value: float, what: str, place: str) -> None:
    if isinstance(value, int) and value.bit_length() > 64:  # it may be too large for a float, or to print
        raise DesignError(f"{what} is beyond the limit of {LARGEST:g}", place)
    if not hasattr(value, "__float__"):
        raise DesignError(f"{what} is {value!r:.40}, but must be a number", place)
    if not math.isfinite(value):
        raise DesignError(f"{what} is {value}, but must be a finite number", place)
    if abs(value) > LARGEST:
        raise DesignError(f"{what} is {exact(value)}, beyond the limit of {LARGEST:g}", place)


def check_count(value: float | None, what: str, least: int, most: float = LARGEST) -> None:
    """An absent value passes; any other must be a whole number from `least` to `most`."""
    if value is None:
        return
    check_number(value, what, positive=least > 0)
    if value != int(value):
        raise DesignError(f"{what} is {value}, but must be a whole number")
    if not least <= value <= most:
        raise DesignError(f"{what} is {int(value)}, but must be from {least} to {int(most):,}")


def check_choice(value: str, choices: Iterable[str], what: str, place: str = "") -> None:
    if value not in choices:
        raise DesignError(f"{what} is {value!r}, but must be one of {', '.join(choices)}", place)


def check_ids(ids: Iterable[str], noun: str, place: str) -> None:
    for name, count in Counter(ids).items():
        if not name.strip():
            raise DesignError(f"a {noun} has an empty id", place)
        if count > 1:
            raise DesignError(f"duplicate {noun} id {name}: it is used {count} times", place)


def check_takt(takt: Takt) -> None:
    check_number(takt.demand, "the demand", positive=True)
    check_number(takt.shift_minutes, "the shift", positive=True)
    check_number(takt.break_minutes, "the break time")
    if takt.break_minutes >= takt.shift_minutes:
        raise DesignError(
            f"breaks of {exact(takt.break_minutes)} min leave nothing of a shift of {exact(takt.shift_minutes)} min"
        )


def check_study(study: TimeStudy, place: str) -> None:
    for position, reading in enumerate(study.readings, 1):
        check_number(reading, f"reading {position}", place)
    check_number(study.rating, "the rating", place, positive=True)
    if study.rating > 10:
        raise DesignError(f"the rating is {100 * study.rating:g}%, but can be at most 1000%", place)
    for index in study.struck:
        if index not in range(len(study.readings)):
            raise DesignError(f"struck names reading {index}, counting from 0, but there is no such reading", place)
    if not study.counted:
        raise DesignError("a time study needs at least one reading that is not struck out", place)

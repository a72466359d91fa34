"""Which tasks the table shows, and in what order."""

import re
from collections.abc import Callable, Sequence

SortKey = tuple[tuple[float, str], ...]


def natural_key(text: str) -> SortKey:
    """Sorts runs of digits by their value, so that 2 comes before 10. Empty text has the empty key."""
    parts = re.findall(r"([0-9]+)|([^0-9]+)", text.casefold())
    return tuple((float(digits), "") if digits else (float("inf"), words) for digits, words in parts)


def number_key(text: str) -> SortKey:
    return ((float(text), ""),) if text else ()


def in_order(places: Sequence[int], key: Callable[[int], SortKey], descending: bool) -> list[int]:
    """Ties keep their order, and blanks come last in either direction."""
    keys = {place: key(place) for place in places}
    filled = sorted((place for place in places if keys[place]), key=keys.__getitem__, reverse=descending)
    return filled + [place for place in places if not keys[place]]


def matches(wanted: str, text: str) -> bool:
    """Whether every wanted word is somewhere in the text, in any case."""
    text = text.casefold()
    return all(word in text for word in wanted.casefold().split())

"""Numbers and ids as people type them."""

import re

from linedesigner.model.errors import DesignError
from linedesigner.model.validation import check_number

NUMBER = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?|[+-]?(nan|inf|infinity)", re.IGNORECASE)
THOUSANDS = re.compile(r"[1-9]\d{0,2},\d{3}")


def parse_number(text: str, what: str, place: str = "") -> float:
    """A finite number that is not negative, with a decimal point or comma."""
    text = text.strip().replace("\u2212", "-")
    if not NUMBER.fullmatch(text):
        raise DesignError(f'{what} is "{text}", which is not a number' if text else f"{what} is missing", place)
    if THOUSANDS.fullmatch(text):
        readings = f"{text.replace(',', '')} or {text.replace(',', '.')}"
        raise DesignError(f'{what} is "{text}", which could mean {readings}; write one of those', place)
    value = float(text.replace(",", "."))
    check_number(value, what, place)
    return value

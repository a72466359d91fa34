"""A station's people, equipment and amounts, in words. Loads no Qt."""

from linedesigner.model.balance import Station
from linedesigner.model.design import Design
from linedesigner.model.resources import Limit
from linedesigner.model.units import number
from linedesigner.rules.equipment import copies_at
from linedesigner.rules.limits import in_words, level_of, total_of

OVER = "over the limit"


def people_words(design: Design, station: Station) -> str:
    known = design.person_by_id
    return ", ".join(known[name].label if name in known else name for name in station.people)


def equipment_words(design: Design, station: Station) -> str:
    return ", ".join(kind + f" ×{count}" * (count > 1) for kind, count in copies_at(design, station).items())


def status_words(limit: Limit, total: float) -> str:
    """How a station's total stands, or nothing if the limit has no levels."""
    return {"red": OVER, "amber": "warning", "green": "OK", None: ""}[level_of(limit, total)]


def level_words(limit: Limit, total: float) -> str:
    """Such as "14 of 20 kg (warning)"."""
    amount = in_words(limit, total) if limit.at_most is None else f"{number(total)} of {in_words(limit, limit.at_most)}"
    status = status_words(limit, total)
    return amount + f" ({status})" * bool(status)


def resource_words(design: Design, station: Station) -> list[str]:
    """A line each for the people, the equipment and every limit, as far as the design has them."""
    named = {"Worked by": people_words(design, station), "Equipment": equipment_words(design, station)}
    lines = [f"{title}: {words}" for title, words in named.items() if words]
    return lines + [f"{each.id}: {level_words(each, total_of(design, each, station.tasks))}" for each in design.limits]

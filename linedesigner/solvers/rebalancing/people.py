"""Let people follow their stations from the running balance to a new one."""

from dataclasses import replace

from linedesigner.analysis.changes import changes
from linedesigner.analysis.people import staffed
from linedesigner.model.balance import Balance
from linedesigner.model.design import Design


def staffed_like(design: Design, old: Balance, new: Balance) -> Balance:
    """`new` with people at every station, as many as possible of whom work the one that takes their old one's place."""
    if design.people:
        heirs = _heirs(design, old, new)
        stations = (replace(each, people=heirs.get(number, ())) for number, each in enumerate(new.stations, 1))
        new = replace(new, stations=tuple(stations))
    return staffed(design, new)


def people_moved(design: Design, old: Balance, new: Balance) -> int:
    """How many of those who work `new` are new to their stations."""
    if not design.people:
        return 0
    heirs = _heirs(design, old, new)
    return sum(name not in heirs.get(number, ()) for number, each in enumerate(new.stations, 1) for name in each.people)


def _heirs(design: Design, old: Balance, new: Balance) -> dict[int, tuple[str, ...]]:
    """By the number of a new station, the people of the old one whose place it takes."""
    return {becomes: old.stations[was - 1].people for was, becomes in changes(design, old, new).successor.items()}

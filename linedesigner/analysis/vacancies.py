"""Find someone for each station that a change by hand has left empty."""

from dataclasses import replace

from linedesigner.analysis.people import staffed
from linedesigner.model.balance import Balance
from linedesigner.model.design import Design


def with_vacancies_filled(design: Design, balance: Balance) -> Balance:
    """The balance with the most suitable free person at each station that has nobody. No one else moves."""
    vacant = [index for index, station in enumerate(balance.stations) if not station.people]
    if not (design.people and vacant):
        return balance
    # Pinning those at work to their stations leaves only the free people to choose from.
    place = {name: number for number, station in enumerate(balance.stations, 1) for name in station.people}
    people = tuple(replace(each, station=place[each.id]) if each.id in place else each for each in design.people)
    chosen, stations = staffed(replace(design, people=people), balance).stations, list(balance.stations)
    for index in vacant:
        free = tuple(name for name in chosen[index].people if name not in place)
        stations[index] = replace(stations[index], people=free)
    return replace(balance, stations=tuple(stations))

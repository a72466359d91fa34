"""Choose who works each station of a balance."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from linedesigner.analysis.evaluate import evaluate_valid
from linedesigner.analysis.figures import Evaluation
from linedesigner.analysis.fit import time_needed
from linedesigner.analysis.matching import cheapest_matching
from linedesigner.analysis.mixing import mixing
from linedesigner.model.balance import Balance
from linedesigner.model.design import Design
from linedesigner.model.resources import Person
from linedesigner.model.units import TOLERANCE
from linedesigner.rules.catalogue import terms_of
from linedesigner.rules.machines import with_machine

UNABLE, LATE, REPLACED = 1e7, 1e4, 3.0  # prices; each outweighs all those after it


def staffed(design: Design, balance: Balance) -> Balance:
    """The balance with a person for each operator; with no people in the design, with none.

    The choice is legal if any is. Those who stand at a station stay if they can, and otherwise the loads are kept low.
    """
    if not design.people:
        named = any(station.people for station in balance.stations)
        return replace(balance, stations=tuple(replace(s, people=()) for s in balance.stations)) if named else balance
    evaluation, present = evaluate_valid(replace(design, running=None), balance), design.present
    seats = [index for index, each in enumerate(evaluation.stations) for _ in range(each.operators)]
    chosen: list[list[str]] = [[] for _ in balance.stations]
    if seats and present:
        prices = np.column_stack([_prices(design, evaluation, person) for person in present])
        for seat, column in zip(seats, cheapest_matching(prices[seats]), strict=True):
            chosen[seat] += [] if column is None else [present[column].id]
    stations = (replace(each, people=tuple(own)) for each, own in zip(balance.stations, chosen, strict=True))
    return replace(balance, stations=tuple(stations))


def _prices(design: Design, evaluation: Evaluation, person: Person) -> NDArray[np.float64]:
    """How badly a person suits each station."""
    stations, needs = evaluation.balance.stations, np.array(times_needed(design, evaluation, person))
    is_able = np.array([all(design.task(ref).suits(person) for ref in each.tasks) for each in stations])
    is_new = np.array([person.id not in each.people for each in stations])
    is_late = needs > evaluation.cycle_time * (1 + TOLERANCE)
    longest = max(each.needed for each in evaluation.stations) or 1.0
    prices = UNABLE * ~is_able + LATE * is_late + REPLACED * is_new + 2 * (needs / (needs + longest)) ** 6
    if person.station:
        prices += 2 * UNABLE * np.where(np.arange(1, len(stations) + 1) == person.station, -1, 1)
    return prices


def times_needed(design: Design, evaluation: Evaluation, person: Person) -> list[float]:
    """The cycle time that each station would need if this person worked it, whether or not they have the skills."""
    who, terms, balance, figures = (person.id,), terms_of(design), evaluation.balance, evaluation.stations
    loads = [each.walk + sum(design.work(ref, people=who) for ref in each.tasks) / each.cycles for each in figures]
    if terms.every_mix and design.is_mixed:
        everywhere = replace(balance, stations=tuple(replace(each, people=who) for each in balance.stations))
        mixed = mixing(design, everywhere, [(each.walk, each.cycles) for each in figures])
        loads = [max(load, float(own.max())) for load, own in zip(loads, mixed.loads, strict=True)]
    needs, extra = [], evaluation.schedule.extra_operators
    for each, load in zip(figures, loads, strict=True):
        variance = design.z and sum(design.sd(ref, who) ** 2 for ref in each.tasks) / each.cycles**2
        machines = (with_machine(design, ref, who) / (1 + extra.get(ref, 0)) for ref in each.tasks)
        needs.append(max([time_needed(load, variance, design.z) / terms.usable_share, *machines]))
    return needs

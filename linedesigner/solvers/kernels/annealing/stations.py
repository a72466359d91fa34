"""The stations of an arrangement: their loads, and by how much they break the rules."""

import math

from linedesigner.solvers.kernels.annealing.arrangement import Arrangement, Setting
from linedesigner.solvers.kernels.fit import legs_of, place
from linedesigner.solvers.kernels.jit import part, shared
from linedesigner.solvers.problem.stretch_order import ORDERED, TASKS, is_placed, order_stretch

FAULT = 0.2  # of a cycle, for a task outside its zone, or for each station that it is outside its range


@part
def station_of(state: Arrangement, task: int) -> int:
    return min(state.segment[task], len(state.segments) - 1 - state.segment[task])


@part
def number_stretches(state: Arrangement) -> None:
    """Along the flow. The innermost station's two segments are one stretch."""
    number, middle = -1, len(state.stations)
    for index in range(len(state.segments)):
        is_joined = index == middle and state.segments[index - 1]["count"] > 0
        number += state.segments[index]["count"] > 0 and not is_joined
        state.segments[index]["number"] = number


@part
def fill_totals(state: Arrangement, index: int, operators: int) -> float:
    """Returns the most that any model mix adds to the station's mean load."""
    back, size, peak = len(state.segments) - 1 - index, len(state.sequence), 0.0
    behind = (state.segments[back]["number"] - state.segments[index]["number"]) % size
    for cycle in range(size):
        earlier = cycle - behind + size * (cycle < behind)
        surplus = state.surplus[index, state.sequence[cycle]] + state.surplus[back, state.sequence[earlier]]
        state.totals[index, cycle], peak = state.stations[index]["load"] + surplus / operators, max(peak, surplus)
    return peak


@part
def measure_stations(setting: Setting, state: Arrangement) -> float:
    """Fills in the stations' figures, and returns by how much they exceed the cycle time in all; infinity if one is
    empty or interferes."""
    line, count, excess = setting.line, len(state.stations), 0.0
    start, end, fronts, backs = 0, line.whole_length, 0, 0
    if setting.by_model:
        number_stretches(state)
    for index in range(count):
        front, back, station = state.segments[index], state.segments[2 * count - 1 - index], state.stations[index]
        sides = (front["count"] > 0) + 2 * (back["count"] > 0)
        if sides == 0:
            return math.inf
        front_end, back_start = start + front["length"], end - back["length"]
        legs = legs_of(line, start, front_end, back_start, end, sides) if line.pace else 0.0
        front["start"], back["start"] = place(line, start), place(line, back_start)
        start, end, fronts, backs = front_end, back_start, fronts + (sides & 1), backs + (sides == 2)
        time, variance = (
            front["cost"] + back["cost"] + line.pace * legs,
            max(0.0, front["variance"] + back["variance"]),
        )
        operators = 1 + front["extra"] + back["extra"]
        station["number"], station["legs"] = fronts if sides & 1 else count + 1 - backs, line.pace * legs
        station["load"], station["variance"] = time, variance
        if operators > 1:
            station["load"], station["variance"] = (
                (time + (operators - 1) * setting.cycle_time) / operators,
                variance / operators**2,
            )
        if setting.by_model:
            time += fill_totals(state, index, operators) * setting.rules.peak
        excess += max(0.0, time + (line.z * math.sqrt(variance) if line.z else 0.0) - line.limit)
        if front["stride"] + back["stride"] + legs > setting.rules.walk_limit:
            excess += setting.cycle_time * ((front["stride"] + back["stride"] + legs) / setting.rules.walk_limit - 1)
    return excess


@part
def starts_in_place(setting: Setting, state: Arrangement, task: int) -> bool:
    first = last = state.segment[task]
    if station_of(state, task) == len(state.stations) - 1:
        first, last = len(state.stations) - 1, len(state.stations)
    count = 0
    for other in range(len(state.segment)):
        if first <= state.segment[other] <= last:
            state.work[TASKS, count] = other
            count += 1
    return order_stretch(setting.rules.places, state.work, count, state.segments[first]["start"]) == ORDERED


@shared
def misplacement(setting: Setting, state: Arrangement) -> float:
    """In cycles, once the stations have been measured."""
    rules, faults = setting.rules, 0
    for task in rules.watched:
        number = state.stations[station_of(state, task)]["number"]
        faults += max(0, rules.first[task] - number, number - rules.last[task])
        faults += is_placed(rules.places, task) and not starts_in_place(setting, state, task)
    return FAULT * faults


@part
def broken_groups(setting: Setting, state: Arrangement, task: int) -> int:
    line, station, faults = setting.line, station_of(state, task), 0
    for index in range(line.separate.start[task], line.separate.start[task + 1]):
        faults += station_of(state, line.separate.items[index]) == station
    for index in range(line.joined.start[task], line.joined.start[task + 1]):
        faults += station_of(state, line.joined.items[index]) != station
    return faults

"""The stations of an arrangement: their loads, and by how much they break the rules."""

import math

from linedesigner.solvers.kernels.annealing.arrangement import Arrangement, Setting
from linedesigner.solvers.kernels.fit import ON_BACK, ON_FRONT, excess_of, legs_of, place
from linedesigner.solvers.kernels.jit import part, shared
from linedesigner.solvers.problem.stretch_order import ORDERED, TASKS, is_placed, order_stretch

FAULT = 0.2  # of a cycle, for a task outside its start places, or for each station that it is outside its range


@part
def station_of(state: Arrangement, task: int) -> int:
    """The task's station, counted from the opening."""
    return min(state.segment[task], len(state.segments) - 1 - state.segment[task])


@part
def number_stretches(state: Arrangement) -> None:
    """Number the segments that hold tasks along the flow. The innermost station's two are one stretch."""
    number, middle = -1, len(state.stations)
    for index in range(len(state.segments)):
        is_joined = index == middle and state.segments[index - 1]["count"] > 0
        number += state.segments[index]["count"] > 0 and not is_joined
        state.segments[index]["number"] = number


@part
def fill_totals(state: Arrangement, index: int, operators: int) -> float:
    """Work out a station's load in each cycle of the sequence. Returns the most that any mix adds to its mean."""
    back, size, peak = len(state.segments) - 1 - index, len(state.sequence), 0.0
    behind = (state.segments[back]["number"] - state.segments[index]["number"]) % size
    for cycle in range(size):
        earlier = cycle - behind + size * (cycle < behind)
        surplus = state.surplus[index, state.sequence[cycle]] + state.surplus[back, state.sequence[earlier]]
        state.totals[index, cycle], peak = state.stations[index]["load"] + surplus / operators, max(peak, surplus)
    return peak


@part
def measure_stations(setting: Setting, state: Arrangement) -> float:
    """Fill in the stations' figures. Returns the sum of their excesses: infinite if one is empty or interferes."""
    line, count, excess = setting.line, len(state.stations), 0.0
    start, end, fronts, backs = 0, line.whole_length, 0, 0
    if setting.by_model:
        number_stretches(state)
    for index in range(count):
        front, back, station = state.segments[index], state.segments[2 * count - 1 - index], state.stations[index]
        sides = ON_FRONT * (front["count"] > 0) + ON_BACK * (back["count"] > 0)
        if sides == 0:
            return math.inf
        front_end, back_start = start + front["length"], end - back["length"]
        legs = legs_of(line, start, front_end, back_start, end, sides)
        front["start"], back["start"] = place(line, start), place(line, back_start)
        start, end, fronts, backs = front_end, back_start, fronts + (sides & ON_FRONT), backs + (sides == ON_BACK)
        cost, variance = front["cost"] + back["cost"], max(0.0, front["variance"] + back["variance"])
        time = cost + line.pace * legs
        operators = 1 + front["extra"] + back["extra"]
        station["number"], station["legs"] = fronts if sides & ON_FRONT else count + 1 - backs, line.pace * legs
        station["load"], station["variance"] = time, variance
        if operators > 1:
            station["load"], station["variance"] = (
                (time + (operators - 1) * setting.cycle_time) / operators,
                variance / operators**2,
            )
        if setting.by_model:
            cost += fill_totals(state, index, operators) * setting.rules.peak
        excess += excess_of(line, cost, variance, legs, state.used[index])
    return excess


@part
def starts_in_place(setting: Setting, state: Arrangement, task: int) -> bool:
    """Whether the task's stretch has an order in which every task keeps its start places."""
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
    """The price, in cycles, of the tasks outside their station numbers or start places. Measure the stations first."""
    rules, faults = setting.rules, 0
    for task in rules.watched:
        number = state.stations[station_of(state, task)]["number"]
        faults += max(0, rules.first[task] - number, number - rules.last[task])
        faults += is_placed(rules.places, task) and not starts_in_place(setting, state, task)
    return FAULT * faults


@part
def broken_groups(setting: Setting, state: Arrangement, task: int) -> int:
    """How many separate tasks share this task's station, and how many joined ones do not."""
    line, station, faults = setting.line, station_of(state, task), 0
    for index in range(line.separate.start[task], line.separate.start[task + 1]):
        faults += station_of(state, line.separate.items[index]) == station
    for index in range(line.joined.start[task], line.joined.start[task + 1]):
        faults += station_of(state, line.joined.items[index]) != station
    return faults

"""How good an arrangement is. Values are in cycles, so that one range of temperatures serves every design."""

import math

from linedesigner.solvers.kernels.arrangement import COMFORT, SMOOTHNESS, WALKING, Arrangement, Setting
from linedesigner.solvers.kernels.fit import legs_of
from linedesigner.solvers.kernels.jit import part, shared


@part
def measure_stations(setting: Setting, state: Arrangement) -> float:
    """Fills in the stations' figures, and returns by how much they exceed the cycle time in all; infinity if one is
    empty or interferes."""
    exact, count, excess = setting.exact, len(state.stations), 0.0
    start, end = 0, exact.whole_length
    for index in range(count):
        front, back, station = state.segments[index], state.segments[2 * count - 1 - index], state.stations[index]
        sides = (front["count"] > 0) + 2 * (back["count"] > 0)
        if sides == 0:
            return math.inf
        station["variance"] = max(0.0, front["variance"] + back["variance"])
        station["legs"] = 0.0
        if exact.pace:
            front_end, back_start = start + front["length"], end - back["length"]
            station["legs"] = exact.pace * legs_of(exact, start, front_end, back_start, end, sides)
            start, end = front_end, back_start
        station["load"] = front["cost"] + back["cost"] + station["legs"]
        reserve = exact.z * math.sqrt(station["variance"]) if exact.z else 0.0
        excess += max(0.0, station["load"] + reserve - exact.limit)
    return excess


@part
def smoothness(setting: Setting, state: Arrangement) -> float:
    largest, total = 0.0, 0.0
    for load in setting.outside:
        largest = max(largest, load)
    for index in range(len(state.stations)):
        largest = max(largest, state.stations[index]["load"])
    for load in setting.outside:
        total += (largest - load) ** 2
    for index in range(len(state.stations)):
        total += (largest - state.stations[index]["load"]) ** 2
    return math.sqrt(total)


@part
def walking(state: Arrangement) -> float:
    total = 0.0
    for index in range(len(state.stations)):
        total += state.stations[index]["legs"]
    return total


@part
def least_load(state: Arrangement) -> float:
    least = math.inf
    for index in range(len(state.stations)):
        least = min(least, state.stations[index]["load"])
    return least


@shared
def assess(setting: Setting, state: Arrangement) -> None:
    now = state.now[0]
    now["excess"] = measure_stations(setting, state) / setting.cycle_time
    if now["excess"] == math.inf:
        return
    if setting.goal in (COMFORT, SMOOTHNESS):
        value = smoothness(setting, state) + walking(state) * (setting.goal == COMFORT)
    elif setting.goal == WALKING:
        value = 4 * walking(state)
    else:
        value = least_load(state)
    now["value"] = value / setting.cycle_time

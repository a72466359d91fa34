"""How good an arrangement is. Values are in cycles, so that one range of temperatures serves every design."""

import math

from linedesigner.solvers.kernels.annealing.arrangement import (
    COMFORT,
    CONCENTRATE_IDLE,
    DEVIATION,
    IDLE_VARIANCE,
    OVERLOAD_TIME,
    SMOOTHNESS,
    STOPS,
    WALKING,
    Arrangement,
    Setting,
)
from linedesigner.solvers.kernels.annealing.stations import (
    measure_stations,
    misplacement,
)
from linedesigner.solvers.kernels.jit import part, shared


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


@part
def spread(setting: Setting, state: Arrangement) -> float:
    """√Σ (load − mean load)², the part of the idle variance that a balance can change."""
    total, squares = 0.0, 0.0
    for load in setting.outside:
        total, squares = total + load, squares + load**2
    for index in range(len(state.stations)):
        total, squares = total + state.stations[index]["load"], squares + state.stations[index]["load"] ** 2
    return math.sqrt(max(0.0, squares - total**2 / (len(setting.outside) + len(state.stations))))


@part
def stop_risk(setting: Setting, state: Arrangement) -> float:
    """A value that rises with the stop probability, on a logarithmic scale so that small ones still differ."""
    total = 1e-18
    for index in range(len(state.stations)):
        station = state.stations[index]
        if station["variance"] > 1e-18:
            late = 0.5 * math.erfc((setting.full - station["load"]) / math.sqrt(2 * station["variance"]))
            total -= math.log1p(-min(late, 0.999))
    return 0.1 * math.log(total)


@part
def imbalance(setting: Setting, state: Arrangement) -> float:
    """The models' deviation, overload time or overload count, per cycle. Time breaks ties in the count."""
    stations, size = state.totals.shape
    goal, count, time, deviation = 0.0, 0, 0.0, 0.0
    for station in range(stations):
        for cycle in range(size):
            goal += state.totals[station, cycle]
    goal /= stations * size
    for station in range(stations):
        for cycle in range(size):
            over = state.totals[station, cycle] / setting.full - 1
            count, time = count + (over > 1e-9), time + max(0.0, over)
            deviation += abs(state.totals[station, cycle] - goal)
    if setting.goal == DEVIATION:
        return deviation / setting.full / size
    return 2 * time / size if setting.goal == OVERLOAD_TIME else 0.2 * (count + time / (1 + time)) / size


@shared
def assess(setting: Setting, state: Arrangement) -> None:
    """Write the arrangement's `excess` to `state.now`, and unless that is infinite its goal's `value`."""
    now, goal = state.now[0], setting.goal
    now["excess"] = measure_stations(setting, state) / setting.cycle_time
    if now["excess"] == math.inf:
        return
    if len(setting.rules.watched):
        now["excess"] += misplacement(setting, state)
    if goal in (COMFORT, SMOOTHNESS):
        now["value"] = (smoothness(setting, state) + walking(state) * (goal == COMFORT)) / setting.full
    elif goal == WALKING:
        now["value"] = 4 * walking(state) / setting.full
    elif goal == CONCENTRATE_IDLE:
        now["value"] = least_load(state) / setting.full
    elif goal == IDLE_VARIANCE:
        now["value"] = spread(setting, state) / setting.full
    elif goal == STOPS:
        now["value"] = stop_risk(setting, state)
    else:
        now["value"] = imbalance(setting, state)

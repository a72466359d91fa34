"""Simulated annealing by transfers and trades, at a fixed number of stations.

Overloads are allowed on the way, at a price, because in a tight balance hardly any single move is legal.
"""

from linedesigner.solvers.kernels.annealing.arrangement import Arrangement, Setting
from linedesigner.solvers.kernels.annealing.goals import assess
from linedesigner.solvers.kernels.annealing.stations import broken_groups, station_of
from linedesigner.solvers.kernels.chance import draw, tolerated
from linedesigner.solvers.kernels.jit import entry, part, shared


@part
def count_task(setting: Setting, state: Arrangement, task: int, sign: int) -> None:
    """Add a task to the sums of its segment and station, or with a `sign` of −1 take it out."""
    segment, line = state.segments[state.segment[task]], setting.line
    segment["count"] += sign
    segment["length"] += sign * line.length[task]
    segment["cost"] += sign * line.cost[task]
    segment["variance"] += sign * line.variance[task]
    segment["extra"] += sign * setting.extra[task]
    for k in range(len(line.capacities)):
        state.used[station_of(state, task), k] += sign * line.amounts[task, k]
    if setting.by_model:
        for model in range(state.surplus.shape[1]):
            state.surplus[state.segment[task], model] += sign * setting.rules.surplus[task, model]


@shared
def put(setting: Setting, state: Arrangement, task: int, segment: int) -> None:
    count_task(setting, state, task, -1)
    state.segment[task] = segment
    count_task(setting, state, task, 1)


@part
def move_one(setting: Setting, state: Arrangement, task: int, segment: int) -> None:
    """Put a task in a segment, and note where it was so that the move can be undone."""
    now = state.now[0]
    if now["moves"] < len(state.moved):
        state.moved[now["moves"], 0], state.moved[now["moves"], 1] = task, state.segment[task]
        now["moves"] += 1
        put(setting, state, task, segment)


@shared
def move(setting: Setting, state: Arrangement, task: int, segment: int) -> None:
    """Move a task, and the tasks that are joined to it."""
    joined = setting.line.joined
    move_one(setting, state, task, segment)
    for index in range(joined.start[task], joined.start[task + 1]):
        if station_of(state, joined.items[index]) != station_of(state, task):
            move_one(setting, state, joined.items[index], segment)


@part
def window(setting: Setting, state: Arrangement, task: int) -> tuple[int, int]:
    """The first and the last segment that precedence allows the task."""
    first, last = 0, setting.reach - 1
    for index in range(setting.before.start[task], setting.before.start[task + 1]):
        first = max(first, state.segment[setting.before.items[index]])
    for index in range(setting.after.start[task], setting.after.start[task + 1]):
        last = min(last, state.segment[setting.after.items[index]])
    return first, last


@part
def is_allowed(setting: Setting, state: Arrangement, task: int) -> bool:
    first, last = window(setting, state, task)
    return first <= state.segment[task] <= last and not broken_groups(setting, state, task)


@part
def task_in(state: Arrangement, segment: int, but: int) -> int:
    """A random task of the segment other than `but`, or −1 if there is none."""
    count = len(state.segment)
    first = draw(state.random, count)
    for step in range(count):
        task = first + step - count * (first + step >= count)
        if state.segment[task] == segment and task != but:
            return task
    return -1


@part
def swap_levels(setting: Setting, state: Arrangement) -> None:
    """Two neighbouring stations change places in the nest, which moves nothing if they work on different arms."""
    outer, last = draw(state.random, len(state.stations) - 1), len(state.segments) - 1
    for task in range(len(state.segment)):
        if outer <= station_of(state, task) <= outer + 1:
            level = 2 * outer + 1 - station_of(state, task)
            move_one(setting, state, task, level if 2 * state.segment[task] < last else last - level)


@part
def propose(setting: Setting, state: Arrangement) -> bool:
    """Make a random move. False if it moved nothing, or broke precedence or a group; the caller then undoes it."""
    task = draw(state.random, len(state.segment))
    first, last = window(setting, state, task)
    source, target = state.segment[task], first + draw(state.random, last - first + 1)
    if setting.reach > len(state.stations) > 1 and draw(state.random, 50) == 0:
        swap_levels(setting, state)
    elif target != source:
        other = task_in(state, target, task) if draw(state.random, 2) else -1
        move(setting, state, task, target)
        if other >= 0:
            move(setting, state, other, source if draw(state.random, 4) else draw(state.random, setting.reach))
    allowed = 0
    while allowed < state.now[0]["moves"] and is_allowed(setting, state, state.moved[allowed, 0]):
        allowed += 1
    return 0 < allowed == state.now[0]["moves"]


@part
def recount(setting: Setting, state: Arrangement) -> None:
    """Add up all segments afresh, so that rounding does not build up."""
    for index in range(len(state.segments)):
        segment = state.segments[index]
        segment["count"], segment["length"], segment["cost"], segment["variance"] = 0, 0, 0.0, 0.0
        segment["extra"] = 0
        for model in range(state.surplus.shape[1]):
            state.surplus[index, model] = 0.0
    for station in range(len(state.stations)):
        for k in range(state.used.shape[1]):
            state.used[station, k] = 0.0
    for task in range(len(state.segment)):
        count_task(setting, state, task, 1)


@part
def keep_if_best(state: Arrangement) -> None:
    now = state.now[0]
    if now["excess"] == 0 and now["value"] < now["best"] - 1e-12:
        now["best"] = now["value"]
        for task in range(len(state.segment)):
            state.best[task] = state.segment[task]
        for index in range(len(state.sequence)):
            state.best_sequence[index] = state.sequence[index]


@part
def swap_units(state: Arrangement, one: int, other: int) -> None:
    state.sequence[one], state.sequence[other] = state.sequence[other], state.sequence[one]


@entry
def anneal(setting: Setting, state: Arrangement, steps: int) -> None:
    """Try `steps` moves, and keep the best legal arrangement that they meet in `state.best`."""
    now = state.now[0]
    recount(setting, state)
    assess(setting, state)
    keep_if_best(state)
    now["energy"] = now["value"] + now["penalty"] * now["excess"]
    for _ in range(steps):
        now["heat"] *= now["cooling"]
        one = other = now["moves"] = 0
        if setting.resequences and draw(state.random, 8) == 0:
            one, other = draw(state.random, len(state.sequence)), draw(state.random, len(state.sequence))
            swap_units(state, one, other)
        if state.sequence[one] != state.sequence[other] or propose(setting, state):
            assess(setting, state)
            keep_if_best(state)
            energy = now["value"] + now["penalty"] * now["excess"]
            if energy <= now["energy"] or energy - now["energy"] < tolerated(state.random, now["heat"]):
                now["energy"] = energy
                continue
        swap_units(state, one, other)
        for index in range(now["moves"] - 1, -1, -1):
            put(setting, state, state.moved[index, 0], state.moved[index, 1])

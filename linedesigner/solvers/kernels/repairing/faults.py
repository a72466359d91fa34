"""How far one level of a draft is from being a legal station, in cycles."""

import math

from linedesigner.solvers.kernels.fit import ON_BACK, ON_FRONT, excess_of, legs_of, place, time_needed
from linedesigner.solvers.kernels.jit import part, shared
from linedesigner.solvers.kernels.repairing.draft import FAULT, NONE, Draft, Setting
from linedesigner.solvers.kernels.repairing.equipment import clutter
from linedesigner.solvers.kernels.repairing.people import displaced_people, effort_of, gather_crew, missing_people
from linedesigner.solvers.kernels.repairing.segments import level_of, opposite
from linedesigner.solvers.problem.stretch_order import ORDERED, TASKS, order_stretch

LEAST_FAULT = 0.004  # added to any overload, so that the search prefers few overloads to many tiny ones
MISSING = 4  # broken rules that a pinned person counts for, since the tasks should move rather than they


@part
def broken_groups(setting: Setting, draft: Draft, task: int, level: int) -> float:
    """A joined task elsewhere counts for more the further off it is, which leads the two towards each other."""
    line, count = setting.line, 0.0
    for index in range(line.separate.start[task], line.separate.start[task + 1]):
        count += level_of(draft, draft.segment[line.separate.items[index]]) == level
    for index in range(line.joined.start[task], line.joined.start[task + 1]):
        distance = abs(level_of(draft, draft.segment[line.joined.items[index]]) - level)
        count += 0.7 + 0.3 * distance if distance else 0.0
    return count


@shared
def has_no_order(setting: Setting, draft: Draft, index: int) -> bool:
    """Whether no order of a segment's tasks gives each of them its start place."""
    task, count = draft.segments[index]["first"], 0
    while task != NONE:
        slot = count
        while slot and draft.work[TASKS, slot - 1] > task:
            draft.work[TASKS, slot] = draft.work[TASKS, slot - 1]
            slot -= 1
        draft.work[TASKS, slot], task, count = task, draft.links[task, 1], count + 1
    start = place(setting.line, draft.segments[index]["start"])
    return order_stretch(setting.rules.places, draft.work, count, start) != ORDERED


@part
def misplacement(setting: Setting, draft: Draft, index: int) -> float:
    """The fault of a segment's tasks that cannot start where they must. It grows with their distance from there."""
    line, places, segment = setting.line, setting.rules.places, draft.segments[index]
    start, end = place(line, segment["start"]), place(line, segment["start"] + segment["length"])
    task, fault, is_tight = segment["first"], 0.0, False
    while task != NONE:
        last_start = end - places.length[task]
        distance = max(places.earliest[task] - last_start, start - places.latest[task])
        if distance > 0:
            fault += FAULT * (0.5 + distance * len(draft.levels) / (line.unit * line.whole_length))
        is_tight |= start < places.earliest[task] or last_start > places.latest[task]
        task = draft.links[task, 1]
    return FAULT * 0.5 if is_tight and not fault and has_no_order(setting, draft, index) else fault


@part
def worst_surplus(setting: Setting, draft: Draft, level: int) -> float:
    """The most that a mix of models adds to the level's mean load."""
    size, worst = len(setting.sequence), 0.0
    behind = (draft.segments[opposite(draft, level)]["stretch"] - draft.segments[level]["stretch"]) % size
    for cycle in range(size):
        earlier = cycle - behind + size * (cycle < behind)
        worst = max(worst, draft.surplus[0, setting.sequence[cycle]] + draft.surplus[1, setting.sequence[earlier]])
    return worst


@part
def shape_fault(setting: Setting, draft: Draft, level: int) -> float:
    """The fault of a level that is empty, or whose front is not as its number needs it."""
    fronts, backs = draft.segments[level]["count"], draft.segments[opposite(draft, level)]["count"]
    if setting.is_numbered and draft.levels[level]["back_only"]:
        return FAULT * (fronts + (backs == 0))
    return FAULT * (fronts == 0 and (setting.is_numbered or backs == 0))


@shared
def score_level(setting: Setting, draft: Draft, level: int) -> None:
    """Fill in `draft.trials[level]`."""
    line, rules, number = setting.line, setting.rules, draft.levels[level]["number"]
    front, back = draft.segments[level], draft.segments[opposite(draft, level)]
    cost, variance, price, broken, fault = 0.0, 0.0, 0.0, 0.0, shape_fault(setting, draft, level)
    crew, delays = gather_crew(setting, draft, level) if setting.resources.is_staffed else 0, 0.0
    for k in range(len(draft.used)):
        draft.used[k] = 0.0
    for side in range(2):
        index = opposite(draft, level) if side else level
        task, models = draft.segments[index]["first"], draft.surplus.shape[1] * rules.peak
        for model in range(models):
            draft.surplus[side, model] = 0.0
        while task != NONE:
            delay, factor, barred = effort_of(setting, draft, task, crew) if crew else (0.0, 1.0, 0)
            cost, variance = cost + line.cost[task] + delay, variance + line.variance[task] * factor * factor
            delays, broken = delays + delay, broken + barred
            price += setting.price[task] * (setting.home[task] != number)
            broken += broken_groups(setting, draft, task, level)
            broken += max(0, rules.first[task] - number, number - rules.last[task])
            for k in range(len(draft.used)):
                draft.used[k] += line.amounts[task, k]
            for model in range(models):
                draft.surplus[side, model] += rules.surplus[task, model] * factor
            task = draft.links[task, 1]
        if setting.is_spatial:
            fault += misplacement(setting, draft, index)
    if setting.resources.has_pins:
        broken += MISSING * missing_people(setting, draft, level, crew)
    if len(draft.kinds) > setting.resources.per_station:
        fault += clutter(setting, draft, level)
    sides = ON_FRONT * (front["count"] > 0) + ON_BACK * (back["count"] > 0)
    start, back_start = front["start"], back["start"]
    legs = legs_of(line, start, start + front["length"], back_start, back_start + back["length"], sides)
    if legs == math.inf:
        legs, broken = 0.0, broken + 1 + min(front["count"], back["count"])
    busiest = cost + (worst_surplus(setting, draft, level) if rules.peak else 0.0)
    excess, needed = excess_of(line, busiest, variance, legs, draft.used), time_needed(line, busiest, variance, legs)
    trial = draft.trials[level]
    trial["fault"] = fault + FAULT * broken + (excess / line.limit + LEAST_FAULT if excess else 0.0)
    trial["load"], trial["beyond"], trial["cost"] = needed / line.limit, needed - cost, price
    trial["displaced"] = displaced_people(setting, draft, level, crew)

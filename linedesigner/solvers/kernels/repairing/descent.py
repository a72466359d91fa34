"""Annealing that looks mostly at the faulty levels, and weighs a fault more the longer that it lasts."""

from linedesigner.solvers.kernels.arrays import Records
from linedesigner.solvers.kernels.chance import draw, tolerated
from linedesigner.solvers.kernels.jit import entry, part, shared
from linedesigner.solvers.kernels.repairing.draft import Draft, Setting
from linedesigner.solvers.kernels.repairing.equipment import keep_shortage, shortage_change
from linedesigner.solvers.kernels.repairing.faults import score_level
from linedesigner.solvers.kernels.repairing.moves import swap_levels, turn_level, undo, vary
from linedesigner.solvers.kernels.repairing.segments import (
    clear_marks,
    lay_out,
    level_of,
    mark,
    number_levels,
    opposite,
    rebuild,
)

WEIGHING_PERIOD = 256  # steps
WEIGHT_KEPT = 0.998  # at each weighing
DISPLACEMENT = 0.015  # in cycles of fault, for a person who leaves their old station


@part
def energy(draft: Draft, scores: Records, level: int) -> float:
    now, score = draft.now[0], scores[level]
    weighted = now["penalty"] * draft.levels[level]["weight"] * score["fault"]
    return weighted + now["spread"] * score["load"] ** 2 + score["cost"] + DISPLACEMENT * score["displaced"]


@part
def chosen_level(draft: Draft) -> int:
    """Mostly a faulty level or one close to it, and otherwise any between the first and the last."""
    now, count, choice = draft.now[0], len(draft.levels), draw(draft.random, 8)
    if choice < 2 or not now["faulty"]:
        return now["first_level"] + draw(draft.random, now["last_level"] - now["first_level"] + 1)
    level = draw(draft.random, count)
    while not draft.scores[level]["fault"]:
        level = level + 1 if level + 1 < count else 0
    return level if choice < 6 else min(count - 1, max(0, level + draw(draft.random, 7) - 3))


@part
def is_plainly_worse(setting: Setting, draft: Draft, threshold: float) -> bool:
    """A quick guess from the tasks' costs alone, which spares most moves on trial their scoring."""
    change, limit = 0.0, setting.line.limit
    for index in range(draft.now[0]["marks"]):
        level = draft.marked[index]
        score, cost = (
            draft.scores[level],
            draft.segments[level]["cost"] + draft.segments[opposite(draft, level)]["cost"],
        )
        fault = max(0.0, (cost + 0.7 * score["beyond"]) / limit - 1)
        change += draft.now[0]["penalty"] * draft.levels[level]["weight"] * (fault - score["fault"]) - score["cost"]
        change -= DISPLACEMENT * score["displaced"]
    return change > threshold + 0.02 * draft.now[0]["spread"]


@part
def span_of_moves(draft: Draft) -> tuple[int, int]:
    """The first and the last segment that the moves on trial touch."""
    first, last = len(draft.segments) - 1, 0
    for index in range(draft.now[0]["moves"]):
        source, target = draft.moved[index, 1], draft.segment[draft.moved[index, 0]]
        first, last = min(first, source, target), max(last, source, target)
    return first, last


@part
def mark_bystanders(setting: Setting, draft: Draft, first: int, last: int, is_restacked: bool) -> None:
    """Mark the levels whose tasks stay, but that now stand elsewhere or hold other units."""
    if setting.is_spatial and first < last:
        for index in range(first + 1, last):
            mark(draft, level_of(draft, index))
    if is_restacked and setting.rules.peak and setting.is_u:
        for level in range(max(level_of(draft, first), level_of(draft, last))):
            mark(draft, level)


@shared
def keep(draft: Draft) -> None:
    """Make the trial scores of the marked levels the real ones, and remember the draft if it is the best so far."""
    now = draft.now[0]
    for index in range(now["marks"]):
        score, trial = draft.scores[draft.marked[index]], draft.trials[draft.marked[index]]
        now["faulty"] += int(trial["fault"] > 0) - int(score["fault"] > 0)
        now["fault"] += trial["fault"] - score["fault"]
        now["cost"] += trial["cost"] - score["cost"]
        score["fault"], score["load"] = trial["fault"], trial["load"]
        score["beyond"], score["cost"] = trial["beyond"], trial["cost"]
        score["displaced"] = trial["displaced"]
    keep_shortage(draft)
    if not (now["faulty"] or now["shortage"]) and now["cost"] < now["best_cost"] - 1e-9:
        now["best_cost"] = now["cost"]
        for task in range(len(draft.segment)):
            draft.best[task] = draft.segment[task]
        for seat in range(len(draft.seats)):
            draft.seats[seat]["best"] = draft.seats[seat]["person"]
    if now["fault"] + now["shortage"] < 0.95 * now["least_fault"] - 1e-9:
        now["least_fault"] = now["fault"] + now["shortage"]
        for task in range(len(draft.segment)):
            draft.nearest[task] = draft.segment[task]


@part
def is_accepted(setting: Setting, draft: Draft, threshold: float) -> bool:
    change = 0.0
    for index in range(draft.now[0]["marks"]):
        level = draft.marked[index]
        score_level(setting, draft, level)
        change += energy(draft, draft.trials, level) - energy(draft, draft.scores, level)
    return change <= threshold


@part
def step(setting: Setting, draft: Draft) -> None:
    now, level, last_level = draft.now[0], chosen_level(draft), len(draft.levels) - 1
    inner, choice = min(level + 1, last_level), draw(draft.random, 128) if setting.is_u and level < last_level else 128
    kinds, is_renumbered = (draft.levels[level]["back_only"], draft.levels[inner]["back_only"]), False
    now["moves"], now["swaps"] = 0, 0
    if choice < 4:
        is_possible, is_renumbered = swap_levels(setting, draft, level), setting.is_numbered
    elif choice == 4 and setting.is_numbered:
        is_possible, is_renumbered = turn_level(setting, draft, level), True
    else:
        is_possible = vary(setting, draft, level)
    threshold = tolerated(draft.random, now["heat"]) - shortage_change(draft) if is_possible else 0.0
    if is_possible and not is_plainly_worse(setting, draft, threshold):
        first, last = span_of_moves(draft)
        mark_bystanders(setting, draft, first, last, lay_out(draft, first, last))
        if is_renumbered:
            number_levels(draft.levels)
            for other in range(inner, last_level + 1 if choice == 4 or inner == last_level else inner):
                mark(draft, other)
        if is_accepted(setting, draft, threshold):
            keep(draft)
            clear_marks(draft)
            return
    else:
        first, last, is_renumbered = len(draft.segments), 0, False
    undo(setting, draft)
    lay_out(draft, first, last)
    draft.levels[level]["back_only"], draft.levels[inner]["back_only"] = kinds
    if is_renumbered:
        number_levels(draft.levels)
    clear_marks(draft)


@part
def reweigh(draft: Draft) -> None:
    for level in range(len(draft.levels)):
        gain = draft.now[0]["escalation"] * (draft.scores[level]["fault"] > 0)
        draft.levels[level]["weight"] = 1 + (draft.levels[level]["weight"] - 1) * WEIGHT_KEPT + gain
    for kind in range(len(draft.kinds)):
        gain = draft.now[0]["escalation"] * (draft.kinds[kind]["fault"] > 0)
        draft.kinds[kind]["weight"] = 1 + (draft.kinds[kind]["weight"] - 1) * WEIGHT_KEPT + gain


@entry
def descend(setting: Setting, draft: Draft, steps: int, enough: float) -> None:
    """Take this many steps from `draft.segment`, or fewer if a legal balance that costs at most `enough` is met."""
    now = draft.now[0]
    rebuild(setting, draft)
    now["faulty"], now["fault"], now["cost"] = 0, 0.0, 0.0
    for level in range(len(draft.levels)):
        draft.scores[level]["fault"], draft.scores[level]["cost"] = 0.0, 0.0
        score_level(setting, draft, level)
        mark(draft, level)
    keep(draft)
    clear_marks(draft)
    for _ in range(steps):
        if now["best_cost"] <= enough:
            return
        now["heat"] *= now["cooling"]
        now["steps"] += 1
        if now["steps"] % WEIGHING_PERIOD == 0:
            reweigh(draft)
        step(setting, draft)

"""The equipment of a draft. Too many kinds are a level's fault, and too few copies are the whole line's.

Either fault grows with the tasks that must move to mend it, which leads the last users of a copy away from it.
"""

from linedesigner.solvers.kernels.chance import draw
from linedesigner.solvers.kernels.jit import part
from linedesigner.solvers.kernels.repairing.draft import FAULT, NONE, Draft, Setting


@part
def sharers(draft: Draft, segment: int, kind: int) -> int:
    """The tasks that use the copy of a kind which serves a segment."""
    across = draft.users[len(draft.segments) - 1 - segment, kind]
    return int(draft.users[segment, kind] + across * draft.kinds[kind]["is_portable"])


@part
def count_user(setting: Setting, draft: Draft, task: int, segment: int, change: int) -> None:
    """Note that a task enters a segment, or with a `change` of −1 that it leaves."""
    needs, most = setting.resources.needs, draft.copies.shape[1] - 1
    for index in range(needs.start[task], needs.start[task + 1]):
        kind = needs.items[index]
        before = sharers(draft, segment, kind)
        draft.users[segment, kind] += change
        draft.kinds[kind]["taken"] += int(before + change > 0) - int(before > 0)
        draft.copies[kind, min(most, before)] -= 1
        draft.copies[kind, min(most, before + change)] += 1


@part
def forget_users(draft: Draft) -> None:
    for kind in range(len(draft.kinds)):
        draft.kinds[kind]["taken"] = 0
        for segment in range(len(draft.segments)):
            draft.users[segment, kind] = 0
        for users in range(draft.copies.shape[1]):
            draft.copies[kind, users] = 0


@part
def shortage_of(draft: Draft, kind: int) -> float:
    """The fault of the copies that a kind lacks, taken to be those with the fewest users."""
    lacking, fault, users = draft.kinds[kind]["taken"] - draft.kinds[kind]["copies"], 0.0, 1
    while lacking > 0:
        count = min(lacking, draft.copies[kind, users])
        fault, lacking, users = fault + FAULT * count * (1 + users) / 2, lacking - count, users + 1
    return fault


@part
def shortage_change(draft: Draft) -> float:
    """The energy that the moves on trial add through the copies."""
    change = 0.0
    for kind in range(len(draft.kinds)):
        change += draft.kinds[kind]["weight"] * (shortage_of(draft, kind) - draft.kinds[kind]["fault"])
    return float(draft.now[0]["penalty"] * change)


@part
def keep_shortage(draft: Draft) -> None:
    draft.now[0]["shortage"] = 0.0
    for kind in range(len(draft.kinds)):
        draft.kinds[kind]["fault"] = shortage_of(draft, kind)
        draft.now[0]["shortage"] += draft.kinds[kind]["fault"]


@part
def clutter(setting: Setting, draft: Draft, level: int) -> float:
    """The fault of a level that uses too many kinds."""
    count, fewest = 0, len(draft.segment)
    for kind in range(len(draft.kinds)):
        users = draft.users[level, kind] + draft.users[len(draft.segments) - 1 - level, kind]
        if users:
            count, fewest = count + 1, min(fewest, users)
    over = count - setting.resources.per_station
    return FAULT * (over + (fewest - 1) / 2) if over > 0 else 0.0


@part
def lone_user(setting: Setting, draft: Draft) -> int:
    """A task that needs a kind which lacks copies, and shares its own with few; NONE if a short look finds none."""
    needs, chosen, fewest, looks = setting.resources.needs, NONE, len(draft.segment) + 1, 0
    for _ in range(len(draft.segment)):
        task = draw(draft.random, len(draft.segment))
        for index in range(needs.start[task], needs.start[task + 1]):
            if draft.kinds[needs.items[index]]["fault"]:
                users, looks = sharers(draft, draft.segment[task], needs.items[index]), looks + 1
                if users < fewest:
                    chosen, fewest = task, users
        if looks >= 3 or fewest == 1:
            break
    return chosen


@part
def next_copy(setting: Setting, draft: Draft, task: int) -> int:
    """The nearest segment, up or down the track, with a copy of one of a task's kinds; NONE if there is none."""
    needs, way = setting.resources.needs, 2 * draw(draft.random, 2) - 1
    kind = needs.items[needs.start[task] + draw(draft.random, needs.start[task + 1] - needs.start[task])]
    segment, reach = draft.segment[task] + way, len(draft.levels) * (1 + setting.is_u)
    while 0 <= segment < reach:
        if sharers(draft, segment, kind):
            return int(segment)
        segment += way
    return NONE

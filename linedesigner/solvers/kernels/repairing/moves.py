"""Random changes to a draft. Each keeps precedence, by dragging along the tasks that stand in its way."""

from linedesigner.solvers.kernels.chance import draw
from linedesigner.solvers.kernels.jit import part, shared
from linedesigner.solvers.kernels.repairing.draft import NONE, Draft, Setting
from linedesigner.solvers.kernels.repairing.equipment import lone_user, next_copy
from linedesigner.solvers.kernels.repairing.people import reseat, swap_people, unswap_people
from linedesigner.solvers.kernels.repairing.segments import level_of, link, mark, opposite, unlink

MOST_DRAGGED = 6


@shared
def move_one(setting: Setting, draft: Draft, task: int, target: int) -> None:
    now, source = draft.now[0], draft.segment[task]
    draft.moved[now["moves"], 0], draft.moved[now["moves"], 1] = task, source
    now["moves"] += 1
    unlink(setting, draft, task)
    link(setting, draft, task, target)
    mark(draft, level_of(draft, source))
    mark(draft, level_of(draft, target))
    for index in range(setting.line.joined.start[task], setting.line.joined.start[task + 1]):
        mark(draft, level_of(draft, draft.segment[setting.line.joined.items[index]]))


@part
def undo(setting: Setting, draft: Draft) -> None:
    unswap_people(draft)
    for index in range(draft.now[0]["moves"] - 1, -1, -1):
        unlink(setting, draft, draft.moved[index, 0])
        link(setting, draft, draft.moved[index, 0], draft.moved[index, 1])


@part
def usable(draft: Draft, segment: int) -> int:
    """The segment, or the innermost front in place of the innermost back."""
    return segment - (segment == len(draft.levels))


@shared
def drag(setting: Setting, draft: Draft, task: int, target: int) -> bool:
    """Move a task with its segment's tasks that are joined to it, and those that precedence pushes ahead of it. False
    if they are many."""
    now, joined = draft.now[0], setting.line.joined
    done = now["moves"]
    most = done + MOST_DRAGGED + joined.start[task + 1] - joined.start[task]
    if done + len(draft.segment) > len(draft.moved):
        return False
    move_one(setting, draft, task, target)
    while done < now["moves"] <= most:
        task, source = draft.moved[done, 0], draft.moved[done, 1]
        others = setting.after if target > source else setting.before
        for index in range(others.start[task], others.start[task + 1]):
            if (draft.segment[others.items[index]] - target) * (source - target) > 0:
                move_one(setting, draft, others.items[index], target)
        for index in range(joined.start[task], joined.start[task + 1]):
            if draft.segment[joined.items[index]] == source != target and source != opposite(draft, target):
                move_one(setting, draft, joined.items[index], target)
        done += 1
    return now["moves"] <= most


@shared
def shift(setting: Setting, draft: Draft, task: int, target: int) -> bool:
    """Drag a task. Its joined tasks on the other arm follow it to the same level, and stay on their own arm."""
    joined, across = setting.line.joined, opposite(draft, draft.segment[task])
    if not drag(setting, draft, task, target):
        return False
    for index in range(joined.start[task], joined.start[task + 1]):
        other = joined.items[index]
        is_left_behind = draft.segment[other] == across and level_of(draft, across) != level_of(draft, target)
        if is_left_behind and not drag(setting, draft, other, usable(draft, opposite(draft, target))):
            return False
    return True


@shared
def task_at(draft: Draft, level: int) -> int:
    """One of a level's tasks at random; NONE if it has none."""
    front, back = draft.segments[level], draft.segments[opposite(draft, level)]
    index = draw(draft.random, front["count"] + back["count"])
    task = front["first"] if index < front["count"] else back["first"]
    for _ in range(index - front["count"] * (index >= front["count"])):
        task = draft.links[task, 1]
    return task


@part
def window(setting: Setting, draft: Draft, task: int) -> tuple[int, int]:
    """The first and the last segment that a task can go to without dragging another."""
    first, last = 0, len(draft.levels) * (1 + setting.is_u) - 1
    for index in range(setting.before.start[task], setting.before.start[task + 1]):
        first = max(first, draft.segment[setting.before.items[index]])
    for index in range(setting.after.start[task], setting.after.start[task + 1]):
        last = min(last, draft.segment[setting.after.items[index]])
    return first, last


@shared
def segment_at(setting: Setting, draft: Draft, task: int, level: int) -> int:
    """The segment of a level that is nearest to where precedence lets a task go."""
    if not setting.is_u or level == len(draft.levels) - 1:
        return level
    first, last = window(setting, draft, task)
    back = opposite(draft, level)
    to_front, to_back = max(0, first - level, level - last), max(0, first - back, back - last)
    if setting.is_numbered and draft.levels[level]["back_only"]:
        return back
    return level if to_front < to_back or (to_front == to_back and draw(draft.random, 2)) else back


@part
def destination(setting: Setting, draft: Draft, task: int) -> int:
    """Mostly a segment nearby; sometimes any that precedence allows, the task's old station, or one that has its
    equipment."""
    needs = setting.resources.needs
    if len(draft.kinds) and needs.start[task] < needs.start[task + 1] and draw(draft.random, 3) == 0:
        segment = next_copy(setting, draft, task)
        if segment != NONE:
            return usable(draft, segment)
    choice, reach = draw(draft.random, 8), len(draft.levels) * (1 + setting.is_u)
    if choice < 2 and setting.home[task]:
        for level in range(len(draft.levels)):
            if draft.levels[level]["number"] == setting.home[task] and level != level_of(draft, draft.segment[task]):
                return segment_at(setting, draft, task, level)
    if choice < 5:
        step = (1 + draw(draft.random, 1 + draw(draft.random, 4))) * (2 * draw(draft.random, 2) - 1)
        return usable(draft, min(reach - 1, max(0, draft.segment[task] + step)))
    first, last = window(setting, draft, task)
    return usable(draft, first + draw(draft.random, last - first + 1))


@part
def trade(setting: Setting, draft: Draft, level: int) -> bool:
    """Send one of a level's tasks elsewhere, and perhaps take one or two from there in return. While copies of
    equipment are lacking, the task is often one of their users instead, wherever it stands."""
    is_short = draft.now[0]["shortage"] > 0 and draw(draft.random, 4) == 0
    task = lone_user(setting, draft) if is_short else task_at(draft, level)
    if task == NONE:
        return False
    level, target = level_of(draft, draft.segment[task]), destination(setting, draft, task)
    other_level, choice = level_of(draft, target), draw(draft.random, 8)
    if target == draft.segment[task]:
        return False
    one = task_at(draft, other_level) if choice >= 2 and other_level != level else NONE
    two = task_at(draft, other_level) if choice == 7 and one != NONE else NONE
    if not shift(setting, draft, task, target):
        return False
    if one != NONE and not shift(setting, draft, one, segment_at(setting, draft, one, level)):
        return False
    return two in (NONE, one) or shift(setting, draft, two, segment_at(setting, draft, two, level))


@part
def vary(setting: Setting, draft: Draft, level: int) -> bool:
    """Trade tasks, or give the level another person, or trade and then give one to either of the two levels."""
    choice = draw(draft.random, 12) if setting.resources.is_staffed else 2
    if choice != 0:
        if not trade(setting, draft, level):
            return False
        if choice != 1:
            return True
        level = draft.marked[draw(draft.random, min(2, draft.now[0]["marks"]))]
    reseat(setting, draft, level)
    return True


@part
def swap_levels(setting: Setting, draft: Draft, outer: int) -> bool:
    """A level and the next one inside it change places in the nest. False if that breaks precedence."""
    now, inner = draft.now[0], outer + 1
    for index in (outer, inner, opposite(draft, inner), opposite(draft, outer)):
        task = draft.segments[index]["first"]
        while task != NONE:  # listed first, because moving changes the lists
            draft.moved[now["moves"], 0], task = task, draft.links[task, 1]
            now["moves"] += 1
    count, now["moves"] = now["moves"], 0
    goes_back = inner == len(draft.levels) - 1 and draw(draft.random, 2) == 1
    for index in range(count):
        task = draft.moved[index, 0]
        source = draft.segment[task]
        level = outer + inner - level_of(draft, source)
        is_back = source > inner or (goes_back and source == inner)
        move_one(setting, draft, task, usable(draft, opposite(draft, level) if is_back else level))
    if setting.resources.is_staffed and not (setting.resources.has_pins and draw(draft.random, 2)):
        swap_people(draft, outer, inner)
    kind = draft.levels[outer]["back_only"]
    draft.levels[outer]["back_only"] = draft.levels[inner]["back_only"] | goes_back
    draft.levels[inner]["back_only"] = kind * (inner < len(draft.levels) - 1)
    for index in range(count):
        first, last = window(setting, draft, draft.moved[index, 0])
        if not first <= draft.segment[draft.moved[index, 0]] <= last:
            return False
    return True


@part
def turn_level(setting: Setting, draft: Draft, level: int) -> bool:
    """Make a level back-only, by moving its front across; or let one that is back-only have a front."""
    draft.levels[level]["back_only"] ^= 1
    mark(draft, level)
    task = draft.segments[level]["first"] if draft.levels[level]["back_only"] else task_at(draft, level)
    target = opposite(draft, level) if draft.levels[level]["back_only"] else level
    return task == NONE or shift(setting, draft, task, target)

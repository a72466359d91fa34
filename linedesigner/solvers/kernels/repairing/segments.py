"""The bookkeeping of a draft: which tasks each segment has, where it stands, and which levels a move affects."""

from linedesigner.solvers.kernels.arrays import Records
from linedesigner.solvers.kernels.jit import part, shared
from linedesigner.solvers.kernels.repairing.draft import NONE, Draft, Setting
from linedesigner.solvers.kernels.repairing.equipment import count_user, forget_users


@part
def level_of(draft: Draft, segment: int) -> int:
    return min(segment, len(draft.segments) - 1 - segment)


@part
def opposite(draft: Draft, segment: int) -> int:
    """The other segment of the same level."""
    return len(draft.segments) - 1 - segment


@part
def link(setting: Setting, draft: Draft, task: int, index: int) -> None:
    segment = draft.segments[index]
    draft.segment[task], draft.links[task, 0], draft.links[task, 1] = index, NONE, segment["first"]
    if segment["first"] != NONE:
        draft.links[segment["first"], 0] = task
    segment["first"] = task
    segment["count"] += 1
    segment["cost"] += setting.line.cost[task]
    segment["length"] += setting.line.length[task]
    if len(draft.kinds):
        count_user(setting, draft, task, index, 1)


@part
def unlink(setting: Setting, draft: Draft, task: int) -> None:
    segment, before, after = draft.segments[draft.segment[task]], draft.links[task, 0], draft.links[task, 1]
    if before == NONE:
        segment["first"] = after
    else:
        draft.links[before, 1] = after
    if after != NONE:
        draft.links[after, 0] = before
    segment["count"] -= 1
    segment["cost"] -= setting.line.cost[task]
    segment["length"] -= setting.line.length[task]
    if len(draft.kinds):
        count_user(setting, draft, task, draft.segment[task], -1)


@part
def mark(draft: Draft, level: int) -> None:
    """Note that a level must be scored again."""
    if not draft.levels[level]["is_marked"]:
        draft.levels[level]["is_marked"] = 1
        draft.marked[draft.now[0]["marks"]] = level
        draft.now[0]["marks"] += 1


@part
def clear_marks(draft: Draft) -> None:
    for index in range(draft.now[0]["marks"]):
        draft.levels[draft.marked[index]]["is_marked"] = 0
    draft.now[0]["marks"] = 0


@shared
def number_levels(levels: Records) -> None:
    """Number the stations as the product meets them: those with a front inwards, and then the others outwards."""
    fronts, backs = 0, 0
    for level in range(len(levels)):
        backs += levels[level]["back_only"]
        fronts += 1 - levels[level]["back_only"]
        levels[level]["number"] = len(levels) + 1 - backs if levels[level]["back_only"] else fronts


@part
def lay_out(draft: Draft, first: int, last: int) -> bool:
    """Work out where the segments after `first` stand, when tasks have moved between `first` and `last`. Returns
    whether a stretch has come or gone, which changes the units that crossovers hold."""
    has_changed = False
    for index in range(first + 1, len(draft.segments)):
        before, segment = draft.segments[index - 1], draft.segments[index]
        stretch = before["stretch"] + (before["count"] > 0)
        if index > last and stretch == segment["stretch"]:
            break
        has_changed |= stretch != segment["stretch"]
        segment["start"], segment["stretch"] = before["start"] + before["length"], stretch
    return has_changed


@part
def rebuild(setting: Setting, draft: Draft) -> None:
    """Fill the segments from `draft.segment` alone."""
    for index in range(len(draft.segments)):
        segment = draft.segments[index]
        segment["first"], segment["count"], segment["cost"], segment["length"] = NONE, 0, 0.0, 0
    forget_users(draft)
    for task in range(len(draft.segment)):
        link(setting, draft, task, draft.segment[task])
    lay_out(draft, 0, len(draft.segments))
    number_levels(draft.levels)

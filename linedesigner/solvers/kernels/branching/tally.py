"""The general search's test of a load against the placement rules.

Some of them depend on stations that are still to come. A station with only a back stretch is numbered from the end of
the line, and the units that a crossover holds depend on the stretches inside it. What the stations so far demand of the
rest is therefore a part of the state: its tally.
"""

import numpy as np

from linedesigner.solvers.kernels.arrays import Words
from linedesigner.solvers.kernels.bits import has
from linedesigner.solvers.kernels.branching.instance import BACKS, BARRED, FRONTS, LEAST, MOST, Instance
from linedesigner.solvers.kernels.branching.scratch import Scratch
from linedesigner.solvers.kernels.fit import place
from linedesigner.solvers.kernels.jit import part, shared
from linedesigner.solvers.problem.demands import NO_LAST
from linedesigner.solvers.problem.stretch_order import GAVE_UP, ORDERED, TASKS, is_placed, order_stretch


@part
def read(instance: Instance, row: Words, word: int) -> int:
    return int(np.int64(row[instance.words + 1 + word]))


@part
def write(instance: Instance, row: Words, word: int, value: int) -> None:
    row[instance.words + 1 + word] = np.uint64(value)


@part
def gather(instance: Instance, scratch: Scratch, side: int) -> int:
    """Lists the load's tasks on one side in the working array, and adds up their models' surplus."""
    count, sums = 0, scratch.by_model[side]
    for model in range(len(sums)):
        sums[model] = 0.0
    for task in range(len(instance.size)):
        if (
            has(scratch.child, task)
            and not has(scratch.parent, task)
            and has(scratch.child, 64 * instance.key_words + task) == side
        ):
            scratch.work[TASKS, count] = task
            count += 1
            for model in range(len(sums)):
                sums[model] += instance.rules.surplus[task, model]
    return count


@part
def keeps_peaks(instance: Instance, scratch: Scratch) -> bool:
    now, front, back = scratch.now[0], scratch.by_model[0], scratch.by_model[1]
    room, barred = instance.line.limit - now["time"], read(instance, scratch.parent, BARRED) >> 1 + (now["sides"] == 3)
    for one in range(len(front)):
        for other in range(len(back)):
            if front[one] + back[other] > room:
                if now["sides"] == 3:
                    barred |= instance.rules.meets[one, other]
                elif one == other:
                    return False
    write(instance, scratch.child, BARRED, barred)
    return barred != -1 and not (now["child_tasks"] == 0 and barred & 1)


@part
def keeps_range(instance: Instance, scratch: Scratch, first: int, last: int) -> bool:
    fronts, backs = read(instance, scratch.parent, FRONTS), read(instance, scratch.parent, BACKS)
    least, most = read(instance, scratch.parent, LEAST), read(instance, scratch.parent, MOST) or NO_LAST
    if scratch.now[0]["sides"] & 1:
        fronts += 1
        if not first <= fronts <= last:
            return False
    else:
        least, most, backs = max(least, first + backs), min(most, last + backs), backs + 1
    least = least if least > fronts + backs else 0  # once it is met, it would only tell equal states apart
    write(instance, scratch.child, FRONTS, fronts)
    write(instance, scratch.child, BACKS, backs)
    write(instance, scratch.child, LEAST, least)
    write(instance, scratch.child, MOST, most)
    if scratch.now[0]["child_tasks"] == 0:
        return least == 0 and fronts + backs <= most
    return max(least, fronts + backs + 1) <= most and least - fronts - backs < scratch.now[0]["left"]


@part
def can_still_stand(instance: Instance, scratch: Scratch, task: int, start: float, end: float) -> bool:
    """Whether a task that is left can get to its zone and its stations, with the track from `start` to `end` left."""
    places, size = instance.rules.places, instance.size[task]
    for other in range(len(instance.size)):
        if not has(scratch.child, other):
            if has(places.above[task], other):
                start, size = start + places.length[other], size + instance.size[other]
            elif has(places.above[other], task):
                end -= places.length[other]
    is_forwards = (
        len(instance.slot_task) == len(instance.size) and instance.slot_side[0] == 0 and not instance.line.pace
    )
    stations = max(1, -(-size // instance.capacity)) if is_forwards else 1
    in_time = read(instance, scratch.child, FRONTS) + stations <= instance.rules.last[task]
    return in_time and start <= places.latest[task] and places.earliest[task] + places.length[task] <= end


@shared
def keeps_places(instance: Instance, scratch: Scratch) -> bool:
    """Of the load that has just been listed. It completes the child's tally."""
    rules, line, now = instance.rules, instance.line, scratch.now[0]
    first, last, walked = 1, NO_LAST, now["legs"]
    now["steps"] += len(instance.size) * (2 + len(rules.watched)) // 8
    for side in range(2):
        count, any_placed = gather(instance, scratch, side), False
        for task in scratch.work[TASKS, :count]:
            first, last, walked = (
                max(first, rules.first[task]),
                min(last, rules.last[task]),
                walked + rules.stride[task],
            )
            any_placed |= is_placed(rules.places, task)
        if any_placed:
            outcome = order_stretch(
                rules.places, scratch.work, count, place(line, now["back_start"] if side else now["start"])
            )
            now["doubt"] |= outcome == GAVE_UP
            if outcome != ORDERED:
                return False
    if walked > rules.walk_limit or (rules.peak and not keeps_peaks(instance, scratch)):
        return False
    if rules.ranged and not keeps_range(instance, scratch, first, last):
        return False
    start, end = place(line, now["front_end"]), place(line, now["back_start"])
    faults = 0
    for task in rules.watched:
        faults += not (faults or has(scratch.child, task) or can_still_stand(instance, scratch, task, start, end))
    return faults == 0

"""The general search's test of a load against the placement rules.

Some of them depend on stations that are still to come. A station with only a back stretch is numbered from the end of
the line, and the units that a crossover holds depend on the stretches inside it. What the stations so far demand of the
rest is therefore a part of the state: its tally.
"""

import numpy as np

from linedesigner.solvers.kernels.arrays import Words
from linedesigner.solvers.kernels.bits import has
from linedesigner.solvers.kernels.branching.general import load_legs
from linedesigner.solvers.kernels.branching.instance import BACKS, BARRED, FRONTS, LEAST, MOST, Instance
from linedesigner.solvers.kernels.branching.scratch import Scratch
from linedesigner.solvers.kernels.fit import ON_BOTH, ON_FRONT, place, time_needed
from linedesigner.solvers.kernels.jit import part, shared
from linedesigner.solvers.problem.demands import NO_LAST
from linedesigner.solvers.problem.stretch_order import GAVE_UP, ORDERED, TASKS, is_placed, order_stretch


@part
def read(instance: Instance, row: Words, word: int) -> int:
    """One word of a state's tally."""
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
    """Whether the load can fit every mix of models. Writes to the child's tally the numbers of stretches inside it
    that would bring a mix which is too slow."""
    load, front, back = scratch.load[0], scratch.by_model[0], scratch.by_model[1]
    room = instance.line.limit - time_needed(
        instance.line, load["cost"], load["variance"], load_legs(instance.line, scratch)
    )
    barred = read(instance, scratch.parent, BARRED) >> 1 + (load["sides"] == ON_BOTH)
    for one in range(len(front)):
        for other in range(len(back)):
            if front[one] + back[other] > room:
                if load["sides"] == ON_BOTH:
                    barred |= instance.rules.meets[one, other]
                elif one == other:
                    return False
    write(instance, scratch.child, BARRED, barred)
    return barred != -1 and not (load["tasks_after"] == 0 and barred & 1)


@part
def keeps_range(instance: Instance, scratch: Scratch, first: int, last: int) -> bool:
    """Whether the load's station can have a number from `first` to `last`. Writes what that asks of the later
    stations to the child's tally."""
    fronts, backs = read(instance, scratch.parent, FRONTS), read(instance, scratch.parent, BACKS)
    least, most = read(instance, scratch.parent, LEAST), read(instance, scratch.parent, MOST) or NO_LAST
    if scratch.load[0]["sides"] & ON_FRONT:
        fronts += 1
        if not first <= fronts <= last:
            return False
    else:
        least, most, backs = max(least, first + backs), min(most, last + backs), backs + 1
    least = least if least > fronts + backs else 0  # once it is met, it would only make equal states differ
    write(instance, scratch.child, FRONTS, fronts)
    write(instance, scratch.child, BACKS, backs)
    write(instance, scratch.child, LEAST, least)
    write(instance, scratch.child, MOST, most)
    if scratch.load[0]["tasks_after"] == 0:
        return least == 0 and fronts + backs <= most
    return max(least, fronts + backs + 1) <= most and least - fronts - backs < scratch.opened[0]["stations_left"]


@part
def can_still_stand(instance: Instance, scratch: Scratch, task: int, start: float, end: float) -> bool:
    """Whether a task that is left can still keep its start places and station numbers, between `start` and `end`."""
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
    """Whether the load that was listed last may stand where it does. Completes the child's tally on the way."""
    rules, line, meter, load = instance.rules, instance.line, scratch.meter[0], scratch.load[0]
    first, last = 1, NO_LAST
    meter["steps"] += len(instance.size) * (2 + len(rules.watched)) // 8
    for side in range(2):
        count, any_placed = gather(instance, scratch, side), False
        for task in scratch.work[TASKS, :count]:
            first, last = max(first, rules.first[task]), min(last, rules.last[task])
            any_placed |= is_placed(rules.places, task)
        if any_placed:
            outcome = order_stretch(
                rules.places,
                scratch.work,
                count,
                place(line, load["back_start"] if side else scratch.opened[0]["start"]),
            )
            meter["doubt"] |= outcome == GAVE_UP
            if outcome != ORDERED:
                return False
    if rules.peak and not keeps_peaks(instance, scratch):
        return False
    if rules.ranged and not keeps_range(instance, scratch, first, last):
        return False
    start, end = place(line, load["front_end"]), place(line, load["back_start"])
    faults = 0
    for task in rules.watched:
        faults += not (faults or has(scratch.child, task) or can_still_stand(instance, scratch, task, start, end))
    return faults == 0

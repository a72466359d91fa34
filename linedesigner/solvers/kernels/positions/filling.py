"""Fill one position by list scheduling. A filling is a random change to the best one so far."""

import numpy as np

from linedesigner.solvers.kernels.jit import part, shared
from linedesigner.solvers.kernels.positions.bench import PLACE_BITS, Bench, draw
from linedesigner.solvers.kernels.positions.drawing import can_equip
from linedesigner.solvers.kernels.positions.supplies import ANYONE
from linedesigner.solvers.kernels.positions.work import Work

SNUG = 0.995  # a task that ends this late leaves its operator next to no idle time


@shared
def fill(work: Work, bench: Bench) -> bool:
    """Schedule tasks at the manned workplaces until none fits. If this splits a group, the group is put off for the
    next fillings, and the answer is False."""
    status = bench.status[0]
    _clear(work, bench)
    live = status.roots
    for index in range(live):
        bench.live[index] = bench.roots[index]
        _admit(work, bench, bench.roots[index])
    while live:
        best, best_score, best_crew, best_start, index = -1, -np.inf, 0, 0.0, 0
        status.steps += live
        while index < live:
            task = bench.live[index]
            crew, start, wait = _earliest(work, bench, task)
            if not crew:
                live -= 1
                bench.live[index] = bench.live[live]
                continue
            score = bench.slots[task].key - status.haste * start - status.patience * wait
            score += 1.0 if start + work.tasks[task].time > SNUG else 0.0
            if score > best_score:
                best, best_score, best_crew, best_start = index, score, crew, start
            index += 1
        if live:
            task, known = bench.live[best], status.ready
            live -= 1
            bench.live[best] = bench.live[live]
            _place(work, bench, task, best_crew, best_start)
            for index in range(known, status.ready):
                bench.live[live] = bench.ready[index]
                live += 1
    is_whole = True
    for index in range(len(bench.groups)):
        group = bench.groups[index]
        if 0 < group.left < group.size:
            group.is_put_off, is_whole = 1, False
    return is_whole


@part
def _clear(work: Work, bench: Bench) -> None:
    """Take the last filling away."""
    status = bench.status[0]
    for index in range(status.placed):
        task = bench.placed[index] >> PLACE_BITS
        bench.slots[task].is_done = 0
        for link in range(work.followers.start[task], work.followers.start[task + 1]):
            slot = bench.slots[work.followers.items[link]]
            slot.needs, slot.release = slot.open_needs, 0.0
        for link in range(work.apart.start[task], work.apart.start[task + 1]):
            bench.slots[work.apart.items[link]].barred = 0
    able = 0 if len(bench.stock) > work.supplies.kinds else ANYONE
    for item in range(len(bench.stock)):
        bench.stock[item] = bench.opening[item]
        able |= (bench.stock[item] > 0) << item
    for place in range(len(bench.operators)):
        operator = bench.operators[place]
        operator.free, operator.kinds, operator.able = 0.0, 0, able
        for limit in range(bench.taken.shape[1]):
            bench.taken[place, limit] = 0.0
    for area in range(len(bench.area_free)):
        bench.area_free[area] = 0.0
    for index in range(len(bench.groups)):
        bench.groups[index].left, bench.groups[index].anchor = bench.groups[index].size, 0
    status.placed = status.ready = status.used = 0


@part
def _admit(work: Work, bench: Bench, task: int) -> None:
    status, slot = bench.status[0], bench.slots[task]
    bench.ready[status.ready] = task
    status.ready += 1
    slot.key, slot.liking = slot.best_key, slot.best_liking
    if slot.liking < 0 or draw(bench.status) < status.change:
        slot.key = work.tasks[task].urgency + status.noise * draw(bench.status)
        slot.liking = int(draw(bench.status) * 3 * len(bench.operators))


@part
def _earliest(work: Work, bench: Bench, task: int) -> tuple[int, float, float]:
    """The workplaces that would do a task next, its start, and how long they would wait. None if it does not fit."""
    own, slot, status = work.tasks[task], bench.slots[task], bench.status[0]
    release = slot.release if own.area < 0 else max(slot.release, bench.area_free[own.area])
    latest, places, anchor = 1.0 - own.time, own.places & status.manned & ~slot.barred, 0
    if own.group >= 0:
        anchor = bench.groups[own.group].anchor
        places = 0 if bench.groups[own.group].is_put_off else places
    if release > latest or own.first > status.position:
        return 0, 0.0, 0.0
    crew, start, busy, is_thrifty = 0, release, 0.0, slot.liking >= 2 * len(bench.operators)
    for member in range(own.crew):
        choice, least = -1, np.inf
        options = places & (anchor if anchor and not member else ~crew)
        for place in range(len(bench.operators)):
            free, held = bench.operators[place].free, bench.operators[place].kinds
            if options >> place & 1 and free <= latest and bench.operators[place].able & own.able:
                if own.kinds and not can_equip(work.supplies, bench.stock, held, own.kinds, is_thrifty):
                    continue
                cost = abs(free - release) - (0.5 if place == slot.liking else 0.0)
                for limit in range(bench.taken.shape[1]):
                    if bench.taken[place, limit] + work.amounts[task, limit] > 1.0:
                        cost = np.inf
                if cost < least:
                    choice, least = place, cost
        if choice < 0:
            return 0, 0.0, 0.0
        free = bench.operators[choice].free
        crew, start, busy = crew | 1 << choice, max(start, free), busy + free
    return crew, start, own.crew * start - busy


@part
def _place(work: Work, bench: Bench, task: int, crew: int, start: float) -> None:
    own, status = work.tasks[task], bench.status[0]
    end = start + own.time
    bench.placed[status.placed] = task << PLACE_BITS | crew
    status.placed, status.used, bench.slots[task].is_done = status.placed + 1, status.used | crew, 1
    for place in range(len(bench.operators)):
        if crew >> place & 1:
            operator = bench.operators[place]
            for kind in range(work.supplies.kinds):
                bench.stock[kind] -= (own.kinds & ~operator.kinds) >> kind & 1
            operator.free, operator.kinds, operator.able = end, operator.kinds | own.kinds, operator.able & own.able
            for limit in range(bench.taken.shape[1]):
                bench.taken[place, limit] += work.amounts[task, limit]
    if own.area >= 0:
        bench.area_free[own.area] = end
    if own.group >= 0:
        group = bench.groups[own.group]
        group.left, group.anchor = group.left - 1, group.anchor if group.anchor else crew & -crew
    for link in range(work.apart.start[task], work.apart.start[task + 1]):
        bench.slots[work.apart.items[link]].barred |= crew
    for link in range(work.followers.start[task], work.followers.start[task + 1]):
        slot = bench.slots[work.followers.items[link]]
        slot.needs, slot.release = slot.needs - 1, max(slot.release, end)
        if not slot.needs:
            _admit(work, bench, work.followers.items[link])

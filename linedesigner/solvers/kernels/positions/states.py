"""The states of a beam, in one pool for each number of operators, and the step from one state to its children."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from linedesigner.solvers.kernels.arrays import Records, record_type
from linedesigner.solvers.kernels.jit import entry, part, shared
from linedesigner.solvers.kernels.positions.bench import PLACE_BITS, Bench, draw
from linedesigner.solvers.kernels.positions.drawing import LEAST_WANT, SHORT, strain_after
from linedesigner.solvers.kernels.positions.filling import fill
from linedesigner.solvers.kernels.positions.work import ROUNDING, Work
from linedesigner.solvers.problem.demands import Ints

STATE = record_type(rank=float, code=int, position=int, left=int, placed=int, parent_pool=int, parent=int)
POOL = record_type(size=int, worst=int)
CURSOR = record_type(
    pool=int, state=int, is_found=int, positions=int, rounds=int, tries=int, position_price=float, tail_price=float,
    work=float, worth=float, long=int, due=int, pace=float, strain_price=float,
)  # fmt: skip
FINISHED = -1e9  # the rank of a state with no task left, before its positions are added


class States(NamedTuple):
    """`states[k]` are the best with k operators, and `fillings[k, state]` is the last position of each.
    `stocks[k, state]` is the equipment and the people that it leaves.

    The cursor holds the state to extend and the most `positions`. Each state gets `rounds` of `tries` fillings, and
    the prices add its positions, its longest tail and the strain on its stock to its rank. The rest sums what is left
    at the state: work, worth, tasks over half a cycle, and tasks that are due at the next position.
    `pace` is a usual task's time.
    """

    states: Records
    pools: Records
    fillings: NDArray[np.int32]
    stocks: Ints
    cursor: Records


@entry
def extend(work: Work, bench: Bench, beam: States, until: int) -> None:
    """Extend states in the order of their operators, until the bench has counted `until` steps.
    Stops at a pool that holds a whole balance, with the cursor on it."""
    cursor, status = beam.cursor[0], bench.status[0]
    while cursor.pool < len(beam.pools) and status.steps < until:
        size = beam.pools[cursor.pool].size
        for index in range(0 if cursor.state else size):
            if not beam.states[cursor.pool, index].left:
                cursor.state, cursor.is_found = index, 1
                return
        if cursor.state >= size or cursor.pool == len(beam.pools) - 1:
            cursor.pool, cursor.state = cursor.pool + 1, 0
            continue
        _restore(work, bench, beam)
        _survey(work, bench, beam)
        for turn in range(cursor.rounds):
            _begin_round(bench, beam, turn)
            _climb(work, bench, beam)
        cursor.state += 1


@part
def _restore(work: Work, bench: Bench, beam: States) -> None:
    """Set the bench to the cursor's state."""
    cursor, status, slots = beam.cursor[0], bench.status[0], bench.slots
    for task in range(len(slots)):
        slot = slots[task]
        slot.is_done, slot.barred, slot.release, slot.open_needs = 0, 0, 0.0, work.tasks[task].needs
    pool, index = cursor.pool, cursor.state
    while pool:
        state = beam.states[pool, index]
        for step in range(state.placed):
            task = beam.fillings[pool, index, step] >> PLACE_BITS
            slots[task].is_done = 1
            for link in range(work.followers.start[task], work.followers.start[task + 1]):
                slots[work.followers.items[link]].open_needs -= 1
        pool, index = state.parent_pool, state.parent
    status.placed = status.roots = 0
    first = 2**30
    for task in range(len(slots)):
        slots[task].needs = slots[task].open_needs
        if not slots[task].is_done and not slots[task].needs:
            bench.roots[status.roots], first = task, min(first, work.tasks[task].first)
            status.roots += 1
    status.position = max(first, beam.states[cursor.pool, cursor.state].position + 1)
    status.steps += len(slots)
    for item in range(len(bench.opening)):
        bench.opening[item] = beam.stocks[cursor.pool, cursor.state, item]


@part
def _survey(work: Work, bench: Bench, beam: States) -> None:
    """Sum what is left at the bench's state."""
    cursor, status, slots = beam.cursor[0], bench.status[0], bench.slots
    cursor.work, cursor.worth, cursor.long, cursor.due = 0.0, 0.0, 0, 0
    for want in range(bench.wanted.shape[1]):
        bench.wanted[0, want] = 0.0
    for place in range(len(bench.operators)):
        bench.operators[place].tied = 0.0
    for task in range(len(slots)):
        own = work.tasks[task]
        if not slots[task].is_done:
            cursor.work, cursor.worth = cursor.work + own.time * own.crew, cursor.worth + own.worth
            cursor.long += own.crew * (own.time > 0.5)
            cursor.due += own.last <= status.position
            for want in range(bench.wanted.shape[1]):
                bench.wanted[0, want] += max(own.time, LEAST_WANT) * own.crew * (own.wants >> want & 1)
            for place in range(len(bench.operators)):
                bench.operators[place].tied += own.time * (own.places == 1 << place)


@part
def _begin_round(bench: Bench, beam: States, turn: int) -> None:
    """Choose the workplaces to man, and the temper of the fillings."""
    cursor, status, places = beam.cursor[0], bench.status[0], len(bench.operators)
    most = min(places, len(beam.pools) - 1 - cursor.pool)
    least = min(most, max(1, math.ceil(cursor.work - ROUNDING) - places * (cursor.positions - status.position)))
    wanted = least + int(draw(bench.status) * max(1, most - least)) if turn & 1 else most
    status.manned = 0
    for place in range(places):
        if draw(bench.status) * (places - place) < wanted:
            status.manned, wanted = status.manned | 1 << place, wanted - 1
    status.noise = 0.2 + 2.0 * draw(bench.status) ** 2
    status.haste = draw(bench.status) ** 2 / cursor.pace
    status.patience = (0.5 + 20.0 * draw(bench.status) ** 2) / cursor.pace
    for task in range(len(bench.slots)):
        bench.slots[task].best_liking = -1
    status.steps += len(bench.slots) // 16


@part
def _climb(work: Work, bench: Bench, beam: States) -> None:
    """Try fillings, each a change to the one that did the most so far."""
    status, best = bench.status[0], -np.inf
    for _ in range(beam.cursor[0].tries):
        status.change = (1.0 + 4.0 * draw(bench.status)) / (1 + status.ready)
        for index in range(len(bench.groups)):
            bench.groups[index].is_put_off = 0
        while not fill(work, bench):
            pass
        status.steps += 10 + 3 * status.ready
        gain = _offer(work, bench, beam)
        if gain >= best:
            best = gain
            for index in range(status.ready):
                slot = bench.slots[bench.ready[index]]
                slot.best_key, slot.best_liking = slot.key, slot.liking


@shared
def _offer(work: Work, bench: Bench, beam: States) -> float:
    """Keep the bench's filling as a state if the rest may still fit, and return how much it gains."""
    cursor, status, places = beam.cursor[0], bench.status[0], len(bench.operators)
    parent = beam.states[cursor.pool, cursor.state]
    rest, long, due, code, gain, pool = cursor.work, cursor.long, cursor.due, parent.code, 0.0, cursor.pool
    for place in range(places):
        bench.operators[place].rest = bench.operators[place].tied
        pool += status.used >> place & 1
    for index in range(status.placed):
        own = work.tasks[bench.placed[index] >> PLACE_BITS]
        rest, gain, code = rest - own.time * own.crew, gain + own.worth, code ^ own.code
        long, due = long - own.crew * (own.time > 0.5), due - (own.last <= status.position)
        for place in range(places):
            bench.operators[place].rest -= own.time * (own.places == 1 << place)
    tail, tied, most_tied = 0.0, 0, 0.0
    for index in range(status.ready):
        if not bench.slots[bench.ready[index]].is_done:
            tail = max(tail, work.tasks[bench.ready[index]].tail)
    for place in range(places):
        tied += math.ceil(bench.operators[place].rest - ROUNDING)
        most_tied = max(most_tied, bench.operators[place].rest)
    operators = max(math.ceil(rest - ROUNDING), tied, long)
    positions = status.position + max(operators / places, most_tied, tail)
    strain = _strain(work, bench) if len(bench.stock) else 0.0
    gain -= cursor.tail_price * tail + cursor.strain_price * (strain % SHORT)
    fits = pool + operators < len(beam.pools) and positions <= cursor.positions + ROUNDING
    if status.placed and fits and not due and strain < SHORT:
        left = parent.left - status.placed
        rank = cursor.worth - gain + cursor.position_price * status.position
        _keep(bench, beam, pool, rank if left else FINISHED + status.position, code if left else 0)
    return gain - due - (strain >= SHORT)


@part
def _strain(work: Work, bench: Bench) -> float:
    status = bench.status[0]
    for want in range(bench.wanted.shape[1]):
        bench.wanted[1, want] = bench.wanted[0, want]
        for index in range(status.placed):
            own = work.tasks[bench.placed[index] >> PLACE_BITS]
            bench.wanted[1, want] -= max(own.time, LEAST_WANT) * own.crew * (own.wants >> want & 1)
    status.steps += bench.wanted.shape[1] * (status.placed + len(bench.stock)) // 8
    return strain_after(work.supplies, bench.stock, bench.operators, status.used, bench.wanted[1])


@part
def _keep(bench: Bench, beam: States, number: int, rank: float, code: int) -> None:
    """Put a state in its pool, in the place of a worse one with the same tasks, or else of the worst."""
    pool, cursor, status, width = beam.pools[number], beam.cursor[0], bench.status[0], beam.states.shape[1]
    if pool.size == width and rank >= beam.states[number, pool.worst].rank:
        return
    index = 0
    while index < pool.size and beam.states[number, index].code != code:
        index += 1
    status.steps += index // 8
    if index < pool.size and rank >= beam.states[number, index].rank - ROUNDING:
        return
    index = pool.worst if index == width else index
    pool.size = max(pool.size, index + 1)
    state = beam.states[number, index]
    state.rank, state.code, state.position, state.placed = rank, code, status.position, status.placed
    state.left = beam.states[cursor.pool, cursor.state].left - status.placed
    state.parent_pool, state.parent = cursor.pool, cursor.state
    for step in range(status.placed):
        beam.fillings[number, index, step] = bench.placed[step]
    for item in range(len(bench.stock)):
        beam.stocks[number, index, item] = bench.stock[item]
    for other in range(pool.size):
        if beam.states[number, other].rank > beam.states[number, pool.worst].rank:
            pool.worst = other

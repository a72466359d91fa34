"""What the tasks that are left will cost the people who are left, and which of them one person could take next.

A task has two worths. Its least time over the other people gives a bound. Its ranking worth also rises as fewer of
them are quick at it, since precedence seldom lets a task have its quickest person.
"""

import math
from typing import NamedTuple

import numpy as np

from linedesigner.solvers.kernels.arrays import Records, Words, record_type
from linedesigner.solvers.kernels.bits import has
from linedesigner.solvers.kernels.jit import part, shared
from linedesigner.solvers.kernels.staffing.crew import Crew
from linedesigner.solvers.problem.demands import Floats, Ints

TASK = record_type(least=float, second=float, speed=float, chain=float, merit=float)
OPTION = record_type(task=int, time=float, least=float, worth=float, merit=float)
TOTALS = record_type(left=int, options=int, time=float, least=float, worth=float)


class Outlook(NamedTuple):
    """`left` lists the tasks that are left. `options` are those within one person's reach, the most rewarding first
    as far as precedence allows. The `totals` of `time` are that person's, and the worths are without them."""

    left: Ints
    tasks: Records
    options: Records
    totals: Records


def outlook_for(count: int) -> Outlook:
    return Outlook(np.zeros(count, np.int64), np.zeros(count, TASK), np.zeros(count, OPTION), np.zeros(1, TOTALS))


@shared
def survey(crew: Crew, outlook: Outlook, state: Words) -> None:
    """Find each remaining task's two least times and its sum of speeds, over the people who remain."""
    people, count = crew.time.shape
    left = 0
    for task in range(count):
        own = outlook.tasks[task]
        own.least, own.second, own.speed, own.chain, own.merit = math.inf, math.inf, 0.0, 0.0, math.inf
        if not has(state, task):
            outlook.left[left] = task
            left += 1
    outlook.totals[0].left = left
    for person in range(people):
        if not has(state, count + person):
            _count_in(outlook, crew.time[person], crew.speed[person])


@part
def _count_in(outlook: Outlook, time: Floats, speed: Floats) -> None:
    for index in range(outlook.totals[0].left):
        task = outlook.left[index]
        own = outlook.tasks[task]
        own.second = min(own.second, max(own.least, time[task]))
        own.least = min(own.least, time[task])
        own.speed += speed[task]


@shared
def list_options(crew: Crew, outlook: Outlook, person: int, stations: int) -> None:
    """List what a person could take next. What nobody else can do is worth more than all `stations` can hold."""
    totals = outlook.totals[0]
    totals.options, totals.time, totals.least, totals.worth = 0, 0.0, 0.0, 0.0
    for index in range(totals.left):
        task = outlook.left[index]
        own, time = outlook.tasks[task], crew.time[person, task]
        least = min(own.second if time == own.least else own.least, stations + 1.0)
        worth = 1 / math.sqrt(max(own.speed - crew.speed[person, task], 0.25))
        totals.time += time
        totals.least += least
        totals.worth += worth
        own.chain, own.merit = time, worth / (time + 1e-9)
        for link in range(crew.needs.start[task], crew.needs.start[task + 1]):
            before = outlook.tasks[crew.needs.items[link]]
            own.chain, own.merit = max(own.chain, before.chain + time), min(own.merit, before.merit)
        if own.chain <= 1.0:
            new = outlook.options[_make_room(outlook, own.merit)]
            new.task, new.time, new.least, new.worth, new.merit = task, time, least, worth, own.merit


@part
def _make_room(outlook: Outlook, merit: float) -> int:
    options, place = outlook.options, outlook.totals[0].options
    outlook.totals[0].options += 1
    while place and options[place - 1].merit < merit:
        options[place] = options[place - 1]
        place -= 1
    return int(place)

"""Balances by list scheduling, in plain Python: each position is filled with the task that can start first."""

import random
from collections.abc import Iterator, Sequence
from itertools import count

import numpy as np

from linedesigner.solvers.control.strategy import Strategy
from linedesigner.solvers.problem.network import BACK, FRONT, members
from linedesigner.solvers.teams.incumbent import TeamIncumbent
from linedesigner.solvers.teams.line import Seat, TeamPlan
from linedesigner.solvers.teams.position import Filling, Stock

FIRST_TRIES = 4  # before the search proper, while there is no balance
GOOD_FILL = 0.9  # of its operators' time, at which a position is not tried with fewer


def first_balance(incumbent: TeamIncumbent) -> None:
    rng = random.Random(0)
    for attempt in range(FIRST_TRIES):
        if incumbent.count is None and not incumbent.settled:
            for _ in _attempt(incumbent, rng, attempt):
                pass


def by_list_scheduling(incumbent: TeamIncumbent, seed: int) -> Strategy:
    """Balances with ever new priorities."""
    rng = random.Random(seed + 1)
    for attempt in count(FIRST_TRIES):
        for number, _ in enumerate(_attempt(incumbent, rng, attempt), 1):
            if not number % 8:
                yield
        yield


def _attempt(incumbent: TeamIncumbent, rng: random.Random, attempt: int) -> Iterator[None]:
    """Yields after each position."""
    line = incumbent.line
    stock = Stock(line, incumbent.cycle_time, _priorities(incumbent, rng, attempt), attempt and rng.random() / 5)
    position, workplaces, start = [0] * len(line), [0] * len(line), [0.0] * len(line)
    people: dict[Seat, int] = {}
    while stock.ready:
        stock.position = max(stock.position + 1, min(stock.first[task] for task in stock.ready))
        is_hurried = line.problem.line.positions is not None and attempt % 2 == 1
        filling = _best_filling(stock, rng, is_hurried, incumbent.least - len(people))
        if not filling.placed or stock.position > line.most_positions:
            return
        for task, (bits, time) in filling.placed.items():
            position[task], workplaces[task], start[task] = stock.position, bits, time
        people |= {(stock.position, workplace): filling.people[workplace] for workplace in filling.used}
        if len(people) > (incumbent.count or incumbent.most):
            return
        stock.take(filling)
        yield
    incumbent.offer(TeamPlan(position, workplaces, start, people if line.alone.people else None))


def _priorities(incumbent: TeamIncumbent, rng: random.Random, attempt: int) -> Sequence[float]:
    """Positional weights, with those tasks first that a pin or a zone waits for."""
    line, network, demands = incumbent.line, incumbent.line.problem.network, incumbent.line.problem.demands
    work = line.span * line.crew
    weights = work if attempt % 3 == 2 else network.with_followers(FRONT, work)
    weights = weights / (weights.max() or 1.0) * [1 - bool(attempt) * 0.3 * rng.random() for _ in work]
    due = np.minimum(demands.last / line.most_positions, demands.latest / (line.problem.end or 1.0)).clip(0, 2)
    for task in network.order(BACK):
        due[task] = due[[task, *network.needs[BACK][task]]].min()
    priorities: list[float] = (weights + 10 * (2 - due)).tolist()
    return priorities


def _best_filling(stock: Stock, rng: random.Random, is_hurried: bool, operators_wanted: int) -> Filling:
    """With every workplace open, and then without the least busy one, and so on. The least idle of them wins."""
    bits, fillings = (1 << stock.line.width) - 1, list[Filling]()
    people = stock.next_people(rng)
    while bits:
        filling = Filling(stock, bits & sum(1 << k for k, each in enumerate(people) if each >= 0), people)
        filling.fill(
            most_tasks=1 if stock.crews_left - stock.line.width < 2 * operators_wanted > 2 else len(stock.line)
        )
        fillings.append(filling)
        if is_hurried or len(filling.used) < 2 or filling.share > GOOD_FILL:
            break
        bits = sum(1 << k for k in filling.used) & ~(1 << min(members(filling.bits), key=filling.load_or_most))
    return max(fillings, key=lambda each: (not each.misses_a_pin, each.share))

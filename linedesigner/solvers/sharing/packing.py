"""Choose among candidate shared stations by set packing."""

import math
from collections import defaultdict
from collections.abc import Callable, Generator, Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray
from ortools.sat.python import cp_model

from linedesigner.floor.interference import interferences
from linedesigner.floor.routes import EPS
from linedesigner.model.design import Point
from linedesigner.solvers.control.budget import Budget
from linedesigner.solvers.general.cpsat import Value, minimise
from linedesigner.solvers.problem.demands import Floats
from linedesigner.solvers.problem.network import bit_rows, members
from linedesigner.solvers.sharing.parts import Option, Part
from linedesigner.solvers.sharing.tours import Sharing, Tour, TourPlanner

MOST_ROUNDS = 25
WORK_PER_ROUND = 1.5  # in CP-SAT's deterministic seconds


def crossings(planner: TourPlanner, tours: Sequence[Tour]) -> Generator[None, None, list[int]]:
    """For each tour, as bits, those whose legs cross its own. Tours have many steps in common."""
    users: dict[tuple[Point, ...], int] = defaultdict(int)
    for index, tour in enumerate(tours):
        for step in (step for leg in planner.loop(tour).legs for step in pairwise(leg.route) if math.dist(*step) > EPS):
            users[tuple(sorted(step))] |= 1 << index
        yield
    starts, ends = np.array(list(users)).reshape(-1, 2, 2).transpose(1, 0, 2)
    normals = (ends - starts)[:, ::-1] * (1, -1) / np.hypot(*(ends - starts).T)[:, None]
    levels, rows = (normals * starts).sum(axis=1), bit_rows(list(users.values()), len(tours))
    found = [0] * len(tours)
    for k, own in enumerate(users.values()):
        straddled = _on_both_sides(starts @ normals[k] - levels[k], ends @ normals[k] - levels[k])
        straddles = _on_both_sides(normals @ starts[k] - levels, normals @ ends[k] - levels)
        others = int.from_bytes(np.bitwise_or.reduce(rows[straddled & straddles]).tobytes(), "little")
        for index in members(own):
            found[index] |= others
        yield
    return found


def _on_both_sides(one: Floats, other: Floats) -> NDArray[np.bool_]:
    return (np.minimum(one, other) < -EPS) & (np.maximum(one, other) > EPS)


def pack(
    planner: TourPlanner,
    options: Sequence[Option],
    tours: Sequence[Tour],
    budget: Budget,
    offer: Callable[[Sharing], bool],
) -> Generator[None, None, None]:
    """Each line uses at most one option, and each of its parts goes to exactly one station. Interference that the
    model does not know of yet is added after each round."""
    model = cp_model.CpModel()
    uses, opens = [model.new_bool_var("") for _ in options], [model.new_bool_var("") for _ in tours]
    given: dict[Part, list[cp_model.IntVar]] = defaultdict(list)
    taken: dict[Part, list[cp_model.IntVar]] = defaultdict(list)
    for option, use in zip(options, uses, strict=True):
        for part in option.parts:
            given[part].append(use)
    for tour, is_open in zip(tours, opens, strict=True):
        for part in tour.parts:
            taken[part].append(is_open)
    for part, variables in given.items():
        model.add(sum(variables) == sum(taken[part]))
    for line in range(len(planner.tracks)):
        model.add_at_most_one(use for use, option in zip(uses, options, strict=True) if option.line == line)
    for index, others in enumerate((yield from crossings(planner, tours)) if planner.is_real else ()):
        model.add_bool_and([~opens[other] for other in members(others % (1 << index))]).only_enforce_if(opens[index])
        yield
    model.minimize(sum(opens) - sum(option.saved * use for option, use in zip(options, uses, strict=True)))
    found: list[Sharing] = []

    def read(value: Value) -> None:
        chosen = tuple(option for option, use in zip(options, uses, strict=True) if value(use))
        found.append(Sharing(chosen, tuple(tour for tour, is_open in zip(tours, opens, strict=True) if value(is_open))))

    for _ in range(MOST_ROUNDS):
        found.clear()
        try:
            yield from minimise(model, budget, read, lambda _: None, WORK_PER_ROUND)
        finally:
            is_done = not found or offer(found[-1])
        if is_done:
            return
        chosen = [opens[tours.index(tour)] for tour in found[-1].tours]
        clashes = interferences([planner.loop(tour) for tour in found[-1].tours]) if planner.is_real else []
        for clash in clashes:
            model.add_bool_or([~chosen[clash.walker], ~chosen[clash.other]])
        if not clashes:
            model.add_bool_or([~each for each in chosen])

"""Designs for tests."""

import json
import random
from dataclasses import replace
from pathlib import Path

from linedesigner import Balance, Design, Line, Station, Stretch, Task, load

CASES = Path(__file__).parent / "cases"
EXPECTED = json.loads((CASES / "expected.json").read_text())


def case(name):
    return load(CASES / f"{name}.linedesign")


def cases(*prefixes):
    return [name.removesuffix(".linedesign") for name in EXPECTED if name.startswith(prefixes)]


def expected(name):
    return EXPECTED[f"{name}.linedesign"]


def chain(*times, shape="u", line=None, **settings):
    """Tasks a, b, c, … one after the other."""
    ids = "abcdefghijklmnopqrstuvwxyz"
    tasks = tuple(Task(ids[k], time, tuple(ids[k - 1 : k] if k else ())) for k, time in enumerate(times))
    return Design((Line("L", shape, tasks, **(line or {})),), **settings)


def balance(cycle_time, order, *stations):
    """On line L: balance(10, "abc", "a c", "b") has a crossover and a regular station."""
    own = tuple(Station(tuple(Stretch("L", tuple(run)) for run in station.split())) for station in stations)
    return Balance(cycle_time, {"L": tuple(order)}, own)


def with_line(design, **fields):
    return replace(design, lines=(replace(design.lines[0], **fields), *design.lines[1:]))


def random_design(seed, shape="u", walking=False, count=None):
    """Decimal and zero times, ids in no order, often a disconnected graph, and any kind of track."""
    rng = random.Random(seed)
    count = count or rng.randint(2, 7)
    ids = [str(number) for number in rng.sample(range(10 * count), count)]
    density, unit = rng.choice([0.1, 0.3, 0.6]) * min(1, 8 / count), rng.choice([1, 1, 0.1, 1 / 3])
    tasks = [
        Task(
            name,
            rng.choice([0, *range(1, 16)]) * unit,
            tuple(other for other in ids[:index] if rng.random() < density),
            length=rng.choice([0.5, 1, 1.3, 2, 3, 4]) if walking else None,
            walk_share=rng.choice([1, 1, 0.8, 0]),
        )
        for index, name in enumerate(ids)
    ]
    rng.shuffle(tasks)
    line = Line("L", shape, tuple(tasks), **(_random_track(rng, shape, tasks) if walking else {}))
    pace = rng.choice([0.2, 0.5, 1.5]) * unit if walking else 0
    longest = max(task.time + (2.4 if shape == "straight" else 2) * pace * task.size for task in tasks)
    cycle_time = max(longest, unit) + rng.choice([0, 1, 2, 4, 7, 11]) * unit
    return Design((line,), cycle_time=cycle_time, walk_time=pace, midpoint_rule=rng.random() < 0.25)


def _random_track(rng, shape, tasks):
    total = sum(task.size for task in tasks)
    place = {"rotation": rng.choice([0, 30, 90]), "mirrored": rng.random() < 0.5, "origin": (rng.randint(-9, 9), 2)}
    if shape == "straight":
        return {"front": rng.choice([None, total * 1.2]), **place}
    width = rng.choice([0.5, 1, 2, total / 3]) * min(1, total / 4)
    arm = (total - width) / 2
    front, back = rng.choice([(None, None), (arm / 2, None), (None, arm / 2), (arm * 1.3, arm * 1.1)])
    return {"width": width, "front": front, "back": back, **place}

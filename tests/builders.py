"""Designs for tests."""

import json
import random
from dataclasses import replace
from pathlib import Path

from linedesigner import Balance, Design, Line, Model, Obstacle, Station, Stretch, Task, load

CASES = Path(__file__).parent / "cases"
SAMPLES = CASES / "samples"  # fixed copies with short ids, so that the samples that ship can change
FIRST_SAMPLE = SAMPLES / "gearbox-cell.linedesign"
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


def with_tasks(design, **changes):
    """with_tasks(design, a={"side": "back"})"""
    return with_line(design, tasks=tuple(replace(task, **changes.get(task.id, {})) for task in design.lines[0].tasks))


def _each(design, rng, share, change):
    tasks = design.lines[0].tasks
    chosen = rng.sample(tasks, max(1, round(share * len(tasks))))
    return with_tasks(design, **{task.id: change(task) for task in chosen})


def _group(design, rng, rule, least=2):
    ids = list(design.lines[0].by_id)
    return with_line(design, **{rule: (tuple(rng.sample(ids, rng.randint(least, min(len(ids), least + 1)))),)})


def _models(design, rng):
    def times(task):
        return {"time": None, "model_times": {name: (task.time or 1) * rng.choice([0, 0.7, 1, 1.3]) for name in "ABC"}}

    models = tuple(Model(name, rng.randint(1, 3)) for name in "ABC")
    return with_line(
        _each(design, rng, 0.7, times), models=models, sequence=tuple(rng.choices("ABC", k=rng.randint(2, 5)))
    )


def _zone(design, rng):
    length = design.lines[0].task_length
    return _each(
        design,
        rng,
        0.3,
        lambda task: {"zone": (start := rng.uniform(0, 0.5) * length, start + task.size + 0.45 * length)},
    )


def _roomier(design, factor, **settings):
    return replace(design, cycle_time=design.cycle_time * factor, **settings)


FEATURES = {
    "apart": lambda d, rng: _group(d, rng, "apart"),
    "together": lambda d, rng: _roomier(_group(d, rng, "together"), 1.3),
    "locked": lambda d, rng: _group(d, rng, "locked", 1),
    "range": lambda d, rng: _each(
        d, rng, 0.3, lambda _: {"station_range": (n := rng.randint(1, 4), n + rng.choice([0, 0, 1, 3]))}
    ),
    "zone": _zone,
    "side": lambda d, rng: _each(d, rng, 0.3, lambda _: {"side": rng.choice(["front", "back"])}),
    "walk limit": lambda d, rng: replace(d, walk_limit=rng.choice([6, 8, 11])),
    "machine": lambda d, rng: _each(d, rng, 0.3, lambda _: {"machine_time": d.cycle_time * rng.choice([0.1, 0.4])}),
    "load limit": lambda d, rng: _roomier(d, 1.1, load_limit=rng.choice([0.95, 0.85])),
    "allowance": lambda d, rng: _roomier(d, 1.1, allowance=rng.choice([0.05, 0.15])),
    "parallel": lambda d, rng: _roomier(d, rng.choice([0.3, 0.5, 0.7]), parallel_operators=True),
    "variation": lambda d, rng: _roomier(
        _each(d, rng, 0.4, lambda _: {"sd": d.cycle_time * 0.08}), 1.2, confidence=0.9, variation=0.1
    ),
    "models": _models,
    "peak": lambda d, rng: _roomier(_models(d, rng), 1.1, model_policy="peak"),
}


def ruled_design(seed, features=None):
    """A small line with these features, or else with a few at random."""
    rng = random.Random(f"rules {seed}")
    features = features or rng.sample(sorted(FEATURES), rng.randint(2, 4))
    walking = "walk limit" in features or rng.random() < 0.5
    design = random_design(seed, rng.choice(["u", "u", "straight"]), walking, rng.randint(3, 6))
    for name in features:
        design = FEATURES[name](design, rng)
    return design


def halves(**settings):
    """Each line has work for an operator and a half."""
    tasks = tuple(Task(str(k), 4, (str(k - 1),) * (k > 0)) for k in range(3))
    one = Line("A", "u", tasks, width=1, bench_depth=0.3)
    return Design((one, replace(one, id="B", origin=(-1, 1), rotation=180)), cycle_time=10, walk_time=0.2, **settings)


def busy_design(seed, shape, walking):
    design = random_design(seed, shape, walking, count=5 + seed % 2)
    return design if design.work_content else busy_design(seed + 100, shape, walking)


def mixed(*times, sequence="AB", **settings):
    changes = {
        name: {"time": None, "model_times": dict(zip("AB", own, strict=True))}
        for name, own in zip("abcdef", times, strict=False)
    }
    line = {"models": (Model("A", 1), Model("B", 1)), "sequence": tuple(sequence)}
    return with_tasks(chain(*[1] * len(times), line=line, **settings), **changes)


KINDS = [("straight", False), ("u", False), ("straight", True), ("u", True)]


def hard_design():
    design = random_design(3, "u", walking=True, count=90)
    return replace(design, cycle_time=design.cycle_time * 1.5, midpoint_rule=False)


def square_u(**settings):
    """Two tasks on each arm and two on the side."""
    return chain(1, 1, 1, 1, 1, 1, line={"width": 2}, walk_time=1, **settings)


def facing(seed, tasks=3):
    """Two small U-lines with their openings towards each other."""
    rng, lines = random.Random(seed), []
    for name, place in (("A", {"origin": (0, 0)}), ("B", {"origin": (-rng.choice([0.5, 1.5]), 1), "rotation": 180})):
        own = [
            Task(str(k), rng.randint(2, 9), tuple(str(j) for j in range(k) if rng.random() < 0.7)) for k in range(tasks)
        ]
        lines.append(Line(name, "u", tuple(own), width=1, bench_depth=0.3, **place))
    return Design(tuple(lines), cycle_time=rng.randint(11, 15), walk_time=rng.choice([0, 0.2, 0.5]))


def _on_a_line(feature):
    """A feature of one line, given to either line of a floor."""

    def add(design, rng):
        line = rng.choice(design.lines)
        changed = FEATURES[feature](replace(design, lines=(line,)), rng)
        return replace(changed, lines=design.with_line(changed.lines[0]).lines)

    return add


def _post(design, rng):
    """In the gap between the openings, and off centre so that one way round it is the shorter."""
    low, high = rng.uniform(0.05, 0.35), rng.uniform(0.6, 1.2)
    return replace(design, obstacles=(Obstacle(((-0.35, low), (-0.15, low), (-0.15, high), (-0.35, high))),))


def _askew(design, rng):
    """The second line is moved and turned, so that benches stand in the way, and may be mirrored or straight."""
    place = {"origin": (-rng.uniform(1, 1.5), rng.uniform(-1, 2.5)), "rotation": rng.choice([150, 180, 200])}
    kind = rng.choice([{}, {"mirrored": True}, {"shape": "straight", "width": None}])
    return design.with_line(replace(design.lines[1], **place, **kind))


def _multiples(design, rng):
    """Slower lines get longer tasks, so that they still need several stations."""
    for line, multiple in zip(design.lines, rng.choice([(1, 2), (2, 1), (2, 2), (2, 3), (2, 4), (3, 1)]), strict=False):
        factor = rng.choice([1, multiple])
        tasks = tuple(replace(task, time=task.time and task.time * factor) for task in line.tasks)
        design = design.with_line(replace(line, tasks=tasks, cycle_multiple=multiple))
    return design


FLOOR_FEATURES = {
    **{name: _on_a_line(name) for name in FEATURES if name not in ("parallel", "peak")},
    "walk limit": lambda d, rng: replace(d, walk_limit=rng.choice([3.5, 5, 7]), walk_time=d.walk_time or 0.2),
    "midpoint": lambda d, rng: replace(d, midpoint_rule=True),
    "obstacle": _post,
    "askew": _askew,
    "multiples": _multiples,
}


def ruled_floor(seed, features=None):
    """Two lines of three tasks with these features, or else with a few at random."""
    rng, design = random.Random(f"floor {seed}"), facing(seed)
    for name in features or rng.sample(sorted(FLOOR_FEATURES), rng.randint(2, 4)):
        design = FLOOR_FEATURES[name](design, rng)
    return design

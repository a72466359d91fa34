"""Seeded, realistic designs that are known to have a legal balance, or a rebalance of few moves."""

import itertools
import math
import random
import statistics
from collections.abc import Collection
from typing import Any

Json = dict[str, Any]
Runs = list[Any]  # a station's stretches, each as the index of its first task and of the one after its last

CYCLE, WIDTH, PACE, CONFIDENCE, VARIATION = 60, 2.0, 0.5, 0.95, 0.1
RULES = ("apart", "together", "zone", "pin")
DEMAND, SEQUENCE = {"A": 2, "B": 1, "C": 1}, ["A", "B", "A", "C"]


def make_tasks(rng: random.Random, count: int, features: set[str]) -> list[Json]:
    """In the order of the planted track. Each follows up to two of the fifteen before it."""
    names = [f"t{number}" for number in rng.sample(range(1, count + 1), count)]
    tasks = []
    for index, name in enumerate(names):
        recent, time = names[max(0, index - 15) : index], round(min(30, max(2, rng.lognormvariate(2.2, 0.6))), 1)
        task: Json = {
            "id": name,
            "time": time,
            "predecessors": rng.sample(recent, min(len(recent), rng.choice([1, 1, 2]))),
        }
        if features & {"walking", "zone"}:
            task["length"] = rng.choice([0.5, 0.5, 1, 1, 1.5])
        if "peak" in features and rng.random() < 0.4:
            del task["time"]
            task["model_times"] = {model: round(time * rng.choice([0, 0.8, 1, 1, 1.2, 1.4]), 1) for model in DEMAND}
        tasks.append(task)
    return tasks


def time_of(task: Json, model: str | None = None) -> float:
    if "time" in task:
        return task["time"]
    times = task["model_times"]
    return times[model] if model else sum(times[m] * share for m, share in DEMAND.items()) / sum(DEMAND.values())


def cut(tasks: list[Json], shape: str, features: set[str], limit: float = CYCLE) -> tuple[list[Runs], list[float]]:
    """Stations as lists of (first, end) index pairs. A U takes from both ends; any pair of models fits a crossover."""
    place = list(itertools.accumulate((task.get("length", 1) for task in tasks), initial=0))
    arm = (place[-1] - WIDTH) / 2 if shape == "u" else math.inf
    z = statistics.NormalDist().inv_cdf(CONFIDENCE) * ("confidence" in features)

    def point(at: float) -> tuple[float, float]:
        return (at, WIDTH) if at <= arm else (arm, arm + WIDTH - at) if at <= arm + WIDTH else (place[-1] - at, 0)

    def need(runs: Runs) -> float:
        time = sum(max(sum(time_of(t, model) for t in tasks[a:b]) for model in DEMAND) for a, b in runs)
        time += z * VARIATION * math.hypot(*(time_of(t) for a, b in runs for t in tasks[a:b]))
        if "walking" not in features:
            return time
        if len(runs) == 2 and not place[runs[0][1]] < arm < arm + WIDTH < place[runs[1][0]]:
            return math.inf
        legs = (
            math.dist(point(place[b]), point(place[a]))
            for (_, b), (a, _) in zip(runs, runs[1:] + runs[:1], strict=True)
        )
        return time + PACE * (sum(legs) + sum(place[b] - place[a] for a, b in runs))

    stations, low, high = [], 0, len(tasks)
    while low < high:
        options = []
        for front, back in itertools.product(range(16), range(16 if shape == "u" else 1)):
            if 0 < front + back < high - low or (front, back) == (high - low, 0):
                runs = [run for run in [(low, low + front), (high - back, high)] if run[0] < run[1]]
                if (work := sum(time_of(t) for a, b in runs for t in tasks[a:b])) <= limit and need(runs) <= limit:
                    options.append((work, front, back, runs))
        _, front, back, runs = max(options)
        stations.append(runs)
        low, high = low + front, high - back
    return sorted(stations), place


def add_rules(rng: random.Random, line: Json, stations: list[Runs], place: list[float], kinds: list[str]) -> None:
    """Rules that the planted balance keeps, on a tenth of the tasks. A zone leaves a tenth of the track each way."""
    tasks = line["tasks"]
    home = {k: number for number, runs in enumerate(stations, 1) for a, b in runs for k in range(a, b)}
    free, left = set(range(len(tasks))), len(tasks) // 10
    for kind in itertools.cycle(kinds):
        if left <= 0:
            return
        near = {k: [j for j in range(k - 6, k + 7) if j != k and j in free] for k in sorted(free)}
        if kind in ("apart", "together"):
            pairs = [(k, j) for k in near for j in near[k] if (home[k] == home[j]) == (kind == "together")]
            chosen: tuple[int, ...] = rng.choice(pairs)
            line.setdefault(kind, []).append([tasks[k]["id"] for k in chosen])
        else:
            chosen = (k := rng.choice(sorted(free)),)
            if kind == "pin":
                tasks[k]["station_range"] = [max(1, home[k] - 1), home[k] + 1]
            else:
                margin = place[-1] / 10
                tasks[k]["zone"] = [max(0, math.floor(place[k] - margin)), math.ceil(place[k + 1] + margin)]
        free -= set(chosen)
        left -= len(chosen)


def as_balance(tasks: list[Json], stations: list[Runs]) -> Json:
    names = [task["id"] for task in tasks]
    stretches = [{"stretches": [{"line": "L", "tasks": names[a:b]} for a, b in runs]} for runs in stations]
    return {"cycle_time": CYCLE, "order": {"L": names}, "stations": stretches}


def as_design(line: Json) -> Json:
    line["tasks"] = sorted(line["tasks"], key=lambda task: int(task["id"][1:]))
    return {"format": "linedesigner", "version": 1, "cycle_time": CYCLE, "lines": [line]}


def planted(count: int, shape: str, features: Collection[str], seed: int) -> tuple[Json, Json]:
    """Returns a design and a legal balance of it. The features are "peak", "walking", "confidence" and those of
    `RULES`, for all of which "rules" stands."""
    features = set(features) | (set(RULES) if "rules" in features else set())
    rng = random.Random(f"{count} {seed}")
    line: Json = {"id": "L", "shape": shape, "width": WIDTH, "tasks": make_tasks(rng, count, features)}
    stations, place = cut(line["tasks"], shape, features)
    add_rules(rng, line, stations, place, [kind for kind in RULES if kind in features])
    balance, design = as_balance(line["tasks"], stations), as_design(line)
    if "peak" in features:
        line.update(models=[{"id": m, "demand": share} for m, share in DEMAND.items()], sequence=SEQUENCE)
        design["model_policy"] = "peak"
    if "walking" in features:
        design["walk_time"] = PACE
    if "confidence" in features:
        design.update(confidence=CONFIDENCE, variation=VARIATION)
    return design, balance


def add_people(rng: random.Random, design: Json, balance: Json, is_tight: bool) -> None:
    """One for every five tasks, or if tight only one to spare. Most tasks need a skill of their planted person."""
    tasks, stations = {task["id"]: task for task in design["lines"][0]["tasks"]}, balance["stations"]
    skills, count = [f"skill {k}" for k in range(16 if is_tight else 8)], len(stations) + 1
    people: list[Json] = [
        {"id": f"P{k}", "skills": rng.sample(skills, 4), "pace": round(rng.uniform(0.8, 1.1), 2)}
        for k in range(count if is_tight else max(count, len(tasks) // 5))
    ]
    is_plain = not design.keys() & {"walk_time", "confidence", "model_policy"}
    for station, person in zip(stations, rng.sample(people, len(stations)), strict=True):
        own = [tasks[name] for stretch in station["stretches"] for name in stretch["tasks"]]
        least = max(0.8, sum(map(time_of, own)) / CYCLE) if is_plain else 1
        person["pace"] = math.ceil(100 * least * rng.uniform(1, 1.08 if is_tight else 1.2)) / 100
        station["people"] = [person["id"]]
        for task in (each for each in own if rng.random() < 0.6):
            task["skills"] = [rng.choice(person["skills"])]
    design["people"] = people


def add_equipment(rng: random.Random, design: Json, balance: Json, is_tight: bool) -> None:
    """Ten kinds, of which half the tasks need one. The copies are those planted, and unless tight a fifth more."""
    tasks = {task["id"]: task for task in design["lines"][0]["tasks"]}
    kinds: list[Json] = [{"id": f"kind {k}", "copies": 0, "portable": k < 3} for k in range(10)]
    design.update(equipment=kinds, equipment_per_station=2 if is_tight else 3)
    for station in balance["stations"]:
        own, places = rng.sample(kinds, design["equipment_per_station"]), set()
        for side, stretch in enumerate(station["stretches"]):
            for name in (each for each in stretch["tasks"] if rng.random() < 0.5):
                kind = rng.choice(own)
                tasks[name]["equipment"] = [kind["id"]]
                places.add((kinds.index(kind), 0 if kind["portable"] else side))
        for index, _ in places:
            kinds[index]["copies"] += 1
    for kind in kinds:
        kind["copies"] += 0 if is_tight else kind["copies"] // 5


def add_limits(rng: random.Random, design: Json, balance: Json) -> None:
    """Two limits of 20, of which each planted station takes from 60 to 100 %."""
    tasks = {task["id"]: task for task in design["lines"][0]["tasks"]}
    design["limits"] = [{"id": name, "at_most": 20} for name in ("strain", "area")]
    for station, limit in itertools.product(balance["stations"], design["limits"]):
        shares = {name: rng.uniform(0.1, 1) for stretch in station["stretches"] for name in stretch["tasks"]}
        factor = limit["at_most"] * rng.uniform(0.6, 1) / sum(shares.values())
        for name, share in shares.items():
            tasks[name].setdefault("amounts", {})[limit["id"]] = math.floor(10 * share * factor) / 10


def planted_resources(count: int, shape: str, features: Collection[str], seed: int) -> tuple[Json, Json]:
    """As `planted`, with people, equipment and limits. The further feature "tight" leaves little of them to spare."""
    (design, balance), rng = planted(count, shape, features, seed), random.Random(f"resources {count} {seed}")
    add_people(rng, design, balance, "tight" in features)
    add_equipment(rng, design, balance, "tight" in features)
    add_limits(rng, design, balance)
    return {**design, "version": 2}, balance


def planted_moves(count: int, shape: str, moves: int, seed: int) -> tuple[Json, Json]:
    """Returns (design with `running`, a legal balance of as many stations, `moves` moves away).

    The planted balance is 97 to 100 % full at every station. The running one differs by `moves` tasks, each of which
    stands across a boundary between two stretches, so that the stations which have them today are overloaded.
    """
    rng = random.Random(f"moves {count} {seed}")
    tasks = make_tasks(rng, count, set())
    stations, _ = cut(tasks, shape, set())
    for runs in stations:
        own = [task for a, b in runs for task in tasks[a:b]]
        factor = CYCLE * rng.uniform(0.975, 1) / sum(map(time_of, own))
        for task in own:
            task["time"] = math.floor(10 * task["time"] * factor) / 10
    today = [[list(run) for run in runs] for runs in stations]
    along = sorted(run for runs in today for run in runs)
    for one, other in rng.sample(list(itertools.pairwise(along)), len(along) - 1):
        step = rng.choice([-1, 1])
        if moves and one[1] + step > one[0] and other[0] + step < other[1]:
            one[1] = other[0] = one[1] + step
            moves -= 1
    design = as_design({"id": "L", "shape": shape, "width": WIDTH, "tasks": tasks})
    return {**design, "running": as_balance(tasks, today)}, as_balance(tasks, stations)

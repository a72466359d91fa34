"""Lines with rules, and rebalancing: `python benchmarks/plants.py [PART ...] [--seeds 1 2] [--seconds S]`."""

import argparse
import json
import random
import sys
import time
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from itertools import product
from pathlib import Path
from statistics import mean, median

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

from benchmarks.plant import Json, planted, planted_moves, planted_resources
from linedesigner import Design, Result, evaluate, rebalance, solve
from linedesigner.files.design_file import parse_design
from linedesigner.solvers.kernels.loading import load_kernels

SHAPES = ("straight", "u")
FEATURES = ("pin", "rules", "rules,peak,walking,confidence")


def as_design(data: Json) -> Design:
    return parse_design(json.dumps(data))


def report(**figures: object) -> None:
    print(json.dumps(figures), flush=True)


def _is_met(seen: list[Result], stations: int) -> bool:
    return bool(seen) and (seen[-1].station_count or 0) <= stations


def targets(seeds: Sequence[int], seconds: float) -> None:
    """As `rules`, but each search ends as soon as it has no more stations than were planted."""
    rules(seeds, seconds, brief=True)


def rules(seeds: Sequence[int], seconds: float, brief: bool = False) -> None:
    """Targets: a legal balance within 2 s, and within 10 s no more stations than were planted."""
    for tasks, shape, features, seed in product((100, 200, 400), SHAPES, FEATURES, seeds):
        data, witness = planted(tasks, shape, features.split(","), seed)
        count, seen = len(witness["stations"]), list[Result]()
        is_met = partial(_is_met, seen, count if brief else 0)
        result = solve(as_design(data), threads=1, time_limit=seconds, on_progress=seen.append, cancelled=is_met)
        assert result.balance is None or evaluate(result.design).legal
        report(
            case=f"{tasks} {shape} {features} {seed}",
            planted=count,
            stations=result.station_count,
            bound=result.lower_bound,
            first=next((round(each.seconds, 2) for each in seen), None),
            as_planted=next((round(each.seconds, 2) for each in seen if (each.station_count or 0) <= count), None),
        )


def resources(seeds: Sequence[int], seconds: float) -> None:
    """Target: with 300 tasks, people, equipment and limits, a legal balance within 2 s of processor time."""
    for features, shape, seed in product(("usual", "tight", FEATURES[-1]), SHAPES, seeds):
        data, witness = planted_resources(300, shape, features.split(","), seed)
        assert evaluate(as_design({**data, "balance": witness})).legal
        seen = list[Result]()
        is_met = partial(_is_met, seen, len(data["people"]))
        design, started = as_design(data), time.process_time()
        result = solve(design, threads=1, time_limit=seconds, on_progress=seen.append, cancelled=is_met)
        spent = time.process_time() - started
        assert result.balance is None or evaluate(result.design).legal
        report(
            case=f"{shape} {features} {seed}",
            people=len(data["people"]),
            planted=len(witness["stations"]),
            stations=result.station_count,
            processor_seconds=round(spent, 2),
        )


def moves(seeds: Sequence[int], seconds: float) -> None:
    """Target: no more moves than were planted, in lines whose stations are 97 to 100 % full."""
    for (tasks, count), shape, seed in product(((100, 6), (150, 10), (400, 25)), SHAPES, seeds):
        data, witness = planted_moves(tasks, shape, count, seed)
        result = rebalance(as_design(data), stations=len(witness["stations"]), threads=1, time_limit=seconds)
        report(
            case=f"{tasks} {shape} {seed}",
            planted=count,
            moves=result.moved_count if result.balance else None,
            bound=result.lower_bound,
            seconds=round(result.seconds, 2),
        )


def changed(design: Design, share: float, rng: random.Random) -> Design:
    """A share of the tasks is changed: a third of them are dropped, a third get another time, and a third are new."""
    (line,) = design.lines
    chosen = rng.sample(line.tasks, round(share * len(line.tasks)))
    dropped, retimed = {task.id for task in chosen[::3]}, {task.id for task in chosen[1::3]}
    tasks = [
        replace(
            task,
            time=round(min(30, (task.time or 0) * rng.uniform(0.6, 1.4)), 1) if task.id in retimed else task.time,
            predecessors=tuple(each for each in task.predecessors if each not in dropped),
        )
        for task in line.tasks
        if task.id not in dropped
    ]
    new = [replace(task, id=f"new-{task.id}", predecessors=(rng.choice(tasks).id,)) for task in chosen[2::3]]
    return replace(design, lines=(replace(line, tasks=(*tasks, *new)),))


def makssoud(seeds: Sequence[int], seconds: float) -> None:
    """After Makssoud, Battaïa and Dolgui: a quarter, a half and three quarters of a balanced line's tasks change."""
    for tasks, share in product((25, 100), (0.25, 0.5, 0.75)):
        results, afresh = [], []
        for seed in (3 * each + k for each in seeds for k in range(3)):
            before = solve(as_design(planted(tasks, "straight", (), seed)[0]), threads=1, time_limit=1).design
            design = replace(changed(before, share, random.Random(seed)), running=before.balance, balance=None)
            results.append(rebalance(design, threads=1, time_limit=seconds))
            afresh.append(solve(design, threads=1, time_limit=1).moved_count)
        report(
            case=f"{tasks} tasks, {share:.0%} changed",
            proved=f"{sum(each.status == 'optimal' for each in results)} of {len(results)}",
            mean_moves=round(mean(each.moved_count for each in results), 1),
            mean_moves_afresh=round(mean(afresh), 1),
            median_seconds=round(median(each.seconds for each in results), 2),
        )


def main() -> None:
    parts: dict[str, Callable[[Sequence[int], float], None]] = {
        part.__name__: part for part in (targets, rules, resources, moves, makssoud)
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", default=list(parts), metavar="PART", help=", ".join(parts))
    parser.add_argument("--seeds", type=int, nargs="+", default=[1, 2, 3])
    parser.add_argument("--seconds", type=float, default=10)
    flags = parser.parse_args()
    load_kernels()
    for name in flags.parts:
        parts[name](flags.seeds, flags.seconds)


if __name__ == "__main__":
    main()

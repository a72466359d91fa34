"""The search on public and generated instances: `python benchmarks/engine.py DATA_FOLDER [SET ...]`.

Tasks are renamed and rows shuffled. Every balance is checked here, without the product's evaluator where there is no
walking, and every bound is checked against the published ones.
"""

import argparse
import csv
import json
import sys
import time
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from statistics import median
from typing import Any

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

from benchmarks.generate import disguised, walking_design
from benchmarks.peer import solve_with_didppy
from linedesigner import Design, Result, evaluate, load, solve
from linedesigner.solvers.kernels.loading import load_kernels

PUBLISHED = (
    "straight-fewest-stations",
    "u-fewest-stations",
    "otto-100",
    "otto-1000",
    "straight-shortest-cycle",
    "straight-least-idle",
)
WALKING = {"walking-20": (20, 90), "walking-30": (30, 90), "walking-100": (100, 18)}  # tasks, and instances


@dataclass(frozen=True)
class Instance:
    """`lower` and `upper` are published bounds on the quantity asked for."""

    name: str
    design: Design
    question: dict[str, Any]
    lower: float = 0
    upper: float = float("inf")


def instances(folder: Path, name: str, seed: int) -> Iterator[Instance]:
    if name in WALKING:
        tasks, count = WALKING[name]
        yield from (Instance(f"seed {each}", disguised(walking_design(tasks, each), seed), {}) for each in range(count))
        return
    for row in csv.DictReader((folder / f"{name}.csv").read_text().splitlines()):
        design = disguised(
            load(folder / "scholl" / row["file"] if "file" in row else folder / name / f"{row['instance']}.alb"), seed
        )
        title = " ".join(list(row.values())[: 3 if "m_min" in row else 2])
        if "m_min" in row:
            lower, upper = (design.work_content + int(row[key]) for key in ("idle_lower", "idle_upper"))
            yield Instance(title, design, {"station_range": (int(row["m_min"]), int(row["m_max"]))}, lower, upper)
        elif "stations" in row:
            yield Instance(title, design, {"stations": int(row["stations"])}, int(row["lower"]), int(row["upper"]))
        else:
            design, shape = replace(design, cycle_time=int(row["cycle_time"])), "u" if name.startswith("u-") else None
            yield Instance(title, design, {"shape": shape}, int(row["lower"]), int(row["upper"]))


def verify(result: Result) -> None:
    (line,), balance = result.design.lines, result.balance
    assert balance and evaluate(result.design).legal
    place = {task: index for index, task in enumerate(balance.order[line.id])}
    assert (
        sorted(ref.task for station in balance.stations for ref in station.tasks) == sorted(line.by_id) == sorted(place)
    )
    assert all(place[before] < place[task.id] for task in line.tasks for before in task.predecessors)
    assert all(sum(line.times[ref.task] for ref in each.tasks) <= balance.cycle_time for each in balance.stations)


def measure(instance: Instance, flags: argparse.Namespace) -> dict[str, Any]:
    started, moments = time.perf_counter(), []
    result = solve(
        instance.design,
        **instance.question,
        time_limit=flags.time_limit,
        threads=flags.threads,
        on_progress=lambda _: moments.append(time.perf_counter() - started),
    )
    seconds = time.perf_counter() - started
    verify(result)
    assert result.balance and result.lower_bound is not None
    count, cycle = len(result.balance.stations), result.balance.cycle_time
    value = {"stations": count, "cycle time": cycle}.get(result.quantity, count * cycle)
    assert result.lower_bound <= min(value, instance.upper), f"{instance.name}: the bound is wrong"
    return {
        "name": instance.name,
        "value": value,
        "bound": result.lower_bound,
        "proved": result.status == "optimal",
        "seconds": seconds,
        "first": min(moments, default=seconds),
        "reached": value <= instance.upper,
        "below_published_bound": value < instance.lower,
    }


def peak_megabytes() -> int | None:
    if sys.platform != "linux":
        return None
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024


def run_set(name: str, flags: argparse.Namespace) -> dict[str, Any]:
    chosen = [
        each for each in instances(flags.folder, name, flags.seed) if any(word in each.name for word in flags.only)
    ]
    rows = [measure(each, flags) for each in chosen]
    figures = {
        "set": name,
        "instances": len(rows),
        **{
            key: round(sum(row[key] for row in rows), 1)
            for key in ("proved", "reached", "below_published_bound", "value", "seconds")
        },
        "median_seconds": round(median(row["seconds"] for row in rows), 4),
        "slowest_first_balance": round(max(row["first"] for row in rows), 3),
        "peak_megabytes": peak_megabytes(),
        "unproved": [f"{row['name']}: {row['bound']:g}–{row['value']:g}" for row in rows if not row["proved"]],
    }
    if flags.peer and name == PUBLISHED[0]:
        peers = [solve_with_didppy(each.design, flags.time_limit) for each in chosen]
        assert all(found is None or found >= row["bound"] for (found, _, _), row in zip(peers, rows, strict=True))
        figures |= {
            "peer_proved": sum(each[1] for each in peers),
            "peer_seconds": round(sum(each[2] for each in peers), 1),
        }
    return figures


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument(
        "sets", nargs="*", metavar="SET", help=f"any of {', '.join([*PUBLISHED, *WALKING])}; all by default"
    )
    parser.add_argument("--time-limit", type=float, default=10)
    parser.add_argument("--threads", type=int, default=1)
    parser.add_argument("--seed", type=int, default=1, help="of the renaming and shuffling")
    parser.add_argument(
        "--only", nargs="+", default=[""], metavar="TEXT", help="instances whose name holds one of these"
    )
    parser.add_argument("--peer", action="store_true", help="also run didppy on the straight lines")
    flags = parser.parse_args()
    load_kernels()
    for name in flags.sets or [*PUBLISHED, *WALKING]:
        print(json.dumps(run_set(name, flags)), flush=True)


if __name__ == "__main__":
    main()

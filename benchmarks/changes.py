"""Rebalancing, smoothing and simulation on generated lines: `python benchmarks/changes.py [PART ...]`."""

import json
import random
import sys
import time
from dataclasses import replace
from pathlib import Path
from statistics import median

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

from benchmarks.generate import changed_line, random_line
from linedesigner import Design, evaluate, load, rebalance, simulate, solve
from linedesigner.files.bundled import SAMPLES
from linedesigner.model.design import Shape
from linedesigner.solvers.kernels.loading import load_kernels


def moves(tasks: int, count: int, shape: Shape, load_limit: float) -> dict[str, object]:
    """The running line was balanced up to `load_limit` of the cycle, and keeps its operators if they still suffice."""
    rows = []
    for seed in range(count):
        design = changed_line(tasks, seed, shape, load_limit)
        assert design.balance
        stations = max(len(design.balance.stations), solve(design, time_limit=2, threads=1).station_count or 0)
        started = time.perf_counter()
        result = rebalance(design, stations=stations, threads=1)
        rows.append((time.perf_counter() - started, result))
        assert evaluate(result.design).legal
    return {
        "set": f"{tasks} tasks, {shape}, loaded to {load_limit:.0%}",
        "proved": f"{sum(result.status == 'optimal' for _, result in rows)} of {count}",
        "median_seconds": round(median(seconds for seconds, _ in rows), 2),
        "median_moves": median(result.moved_count for _, result in rows),
        "unproved": [f"{r.lower_bound:g}–{r.moved_count}" for _, r in rows if r.status != "optimal"],
    }


def rebalancing() -> None:
    sets: list[tuple[int, int, Shape, float]] = [
        (40, 18, "straight", 0.95),
        (40, 18, "straight", 1),
        (40, 9, "u", 0.95),
        (150, 12, "straight", 0.95),
        (150, 6, "straight", 1),
    ]
    for each in sets:
        print(json.dumps(moves(*each)), flush=True)


def smoothing() -> None:
    design = replace(load(SAMPLES / "papers" / "thomopoulos.linedesign"), balance=None)
    shapes: tuple[Shape, ...] = ("straight", "u")
    for shape in shapes:
        results = [solve(design, shape=shape, then="deviation", time_limit=2, threads=1, seed=k) for k in range(10)]
        worst = max(
            each.evaluation.imbalance.deviation for each in results if each.evaluation and each.evaluation.imbalance
        )
        print(
            json.dumps(
                {"shape": shape, "worst_deviation": worst, "most_seconds": round(max(r.seconds for r in results), 2)}
            )
        )


def simulation() -> None:
    line = random_line(random.Random(1), 100, 0.5)
    design = solve(Design((line,), cycle_time=400, variation=0.1, confidence=0.95), time_limit=2).design
    for distribution in ("normal", "lognormal", "triangular"):
        started = time.perf_counter()
        run = simulate(replace(design, distribution=distribution), cycles=100_000)
        figures = {"seconds": round(time.perf_counter() - started, 2), "stop_rate": run.stop_rate}
        print(
            json.dumps(
                {"distribution": distribution, **figures, "formula": round(evaluate(design).stop_probability, 5)}
            )
        )


if __name__ == "__main__":
    load_kernels()
    for part in (smoothing, simulation, rebalancing):
        if part.__name__ in sys.argv or len(sys.argv) == 1:
            part()

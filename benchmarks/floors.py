"""Sharing between lines, on generated floors: `python benchmarks/floors.py [--floors 100]`."""

import argparse
import json
import sys
import time
from collections import Counter
from dataclasses import replace
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

from benchmarks.generate import random_floor
from linedesigner import Design, arrange, evaluate, solve
from linedesigner.solvers.arranging.teams import plan_teams
from linedesigner.solvers.control.budget import budget_for
from linedesigner.solvers.kernels.loading import load_kernels
from linedesigner.solvers.problem.bounds import floor_bound
from linedesigner.solvers.question import Question

DISTANCE = 20.0  # feet between any two openings, as in the thesis


def savings(seeds: range, seconds: float) -> dict[str, float]:
    """Per cent of the operators that the lines need separately. No method can save more than `bound`."""
    totals = Counter[str]()
    for design in map(random_floor, seeds):
        counts, separate = {"bound": floor_bound(design, design.cycle_time or 0.0)}, []
        for name, method in (("thesis", "sparling-floor"), ("ours", "auto")):
            plan = plan_teams(design, Question(method=method), budget_for(seconds, threads=1), DISTANCE, False)
            result = arrange(design, method=method, distance=DISTANCE, time_limit=seconds, threads=1)
            assert plan.separate_count and result.operator_count and evaluate(result.design).legal
            counts[f"{name}_constant_distance"] = plan.separate_count - sum(team.gain for team in plan.teams)
            counts[f"{name}_placed"] = result.operator_count
            separate.append(plan.separate_count)
        totals.update({name: min(separate) - count for name, count in counts.items()} | {"separate": min(separate)})
    whole = totals.pop("separate")
    return {"separate_operators": whole} | {name: round(100 * saved / whole, 2) for name, saved in totals.items()}


def speed(design: Design, seconds: float) -> dict[str, object]:
    """Of the lines in fixed places, after they have been arranged."""
    started, moments = time.perf_counter(), []
    placed = arrange(design, time_limit=seconds * 0.9, threads=1)
    arranging, started = time.perf_counter() - started, time.perf_counter()
    result = solve(
        replace(placed.design, balance=None),
        time_limit=seconds * 0.9,
        threads=1,
        on_progress=lambda _: moments.append(time.perf_counter() - started),
    )
    return {
        "lines": len(design.lines),
        "arrange_seconds": round(arranging, 2),
        "first_seconds": round(moments[0], 2),
        "last_improvement_seconds": round(moments[-1], 2),
        "final_seconds": round(time.perf_counter() - started, 2),
        "separate_arranged_solved_bound": [
            result.separate_count,
            placed.station_count,
            result.station_count,
            result.lower_bound,
        ],
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--floors", type=int, default=100)
    parser.add_argument("--time-limit", type=float, default=3, help="for each floor and method")
    parser.add_argument("--first-seed", type=int, default=0)
    parser.add_argument("--no-speed", action="store_true", help="leave out the floors of 9 and 30 lines")
    flags = parser.parse_args()
    load_kernels()
    for count, seconds, seeds in () if flags.no_speed else ((9, 10, 3), (30, 60, 1)):
        for seed in range(seeds):
            print(json.dumps(speed(random_floor(seed, count), seconds)), flush=True)
    if flags.floors:
        print(json.dumps(savings(range(flags.first_seed, flags.first_seed + flags.floors), flags.time_limit)))


if __name__ == "__main__":
    main()

"""Walking counted exactly, against task times inflated by β, as in Sparling's thesis (part II, section 4).

Each U-line is balanced once with its walking. It is then balanced without, for each allowance, and that balance is
judged on the real line.
"""

import argparse
import sys
from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from statistics import fmean

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

from benchmarks.generate import walking_design
from linedesigner import Design, Result, evaluate, solve

Allowance = Callable[[float, float, float, float], float]  # of β, a task's time, its walk and the mean task's walk
ALLOWANCES: dict[str, tuple[Allowance, tuple[float, ...]]] = {
    "β × time": (lambda beta, time, own, mean: beta * time, (1.0, 1.05, 1.1, 1.15, 1.2)),
    "time + β × mean walk": (lambda beta, time, own, mean: time + beta * mean, (2.0, 2.4, 3.0)),
    "time + β × own walk": (lambda beta, time, own, mean: time + beta * own, (2.0, 2.4, 3.0)),
}
COLUMNS = ("Stations", "Stations that overrun", "Lines that overrun", "Lines with barred paths", "Stations wasted")


def inflated(design: Design, allowance: Allowance, beta: float) -> Design:
    """The line with no walking, and longer tasks instead."""
    (line,) = design.lines
    walks = [design.walk_time * task.size for task in line.tasks]
    tasks = tuple(
        replace(task, time=round(allowance(beta, line.times[task.id], walk, fmean(walks)), 3))
        for task, walk in zip(line.tasks, walks, strict=True)
    )
    return replace(design, lines=(replace(line, tasks=tasks),), walk_time=0, midpoint_rule=False)


def proved(design: Design) -> Result:
    result = solve(design, threads=1, time_limit=300)
    if result.status != "optimal":
        raise RuntimeError(f"a line's balance is {result.status}, so it cannot be compared")
    return result


def judged(design: Design, result: Result, fewest: int) -> Counter[str]:
    """A balance's counts under `COLUMNS` on the real line, which needs `fewest` stations."""
    real = evaluate(design, result.balance)
    over = sum(station.overloaded for station in real.stations)
    is_barred = any(each.kind != "overload" for each in real.violations)
    counts = real.station_count, over, int(over > 0), int(is_barred), max(0, real.station_count - fewest)
    return Counter(dict(zip(COLUMNS, counts, strict=True)))


def study(designs: list[Design]) -> dict[str, Counter[str]]:
    rows: dict[str, Counter[str]] = {}
    for design in designs:
        results = {"Walking counted": (exact := proved(design))}
        for name, (allowance, betas) in ALLOWANCES.items():
            results |= {f"{name}, β = {beta:g}": proved(inflated(design, allowance, beta)) for beta in betas}
        for name, result in results.items():
            rows.setdefault(name, Counter()).update(judged(design, result, exact.station_count or 0))
    return rows


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=90, help="lines of each size; 18 cover every kind once")
    seeds = range(parser.parse_args().seeds)
    designs = [replace(walking_design(count, seed), midpoint_rule=True) for count in (10, 12, 15) for seed in seeds]
    print(f"{len(designs)} lines\n\n| Task times | {' | '.join(COLUMNS)} |\n{'|---' * (1 + len(COLUMNS))}|")
    for name, counts in study(designs).items():
        print(f"| {name} | {' | '.join(f'{counts[column]:,}' for column in COLUMNS)} |")


if __name__ == "__main__":
    main()

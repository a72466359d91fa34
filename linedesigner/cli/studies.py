"""The commands that solve one design in many ways."""

import math
from argparse import Namespace
from dataclasses import asdict, replace
from pathlib import Path

from linedesigner.analysis.evaluate import evaluate
from linedesigner.analysis.validation import validate
from linedesigner.cli.commands import DONE, NO_BALANCE, budget_of, interruptible, loaded, question_of
from linedesigner.cli.output import evaluation_json, print_json, print_table, result_json, say
from linedesigner.floor.clashes import opening_distances
from linedesigner.model.units import counted, number, percent
from linedesigner.simulation.risk import risk
from linedesigner.simulation.shift import simulate
from linedesigner.solvers.question import Question
from linedesigner.solvers.rebalancing.rebalance import options, ready
from linedesigner.solvers.solve import checked, prepared, run
from linedesigner.solvers.summary import distance_table, simulation_words
from linedesigner.studies.differences import differences
from linedesigner.studies.methods import METHOD_COLUMNS, method_row, method_runs
from linedesigner.studies.scenarios import base_first, scenario_runs, scenario_table
from linedesigner.studies.shape import best_option, shape_study
from linedesigner.studies.staffing import staffing


def staffing_file(path: Path, flags: Namespace) -> int:
    design = loaded(path, flags)
    curves = staffing(design, time_limit=flags.time_limit, threads=flags.threads, seed=flags.seed)
    names = ("stations", "cycle_time", "lower_bound", "efficiency", "work_share", "proved")
    if flags.json:
        shapes = {
            shape: [{name: getattr(step, name) for name in names} for step in steps] for shape, steps in curves.items()
        }
        print_json({"file": str(path), **shapes})
    else:
        rows = [
            [
                shape,
                str(step.stations),
                number(step.cycle_time, 6),
                *step.shares.words(),
                "yes" if step.proved else "no",
            ]
            for shape, steps in curves.items()
            for step in steps
        ]
        print_table(
            ["Shape", "Operators", f"From cycle time ({design.time_unit})", "Work", "Walking", "Idle", "Proved"], rows
        )
    return DONE if any(curves.values()) else NO_BALANCE


def widths_file(path: Path, flags: Namespace) -> int:
    design = loaded(path, flags)
    options = shape_study(design, flags.line, time_limit=flags.time_limit, threads=flags.threads, seed=flags.seed)
    best, length = best_option(options), design.length_unit
    if flags.json:
        own = [{"width": each.width, "area": each.area, **result_json(path, each.result)} for each in options]
        print_json({"file": str(path), "best_width": best.width if best else None, "options": own})
    else:
        rows = [
            [
                number(each.width),
                str(each.result.operator_count or "–"),
                walk,
                number(each.area),
                each.result.status + ", best" * (each is best),
            ]
            for each in options
            for walk in [number(each.result.evaluation.walk) if each.result.evaluation else "–"]
        ]
        print_table(
            [f"Width ({length})", "Operators", f"Walking ({design.time_unit})", f"Area ({length}²)", "Status"], rows
        )
    return DONE if best else NO_BALANCE


def compare_file(path: Path, flags: Namespace) -> int:
    question, design = question_of(flags), loaded(path, flags)
    question.check()
    design = prepared(design) if question.quantity == "stations" else checked(design)
    budget = budget_of(flags)
    with interruptible():
        runs = list(method_runs(design, question, budget, flags.time_limit))
    if flags.json:
        own = {
            each.method: result_json(path, each.result) if each.result else {"refusal": each.refusal} for each in runs
        }
        print_json({"file": str(path), "methods": own})
    else:
        print_table(METHOD_COLUMNS, list(map(method_row, runs)))
    return DONE if any(each.result and each.result.balance for each in runs) else NO_BALANCE


def distances_file(path: Path, flags: Namespace) -> int:
    design = loaded(path, flags)
    if flags.json:
        rows = [[value if math.isfinite(value) else None for value in row] for row in opening_distances(design)]
        print_json({"file": str(path), "lines": list(design.by_id), "distances": rows})
    else:
        header, *cells = distance_table(design)
        print_table(header, cells)
    return DONE


def simulate_file(path: Path, flags: Namespace) -> int:
    design = loaded(path, flags)
    if design.balance is None or flags.cycle_time is not None or flags.shape:
        result = run(prepared(design), Question(), budget_of(flags))
        if result.balance is None:
            say(f"{path}: {result.message}")
            return NO_BALANCE
        design = result.design
    shifts = simulate(design, distribution=flags.distribution, cycles=flags.cycles, seed=flags.seed)
    formula = risk(design, evaluate(design))
    if flags.json:
        rates = {"stop_rate": shifts.stop_rate, "stop_probability": formula.stop}
        print_json({"file": str(path), **asdict(shifts), **rates})
        return DONE
    print(
        f"{counted(shifts.cycles, 'cycle')} with {shifts.distribution} times",
        *simulation_words(design, shifts),
        sep="\n",
    )
    rows = [
        [str(k + 1), percent(shifts.overruns[k] / shifts.cycles), percent(chance), f"{shifts.causes[k]:,}"]
        for k, chance in enumerate(formula.overruns)
    ]
    print_table(["Station", "Overruns", "By the formula", "Stops caused"], rows)
    return DONE


def trade_off_file(path: Path, flags: Namespace) -> int:
    with interruptible():
        results = list(options(ready(loaded(path, flags)), budget_of(flags)))
    if flags.json:
        print_json({"file": str(path), "options": [result_json(path, each) for each in results]})
    else:
        print_table(
            ["Operators", "Tasks moved", "Status"],
            [[str(r.operator_count), str(r.moved_count), r.status] for r in results],
        )
    return DONE if results else NO_BALANCE


def scenarios_file(path: Path, flags: Namespace) -> int:
    design = loaded(path, flags)
    if flags.labour_rate is not None:
        design = replace(design, labour_rate=flags.labour_rate)
        validate(design)
    with interruptible():
        runs = list(scenario_runs(design, budget_of(flags)))
    if flags.json:
        own = {
            each.name: result_json(path, each.result)
            if each.result
            else evaluation_json(each.design, each.evaluation)
            if each.evaluation
            else {"message": each.message}
            for each in runs
        }
        base = base_first(runs)[0]
        for each in runs:
            own[each.name] |= {"differences": differences(base.design, each.design), "labour_cost": each.labour_cost}
        print_json({"file": str(path), "base": base.name, "scenarios": own})
    else:
        header, *rows = scenario_table(runs)
        print_table(header, rows)
    return DONE if any(each.evaluation for each in runs) else NO_BALANCE

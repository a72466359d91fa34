"""What each command does with one file. Each returns the exit status."""

import signal
import sys
import threading
import time
from argparse import Namespace
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import asdict, replace
from pathlib import Path
from typing import Any

from linedesigner.analysis.evaluate import evaluate
from linedesigner.analysis.validation import validate
from linedesigner.cli.arguments import flag_fields
from linedesigner.cli.output import print_balance, print_json, result_json, say
from linedesigner.cli.tables import opened
from linedesigner.editing.scenarios import switched
from linedesigner.files.formats import import_skills, left_out, save
from linedesigner.floor.track import with_shape
from linedesigner.model.checks import check_number
from linedesigner.model.design import Design
from linedesigner.model.units import counted, listed
from linedesigner.reports.contents import Contents
from linedesigner.reports.export import export_report
from linedesigner.reports.settings import ReportSettings
from linedesigner.reports.title_block import CAPTIONS, with_titles
from linedesigner.solvers.arranging.arrange import arranged
from linedesigner.solvers.arranging.layout import Options
from linedesigner.solvers.control.budget import Budget, budget_for
from linedesigner.solvers.problem.bounds import floor_bound
from linedesigner.solvers.proofs import recalled
from linedesigner.solvers.question import Question
from linedesigner.solvers.rebalancing.rebalance import ready, rebalanced
from linedesigner.solvers.result import Result
from linedesigner.solvers.solve import prepared, solve
from linedesigner.solvers.summary import verdict

DONE, NO_BALANCE, BAD_INPUT = 0, 1, 2
SETTINGS = ("confidence", "variation", "relocate_stations")
PLACE = ("origin", "rotation", "mirrored")
ARMS = ("width", "front", "back")
interrupted = threading.Event()


def solve_file(path: Path, flags: Namespace) -> int:
    return answer_file(path, flags, _solved)


def arrange_file(path: Path, flags: Namespace) -> int:
    def answer(design: Design, flags: Namespace) -> Result:
        check_number(flags.distance, "the distance")
        with interruptible():
            options = Options(flags.any_angle, flags.change_widths)
            return arranged(prepared(design), Question(method=flags.method), budget_of(flags), flags.distance, options)

    return answer_file(path, flags, answer)


def rebalance_file(path: Path, flags: Namespace) -> int:
    def answer(design: Design, flags: Namespace) -> Result:
        Question(flags.stations).check()
        if flags.keep_running:
            design = replace(design, running=design.running or design.balance)
        with interruptible():
            return rebalanced(ready(design), flags.stations, budget_of(flags))

    return answer_file(path, flags, answer)


def answer_file(path: Path, flags: Namespace, answer: Callable[[Design, Namespace], Result]) -> int:
    result = answer(loaded(path, flags), flags)
    try:
        return _print(path, result, flags, result)
    finally:  # also when the reader of the output has gone, as after `| head`
        if flags.output and result.balance:
            save_design(result.design, flags.output)


def budget_of(flags: Namespace) -> Budget:
    return budget_for(flags.time_limit, flags.memory_limit, flags.threads, flags.seed, interrupted.is_set)


def check_file(path: Path, flags: Namespace) -> int:
    return _print(path, _checked(path, loaded(path, flags), flags), flags, None)


def export_file(path: Path, flags: Namespace) -> int:
    design = loaded(path, flags)
    design = replace(design, task_labels=flags.labels or design.task_labels)
    asks_anew = design.balance is None or flags.cycle_time is not None or flags.shape is not None
    settings_keys = (*SETTINGS, *(field.key for field in flag_fields()))
    asks_anew |= question_of(flags) != Question() or any(getattr(flags, key) is not None for key in settings_keys)
    result = _solved(design, flags) if asks_anew else _checked(path, design, flags)
    if flags.json:
        print_json(result_json(path, result))
    if result.evaluation is None:
        say(f"{path}: {result.message}")
        return NO_BALANCE
    source = result if result.status == "optimal" or asks_anew else None
    source = source if asks_anew else recalled(design, result.evaluation) or source
    titled = with_titles(result.design, {key: text for key in CAPTIONS if (text := getattr(flags, key)) is not None})
    export_report(Contents(titled, result.evaluation, source, file=path.name), flags.output, report_settings(flags))
    for violation in result.evaluation.violations:
        say(f"{path}: the report shows a balance that breaks a rule. {violation.message}")
    return DONE


def report_settings(flags: Namespace) -> ReportSettings:
    return ReportSettings(flags.sections, flags.paper, flags.view, flags.dpi)


def convert_file(path: Path, flags: Namespace) -> int:
    design = loaded(path, flags)
    if flags.skills:
        design = import_skills(design, flags.skills, on_note=lambda words: say(f"{flags.skills}: note: {words}"))
    save_design(design, flags.output)
    return DONE


def question_of(flags: Namespace) -> Question:
    given: dict[str, Any] = {
        name: getattr(flags, name) for name in ("stations", "then", "method", "improve_sequence") if name in flags
    }
    given |= {name: tuple(value) for name in ("cycle_range", "station_range") if (value := getattr(flags, name))}
    return Question(**given)


def loaded(path: Path, flags: Namespace) -> Design:
    design = opened(path, flags)
    if flags.scenario is not None:
        design = switched(design, flags.scenario)
    design = replace(design, **{name: value for name in SETTINGS if (value := getattr(flags, name)) is not None})
    for field in flag_fields():
        if (value := getattr(flags, field.key)) is not None:
            design = field.on(design, value)
    if flags.cycle_time is not None:
        design = design.with_cycle_time(flags.cycle_time)
    validate(design)
    if flags.shape:
        validate(design := with_shape(design, flags.shape))
    return design


def save_design(design: Design, path: Path) -> None:
    save(design, path)
    if missing := left_out(design, path.suffix):
        say(f"{path}: this format has no place for {listed(missing)}")


def _solved(design: Design, flags: Namespace) -> Result:
    with interruptible():
        return solve(
            design,
            cycle_time=flags.cycle_time,
            **asdict(question_of(flags)),
            time_limit=flags.time_limit,
            memory_limit=flags.memory_limit,
            threads=flags.threads,
            seed=flags.seed,
            on_progress=_progress if sys.stderr.isatty() else None,
            cancelled=interrupted.is_set,
        )


def _progress(result: Result) -> None:
    if result.evaluation and result.status != "optimal":
        operators = counted(result.evaluation.operator_count, "operator")
        say(f"{result.seconds:6.2f} s  {operators}, {verdict(result.evaluation, result)}")


@contextmanager
def interruptible() -> Iterator[None]:
    """Ctrl+C ends the search and keeps its best balance; a second one ends the program."""

    def stop(*_: object) -> None:
        if interrupted.is_set():
            raise KeyboardInterrupt
        interrupted.set()

    before = signal.signal(signal.SIGINT, stop)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, before)


def _checked(path: Path, design: Design, flags: Namespace) -> Result:
    """The stored balance as a result: "infeasible" here means that this balance breaks a rule."""
    started, balance = time.perf_counter(), design.balance
    if balance and flags.cycle_time is not None:
        balance = replace(balance, cycle_time=flags.cycle_time)
    evaluation = evaluate(design, balance)
    if design.cycle_time not in (None, evaluation.cycle_time):
        own, other = design.duration(evaluation.cycle_time, 6), design.duration(design.cycle_time or 0, 6)
        say(f"{path}: the balance is judged at its own cycle time of {own}, not at the design's {other}")
    bound = floor_bound(design, evaluation.cycle_time)
    if (proven := recalled(design, evaluation)) and proven.quantity == "stations":
        bound = max(bound, int(proven.lower_bound or 0))
    seconds = time.perf_counter() - started
    if not evaluation.legal:
        return Result("infeasible", design, evaluation, bound, seconds)
    return Result("optimal" if evaluation.operator_count <= bound else "feasible", design, evaluation, bound, seconds)


def _print(path: Path, result: Result, flags: Namespace, source: Result | None) -> int:
    if flags.json:
        keys = PLACE + (ARMS if getattr(flags, "change_widths", False) else ())
        places = {line.id: {name: getattr(line, name) for name in keys} for line in result.design.lines}
        print_json(result_json(path, result) | ({"places": places} if flags.command == "arrange" else {}))
    elif result.evaluation:
        print_balance(path, result.design, result.evaluation, source)
    if result.evaluation is None:
        say(f"{path}: {result.message}")
    return DONE if result.evaluation and result.evaluation.legal else NO_BALANCE

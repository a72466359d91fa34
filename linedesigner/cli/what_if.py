"""The commands that rank absences, lessons and extra copies of equipment."""

import math
from argparse import Namespace
from dataclasses import asdict
from pathlib import Path

from linedesigner.cli.commands import DONE, NO_BALANCE, budget_of, interruptible, loaded
from linedesigner.cli.output import print_json, print_table
from linedesigner.solvers.solve import checked, prepared
from linedesigner.studies.what_if.equipment import extra_copies
from linedesigner.studies.what_if.figures import Case, Figure
from linedesigner.studies.what_if.people import absences, trainings
from linedesigner.studies.what_if.words import COLUMNS, case_row, headline

STUDIES = {"absence": absences, "training": trainings, "copies": extra_copies}


def what_if_file(path: Path, flags: Namespace) -> int:
    design = loaded(path, flags)
    design = prepared(design) if flags.command == "copies" else checked(design)
    with interruptible():
        study = STUDIES[flags.command](design, budget_of(flags))
    if flags.json:
        name = "operators" if study.kind == "copies" else "cycle_time"
        cases = [_case_json(case, name) for case in study.cases]
        proofs = {"first_proved": study.first_proved, "ranking_proved": study.ranking_proved}
        print_json({"file": str(path), "base": _figure_json(study.base, name), **proofs, "cases": cases})
    else:
        print(headline(design, study))
        print_table(COLUMNS[study.kind], [case_row(design, study, case) for case in study.cases])
    return DONE if any(each.value < math.inf for each in (study.base, *(c.figure for c in study.cases))) else NO_BALANCE


def _case_json(case: Case, name: str) -> dict[str, object]:
    named = {key: own for key in ("person", "skill", "equipment", "cost") if (own := getattr(case, key)) is not None}
    effect = {key: _finite(own) for key, own in asdict(case.effect).items()} if case.effect else None
    return {**named, **_figure_json(case.figure, name), "effect": effect}


def _figure_json(figure: Figure, name: str) -> dict[str, object]:
    return {
        "status": figure.status,
        name: _finite(figure.value),
        "lower_bound": _finite(figure.lower_bound),
        "proved": figure.proved,
        "message": figure.cause,
    }


def _finite(value: float) -> float | None:
    return value if math.isfinite(value) else None

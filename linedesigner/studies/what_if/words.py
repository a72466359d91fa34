"""A what-if study in words, for its chart and for the command line."""

import math

from linedesigner.model.design import Design
from linedesigner.model.units import counted, number, percent
from linedesigner.studies.what_if.figures import Case, Figure, WhatIf

COLUMNS = {
    "absence": ("Away", "Output lost", "Shortest cycle time"),
    "training": ("Who learns what", "Output gained", "Shortest cycle time"),
    "copies": ("One more copy of", "Operators saved", "Operators", "Cost"),
}


def headline(design: Design, study: WhatIf) -> str:
    """The figure that the cases are compared with, and how much of the ranking is proved."""
    start = "As it is" if study.kind == "copies" else "With everyone present"
    if study.kind == "copies" and design.cycle_time:
        start += f", at {design.duration(design.cycle_time)}"
    base = f"{start}: {figure_words(design, study, study.base)}".rstrip(".") + "."
    if not study.cases:
        return f"{base} No one skill would open a task to anyone."
    if all(each.effect and each.effect.proved and abs(each.effect.value) < 1e-6 for each in study.cases):
        return f"{base} It is proved that none of these makes a difference."
    if study.ranking_proved:
        return base + " The ranking is proved." * (len(study.cases) > 1)
    return f"{base} {'Only the first place is' if study.first_proved else 'The ranking is not'} proved."


def figure_words(design: Design, study: WhatIf, figure: Figure) -> str:
    if figure.status == "infeasible":
        return f"no balance. {figure.cause}"
    if figure.status == "unknown":
        return figure.cause or "no balance found in the time"
    is_count = study.kind == "copies"
    value = counted(int(figure.value), "operator") if is_count else design.duration(figure.value)
    if figure.proved:
        return f"{value}, proved"
    return f"{number(figure.lower_bound)} to {value}" if figure.lower_bound else f"{value} or less"


def effect_words(study: WhatIf, case: Case) -> str:
    if (effect := case.effect) is None:
        statuses = study.base.status, case.figure.status
        if statuses[0] == "infeasible" and case.figure.value < math.inf:
            return "the line can run"
        return {"infeasible": "no balance", "unknown": "not known"}.get(statuses[1], "–")
    show = number if study.kind == "copies" else percent
    if effect.proved:
        return show(effect.value)
    if math.isinf(effect.most - effect.least):
        return f"{show(effect.value)} (not proved)"
    return f"{show(effect.value)} ({show(effect.least).removesuffix(' %')} to {show(effect.most)})"


def case_row(design: Design, study: WhatIf, case: Case) -> list[str]:
    """The cells under the study's `COLUMNS`."""
    cost = [] if case.cost is None else [f"{case.cost:,.2f}".removesuffix(".00") if case.cost else "–"]
    return [case.label, effect_words(study, case), figure_words(design, study, case.figure), *cost]

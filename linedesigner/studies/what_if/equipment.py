"""What one more copy of each kind of equipment would save in operators."""

import math
from collections.abc import Mapping
from dataclasses import replace

from linedesigner.model.design import Design
from linedesigner.model.errors import DesignError
from linedesigner.solvers.control.budget import Budget, budget_for
from linedesigner.solvers.solve import prepared
from linedesigner.studies.what_if.figures import Case, Effect, Figure, WhatIf
from linedesigner.studies.what_if.variants import Variant, solve_all


def copies_study(design: Design, *, time_limit: float = 10.0, threads: int | None = None, seed: int = 0) -> WhatIf:
    """The fewest operators with one more copy of each limited kind. The greatest and cheapest saving is first."""
    return extra_copies(prepared(design), budget_for(time_limit, threads=threads, seed=seed))


def limited_copies(design: Design) -> dict[str, int]:
    """The copies of each kind that some task needs and that is not unlimited."""
    needed = {name for line in design.lines for task in line.tasks for name in task.equipment}
    return {kind.id: kind.copies for kind in design.equipment if kind.copies is not None and kind.id in needed}


def extra_copies(design: Design, budget: Budget) -> WhatIf:
    if not (copies := limited_copies(design)):
        raise DesignError("this study needs equipment that a task uses, with a limited number of copies")
    base = Variant(design, False)
    unlimited = Variant(_with_copies(design, dict.fromkeys(copies)), False, tighter=base)
    base.looser = unlimited
    variants = {
        name: Variant(_with_copies(design, {name: count + 1}), False, unlimited, base) for name, count in copies.items()
    }
    solve_all(base, [unlimited, *variants.values()], budget)
    cases = [
        Case(kind.id, own.figure, _saving(base.figure, own.figure), equipment=kind.id, cost=kind.cost)
        for kind in design.equipment
        if (own := variants.get(kind.id))
    ]
    cases.sort(key=lambda case: (case.figure.value, case.figure.lower_bound, case.cost))
    return WhatIf("copies", base.figure, tuple(cases))


def _with_copies(design: Design, copies: Mapping[str, int | None]) -> Design:
    kinds = (replace(kind, copies=copies.get(kind.id, kind.copies)) for kind in design.equipment)
    return replace(design, equipment=tuple(kinds))


def _saving(base: Figure, own: Figure) -> Effect | None:
    if math.inf in (base.value, own.value):
        return None
    return Effect(base.value - own.value, max(0, base.lower_bound - own.value), base.value - own.lower_bound)

"""Which absence would hurt most, and which person taught which skill would gain most."""

import math
from collections.abc import Hashable, Iterable
from dataclasses import replace
from itertools import zip_longest

from linedesigner.model.design import Design
from linedesigner.model.errors import DesignError
from linedesigner.model.resources import Person
from linedesigner.solvers.control.budget import Budget, budget_for
from linedesigner.solvers.solve import checked
from linedesigner.studies.what_if.figures import Case, Effect, Figure, WhatIf
from linedesigner.studies.what_if.variants import Variant, solve_all


def absence_study(design: Design, *, time_limit: float = 10.0, threads: int | None = None, seed: int = 0) -> WhatIf:
    """The shortest cycle time with each of those present away in turn. The absence that hurts most comes first."""
    return absences(checked(design), budget_for(time_limit, threads=threads, seed=seed))


def training_study(design: Design, *, time_limit: float = 10.0, threads: int | None = None, seed: int = 0) -> WhatIf:
    """The shortest cycle time with one person taught one more skill. The lesson that gains most comes first."""
    return trainings(checked(design), budget_for(time_limit, threads=threads, seed=seed))


def absences(design: Design, budget: Budget) -> WhatIf:
    base = _base(design)
    kinds = {person.id: _likeness(design, person) for person in design.present}
    # A pin goes with its person, so that the others may then do better than before.
    variants = {
        kinds[each.id]: Variant(_with(design, [replace(each, absent=True)]), True, None if each.station else base)
        for each in design.present
    }
    solve_all(base, list(variants.values()), budget)
    cases = [
        Case(person.label, own.figure, _loss(base.figure, own.figure, own.looser is base), person.id)
        for person in design.present
        for own in [variants[kinds[person.id]]]
    ]
    cases.sort(key=lambda case: (case.figure.status == "unknown", -case.figure.value, -case.figure.lower_bound))
    return WhatIf("absence", base.figure, tuple(cases))


def trainings(design: Design, budget: Budget) -> WhatIf:
    """Teaching a skill to everyone bounds what teaching it to one can gain, which settles most skills in one solve."""
    base, learners = _base(design), learners_by_skill(design)
    kinds = {person.id: _likeness(design, person) for person in design.present}
    classes = {skill: Variant(_taught(design, own, skill), True, tighter=base) for skill, own in learners.items()}
    lessons = {
        skill: {kinds[each.id]: Variant(_taught(design, [each], skill), True, classes[skill], base) for each in own}
        for skill, own in learners.items()
    }
    in_turn = [each for row in zip_longest(*(own.values() for own in lessons.values())) for each in row if each]
    bounding = [classes[skill] for skill, own in lessons.items() if len(own) > 1]
    solve_all(base, bounding, budget.part(0.4))
    solve_all(base, in_turn, budget)
    cases = [
        Case(f"{each.label}: {skill}", own.figure, _gain(base.figure, own.figure, own.tighter is base), each.id, skill)
        for skill, people in learners.items()
        for each in people
        for own in [lessons[skill][kinds[each.id]]]
    ]
    cases.sort(key=lambda case: (case.figure.value, case.figure.lower_bound))
    return WhatIf("training", base.figure, tuple(cases))


def learners_by_skill(design: Design) -> dict[str, list[Person]]:
    """Those present to whom a skill would open a task. The scarcest skills and the quickest people come first."""
    tasks = [(design.task(ref), design.time(ref)) for ref in design.refs()]
    ranked = []
    for skill in dict.fromkeys(skill for task, _ in tasks for skill in task.skills):
        needing = [task for task, _ in tasks if skill in task.skills]
        lacking = [each for each in design.present if skill not in each.skills]
        learners = [
            each
            for each in lacking
            for taught in [replace(each, skills=(*each.skills, skill))]
            if any(task.suits(taught) for task in needing)
        ]
        work = sum(time for task, time in tasks if skill in task.skills)
        ranked.append((-work / (len(design.present) - len(lacking) or 1e-9), skill, learners))
    return {skill: sorted(own, key=lambda each: -each.pace) for _, skill, own in sorted(ranked) if own}


def _base(design: Design) -> Variant:
    if not design.present:
        raise DesignError("this study needs people, of whom at least one is present")
    return Variant(design, True)


def _likeness(design: Design, person: Person) -> Hashable:
    """Equal for people who can stand in for each other everywhere, so that one solve answers for them all."""
    times = tuple((task.person_times or {}).get(person.id, -1.0) for line in design.lines for task in line.tasks)
    return frozenset(person.skills), person.pace, person.station, times


def _with(design: Design, people: Iterable[Person]) -> Design:
    changed = {person.id: person for person in people}
    return replace(design, people=tuple(changed.get(person.id, person) for person in design.people))


def _taught(design: Design, people: Iterable[Person], skill: str) -> Design:
    return _with(design, (replace(person, skills=(*person.skills, skill)) for person in people))


def _gain(base: Figure, own: Figure, cannot_lose: bool) -> Effect | None:
    if math.inf in (base.value, own.value):
        return None
    least = base.lower_bound / own.value - 1
    most = base.value / own.lower_bound - 1 if own.lower_bound else math.inf
    shares = base.value / own.value - 1, max(0.0, least) if cannot_lose else least, most
    return Effect(*(round(each, 7) + 0.0 for each in shares))  # equal cycle times may differ by the solver's tolerance


def _loss(base: Figure, own: Figure, cannot_gain: bool) -> Effect | None:
    if (gain := _gain(base, own, False)) is None:
        return None
    return Effect(0.0 - gain.value, max(0.0, -gain.most) if cannot_gain else 0.0 - gain.most, 0.0 - gain.least)

"""Small random designs with people, equipment and limits."""

import random
from dataclasses import replace

from linedesigner.model.resources import Equipment, Limit, Person
from tests.builders import FEATURES, facing, random_design

OTHERS = ["variation", "peak", "machine", "apart", "range", "load limit", "allowance", "models"]


def _tasks(design, change):
    lines = (
        replace(line, tasks=tuple(replace(task, **change(line, task)) for task in line.tasks)) for line in design.lines
    )
    return replace(design, lines=tuple(lines))


def _some(rng, options, share):
    return tuple(each for each in options if rng.random() < share)


def _people(design, rng):
    people = tuple(
        Person(f"P{k}", skills=_some(rng, "xy", 0.7), pace=rng.choice([0.5, 0.8, 1, 1, 1.3]), absent=rng.random() < 0.1)
        for k in range(rng.randint(3, 5))
    )

    def change(line, task):
        names = _some(rng, [each.id for each in people], 0.2 * bool(line.times[task.id]))
        times = {name: rng.choice([None, 1, 3, line.times[task.id] * 1.5]) for name in names}
        return {"skills": _some(rng, "xy", 0.25), "person_times": times or None}

    return _tasks(replace(design, people=people), change)


def _pins(design, rng):
    first, *others = (design := _people(design, rng)).people
    return replace(design, people=(replace(first, station=rng.randint(1, 3)), *others))


def _equipment(design, rng):
    kinds = tuple(Equipment(name, rng.choice([None, 1, 2, 2]), portable=rng.random() < 0.3) for name in "mn")
    design = replace(design, equipment=kinds, equipment_per_station=rng.choice([None, 1]))
    return _tasks(design, lambda *_: {"equipment": tuple(rng.choice(["", "m", "m", "n"]))})


def _limits(design, rng):
    design = replace(design, limits=(Limit("strain", at_most=rng.choice([5, 7])),))
    return _tasks(design, lambda *_: {"amounts": {"strain": rng.randint(0, 5)}})


RESOURCES = {"people": _people, "pins": _pins, "equipment": _equipment, "limits": _limits}
MIXES = ["people", "pins", "equipment", "limits", "people equipment limits", "pins equipment"]


def _resourced(design, rng, mix):
    for name in mix.split():
        design = RESOURCES[name](design, rng)
    return design


def one_line(seed, mix, is_combined):
    rng = random.Random(f"{mix} {seed}")
    design = random_design(
        seed, rng.choice(["u", "u", "straight"]), is_combined and rng.random() < 0.5, rng.randint(4, 5)
    )
    for name in rng.sample(OTHERS, 2 * is_combined):
        design = FEATURES[name](design, rng)
    return _resourced(replace(design, cycle_time=design.cycle_time * 1.3), rng, mix)


def two_lines(seed, mix, shares):
    """Lines that share operators are straight and have no walking, which is all that the brute force knows."""
    design = replace(facing(seed), lines_per_station=1 + shares)
    if shares:
        design = replace(
            design, walk_time=0, lines=tuple(replace(x, shape="straight", width=None) for x in design.lines)
        )
    return _resourced(replace(design, cycle_time=design.cycle_time * 1.2), random.Random(f"{mix} {seed}"), mix)

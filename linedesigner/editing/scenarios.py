"""Named alternatives in one design. The design itself is the current one, and `scenarios` holds the others.

They have one name, plant image, title block and labour rate between them.
"""

from collections.abc import Sequence
from dataclasses import replace

from linedesigner.editing.units import in_length_unit, in_time_unit
from linedesigner.model.design import Design
from linedesigner.model.errors import DesignError
from linedesigner.model.units import listed

FIRST_NAME = "Base"


def scenario_names(design: Design) -> list[str]:
    return sorted((each.scenario or FIRST_NAME for each in (design, *design.scenarios)), key=str.casefold)


def base_among(every: Sequence[Design]) -> Design:
    """The one that the others are compared with: the one so marked, or else "Base", or else the first by name."""
    return min(every, key=lambda each: (not each.is_base, each.scenario != FIRST_NAME, each.scenario.casefold()))


def base_name(design: Design) -> str:
    return base_among([design, *design.scenarios]).scenario


def as_base(design: Design) -> Design:
    """Makes the current one the base."""
    return replace(design, is_base=True, scenarios=tuple(replace(each, is_base=False) for each in design.scenarios))


def _shelved(design: Design) -> Design:
    name = design.scenario or FIRST_NAME
    return replace(design, scenario=name, scenarios=(), underlay=None, title_block=None, labour_rate=None)


def add_scenario(design: Design, name: str) -> Design:
    """A copy of the current one, which it follows as the current one."""
    old = _shelved(design if design.scenarios else as_base(design))
    return replace(design, scenario=name, is_base=False, scenarios=(*design.scenarios, old))


def switched(design: Design, name: str) -> Design:
    if name == (design.scenario or FIRST_NAME):
        return design
    chosen = next((each for each in design.scenarios if each.scenario == name), None)
    if chosen is None:
        raise DesignError(f"there is no scenario {name}; the design has {listed(scenario_names(design))}")
    others = (*(each for each in design.scenarios if each is not chosen), _shelved(design))
    underlay = in_length_unit(design, chosen.length_unit).underlay
    shared = replace(chosen, name=design.name, title_block=design.title_block, labour_rate=design.labour_rate)
    return replace(shared, underlay=underlay, scenarios=others)


def remove_scenario(design: Design) -> Design:
    """Removes the current one."""
    if not design.scenarios:
        raise DesignError("a design needs at least one scenario")
    other = switched(design, design.scenarios[-1].scenario)
    return replace(other, scenarios=other.scenarios[:-1])


def alternatives(design: Design) -> list[Design]:
    """All of them by name, in the units of the current one."""
    own = (in_length_unit(in_time_unit(each, design.time_unit), design.length_unit) for each in design.scenarios)
    every = (replace(each, labour_rate=design.labour_rate) for each in (_shelved(design), *own))
    return sorted(every, key=lambda each: each.scenario.casefold())

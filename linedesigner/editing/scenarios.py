"""Named alternatives in one design. The design itself is the current one, and `scenarios` holds the others.

They have one name and one plant image between them.
"""

from dataclasses import replace

from linedesigner.editing.units import in_length_unit, in_time_unit
from linedesigner.model.design import Design
from linedesigner.model.errors import DesignError
from linedesigner.model.units import listed

FIRST_NAME = "Base"


def scenario_names(design: Design) -> list[str]:
    return sorted((each.scenario or FIRST_NAME for each in (design, *design.scenarios)), key=str.casefold)


def _shelved(design: Design) -> Design:
    return replace(design, scenario=design.scenario or FIRST_NAME, scenarios=(), underlay=None)


def add_scenario(design: Design, name: str) -> Design:
    """A copy of the current one, which it follows as the current one."""
    return replace(design, scenario=name, scenarios=(*design.scenarios, _shelved(design)))


def switched(design: Design, name: str) -> Design:
    if name == (design.scenario or FIRST_NAME):
        return design
    chosen = next((each for each in design.scenarios if each.scenario == name), None)
    if chosen is None:
        raise DesignError(f"there is no scenario {name}; the design has {listed(scenario_names(design))}")
    others = (*(each for each in design.scenarios if each is not chosen), _shelved(design))
    underlay = in_length_unit(design, chosen.length_unit).underlay
    return replace(chosen, name=design.name, underlay=underlay, scenarios=others)


def remove_scenario(design: Design) -> Design:
    """Removes the current one."""
    if not design.scenarios:
        raise DesignError("a design needs at least one scenario")
    other = switched(design, design.scenarios[-1].scenario)
    return replace(other, scenarios=other.scenarios[:-1])


def alternatives(design: Design) -> list[Design]:
    """All of them by name, in the units of the current one."""
    own = (in_length_unit(in_time_unit(each, design.time_unit), design.length_unit) for each in design.scenarios)
    return sorted([_shelved(design), *own], key=lambda each: each.scenario.casefold())

"""Equipment: the copies of each kind, and the number of kinds that one operator uses."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from linedesigner.model.balance import Balance, Station
from linedesigner.model.checks import check_count, check_ids, check_number
from linedesigner.model.design import Design, Line
from linedesigner.model.errors import DesignError
from linedesigner.model.units import counted, listed
from linedesigner.model.violation import Violation
from linedesigner.rules.base.demands import Equipped
from linedesigner.rules.base.fields import Field
from linedesigner.rules.base.rule import Instance, Rule
from linedesigner.schedule import Schedule

KINDS = Field("equipment", "design", "own", "Equipment", default=())
PER_STATION = Field("equipment_per_station", "design", "own", "Kinds for each operator")


class EquipmentRule(Rule):
    title = "equipment"
    fields = (KINDS, PER_STATION)

    def validate(self, design: Design) -> None:
        check_ids((kind.id for kind in design.equipment), "kind of equipment", "")
        check_count(design.equipment_per_station, "equipment_per_station", 0)
        for kind in design.equipment:
            check_count(kind.copies, f"the number of copies of {kind.id}", 0)
            check_number(kind.cost, "the cost", f"equipment {kind.id}")
        known = {kind.id for kind in design.equipment}
        for line in design.lines:
            for task in (each for each in line.tasks if not known.issuperset(each.equipment)):
                unknown = listed(name for name in task.equipment if name not in known)
                raise DesignError(f"it needs {unknown}, which is not in equipment", f"line {line.id}, task {task.id}")

    def instances(self, design: Design) -> Iterator[Instance]:
        for kind in (each for each in design.equipment if each.copies is not None):
            words = "is 1 copy" if kind.copies == 1 else f"are {kind.copies} copies"
            yield Instance(f"there {words} of {kind.id}", (), partial(_unlimited, kind.id))
        if (most := design.equipment_per_station) is not None:
            words = f"an operator uses at most {counted(most, 'kind')} of equipment"
            yield Instance(words, (), partial(PER_STATION.on, value=None))

    def violations(self, design: Design, schedule: Schedule) -> Iterator[Violation]:
        taken = [copies_at(design, station) for station in schedule.balance.stations] if design.equipment else []
        for number, own in enumerate(taken, 1):
            if (most := design.equipment_per_station) is not None and len(own) > most:
                words = f"uses {listed(own)}, but an operator may use {counted(most, 'kind')} of equipment"
                yield Violation("equipment", f"Station {number} {words}.", stations=(number,))
        for kind in design.equipment:
            if kind.copies is not None and (count := sum(own[kind.id] for own in taken)) > kind.copies:
                users = tuple(number for number, own in enumerate(taken, 1) if own[kind.id])
                words = f"{kind.id} is needed at {counted(count, 'place')}, but the copies are {kind.copies}."
                yield Violation("equipment", words, stations=users)

    def demands(self, design: Design, line: Line) -> Iterator[Equipped]:
        needed = {name for task in line.tasks for name in task.equipment}
        is_scarce = any(kind.copies is not None and kind.id in needed for kind in design.equipment)
        if is_scarce or (design.equipment_per_station is not None and len(needed) > design.equipment_per_station):
            yield Equipped()


def copies_at(design: Design, station: Station) -> Counter[str]:
    """The copies of each kind that a station takes, in the order in which the design lists the kinds."""
    needs = [
        {name for task in stretch.tasks for name in design.by_id[stretch.line].by_id[task].equipment}
        for stretch in station.stretches
    ]
    counts = ((kind, sum(kind.id in own for own in needs)) for kind in design.equipment)
    return Counter({kind.id: 1 if kind.portable else count for kind, count in counts if count})


def equipment_cost(design: Design, balance: Balance) -> float:
    """The cost of all the copies that a reconciled balance takes."""
    prices = {kind.id: kind.cost for kind in design.equipment}
    return sum(prices[name] * count for each in balance.stations for name, count in copies_at(design, each).items())


def _unlimited(name: str, design: Design) -> Design:
    kinds = tuple(replace(each, copies=None) if each.id == name else each for each in design.equipment)
    return replace(design, equipment=kinds)

"""Named people. Every operator is a different person, who is present and can do all the station's tasks."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from linedesigner.model.balance import Station, TaskRef
from linedesigner.model.checks import check_count, check_ids, check_number
from linedesigner.model.design import Design, Line
from linedesigner.model.errors import DesignError
from linedesigner.model.resources import Person
from linedesigner.model.units import counted, listed
from linedesigner.model.violation import Violation
from linedesigner.rules.base.demands import Staffed
from linedesigner.rules.base.fields import Field
from linedesigner.rules.base.rule import Instance, Rule
from linedesigner.schedule import Schedule

PEOPLE = Field("people", "design", "own", "People", default=())
MOST_PEOPLE = 1000


class People(Rule):
    title = "named people"
    fields = (PEOPLE,)

    def validate(self, design: Design) -> None:
        if len(design.people) > MOST_PEOPLE:
            raise DesignError(f"it has {len(design.people):,} people, beyond the limit of {MOST_PEOPLE:,}")
        check_ids((person.id for person in design.people), "person", "")
        for person in design.people:
            check_number(person.pace, "the pace", f"person {person.id}", positive=True)
            check_count(person.station, f"the station of person {person.id}", 1)
        for line in design.lines:
            for task in line.tasks:
                for name, time in (task.person_times or {}).items():
                    place = f"line {line.id}, task {task.id}"
                    if name not in design.person_by_id:
                        raise DesignError(f"person_times names {name}, who is not among the people", place)
                    check_number(time, f"the time of {name}", place)

    def instances(self, design: Design) -> Iterator[Instance]:
        for person in (each for each in design.present if each.station):
            yield Instance(f"{person.label} must work station {person.station}", (), partial(_unpinned, person.id))

    def violations(self, design: Design, schedule: Schedule) -> Iterator[Violation]:
        if not design.people or not schedule.balance.stations:
            return
        worked: dict[str, list[int]] = {}
        for number, station in enumerate(schedule.balance.stations, 1):
            operators = 1 + sum(schedule.extra_operators.get(ref, 0) for ref in station.tasks)
            yield from _station_faults(design, station, number, operators)
            for name in station.people:
                worked.setdefault(name, []).append(number)
        for person in design.present:
            numbers = tuple(worked.get(person.id, ()))
            if len(numbers) > 1:
                yield Violation("people", f"{person.label} works stations {listed(numbers)} at once.", stations=numbers)
            if person.station and person.station not in numbers:
                yield Violation("people", f"{person.label} must work station {person.station}.", stations=numbers)

    def demands(self, design: Design, line: Line) -> Iterator[Staffed]:
        if design.people:
            yield Staffed()


def _station_faults(design: Design, station: Station, number: int, operators: int) -> Iterator[Violation]:
    if len(station.people) != operators:
        named = f"names {len(station.people)} for {counted(operators, 'operator')}" if station.people else "has nobody"
        yield Violation("people", f"Station {number} {named}.", stations=(number,))
    for name in station.people:
        person = design.person_by_id.get(name)
        if person is None or person.absent:
            who = f"{person.label}, who is absent" if person else f"{name}, who is not among the people"
            yield Violation("people", f"Station {number} is worked by {who}.", stations=(number,))
        elif beyond := tuple(ref for ref in station.tasks if not design.task(ref).suits(person)):
            words = f"{person.label} at station {number} cannot do {listed(map(design.label, beyond), 4)}"
            yield Violation("skill", words + _lacking(design, person, beyond), beyond, stations=(number,))


def _lacking(design: Design, person: Person, refs: tuple[TaskRef, ...]) -> str:
    skills = dict.fromkeys(skill for ref in refs for skill in design.task(ref).skills if skill not in person.skills)
    return f", without the skill {listed(skills)}." if skills else "."


def _unpinned(name: str, design: Design) -> Design:
    people = tuple(replace(each, station=None) if each.id == name else each for each in design.people)
    return replace(design, people=people)

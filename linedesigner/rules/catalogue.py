"""The list of rules, and what follows from all of them for one design."""

from collections.abc import Collection, Iterator

from linedesigner.model.balance import Balance, TaskRef
from linedesigner.model.design import Design, Line
from linedesigner.rules.allowance import Allowance
from linedesigner.rules.apart import Apart
from linedesigner.rules.base.demands import Demand
from linedesigner.rules.base.display import Mark, Offer
from linedesigner.rules.base.fields import Field, Scope
from linedesigner.rules.base.groups import GroupRule
from linedesigner.rules.base.rule import Instance, Rule, Terms
from linedesigner.rules.equipment import EquipmentRule
from linedesigner.rules.limits import Limits
from linedesigner.rules.load_limit import LoadLimit
from linedesigner.rules.locks import Locks
from linedesigner.rules.machines import Machines
from linedesigner.rules.midpoint import Midpoint
from linedesigner.rules.parallel import Parallel
from linedesigner.rules.peak_policy import PeakPolicy
from linedesigner.rules.people import People
from linedesigner.rules.pins import Pins
from linedesigner.rules.sharing import SharingLimits
from linedesigner.rules.together import Together
from linedesigner.rules.walk_limit import WalkLimit
from linedesigner.rules.workplaces import Workplaces
from linedesigner.rules.zones import Zones

RULES: list[Rule] = [
    Apart(),
    Together(),
    SharingLimits(),
    Midpoint(),
    Locks(),
    Pins(),
    Zones(),
    WalkLimit(),
    LoadLimit(),
    Allowance(),
    PeakPolicy(),
    Machines(),
    Parallel(),
    People(),
    EquipmentRule(),
    Limits(),
    Workplaces(),
]


def rule_fields(scope: Scope | None = None) -> list[Field]:
    """The fields of all rules, or those of one scope, other than those that have their own editors."""
    return [field for rule in RULES for field in rule.fields if scope in (None, field.scope) and field.kind != "own"]


def terms_of(design: Design) -> Terms:
    terms = Terms()
    for rule in RULES:
        terms = rule.terms(design, terms)
    return terms


def demands_on(design: Design, line: Line) -> Iterator[tuple[Rule, Demand | None]]:
    """Each demand that is made of a line, with its rule. None stands for a rule in use that can name no demands."""
    for rule in RULES:
        if (demands := rule.demands(design, line)) is not None:
            yield from ((rule, demand) for demand in demands)
        elif rule.is_used(design):
            yield rule, None


def instances_in(design: Design) -> list[Instance]:
    """Every use of a rule: line by line those on groups and then on single tasks, and last those on all stations."""
    found = [(rule.fields[0].scope, instance) for rule in RULES for instance in rule.instances(design)]
    rows = {ref: row for row, ref in enumerate(design.refs())} if found else {}
    lines = {name: row for row, name in enumerate(design.by_id)}

    def place(entry: tuple[Scope, Instance]) -> tuple[int, int]:
        scope, (_, tasks, _) = entry
        return (lines[tasks[0].line], rows[tasks[0]] if scope == "task" else -1) if tasks else (len(lines), 0)

    return [instance for _, instance in sorted(found, key=place)]


def marks_on(design: Design, line: Line) -> list[Mark]:
    """All that the pictures show of the rules on a line."""
    return [mark for rule in RULES for mark in rule.marks(design, line)]


def offers_for(design: Design, refs: Collection[TaskRef], balance: Balance | None) -> list[list[Offer]]:
    """The sections of these tasks' menu of rules: one for all the rules on groups, and one for each other rule."""
    sections: dict[Rule | None, list[Offer]] = {}
    for rule in RULES:
        for offer in rule.offers(design, refs, balance):
            sections.setdefault(None if isinstance(rule, GroupRule) else rule, []).append(offer)
    return list(sections.values())


def without_rules(design: Design, refs: Collection[TaskRef]) -> Design:
    """The design without any use of a rule that names one of these tasks."""
    for instance in instances_in(design):
        if any(ref in refs for ref in instance.tasks):
            design = instance.drop(design)
    return design

"""The people, equipment and limits that a design is balanced with."""

from dataclasses import dataclass

from linedesigner.model.balance import Record

EQUIPMENT_COST = "equipment-cost"  # a second goal
EVEN = "even:"  # followed by a limit's id, the second goal that evens it out


@dataclass(frozen=True)
class Person(Record):
    """Someone who can work a station. At `pace` 1 they take the standard time. `station` pins them to a number."""

    id: str
    name: str = ""
    skills: tuple[str, ...] = ()
    pace: float = 1.0
    absent: bool = False
    station: int | None = None

    @property
    def label(self) -> str:
        return self.name or self.id


@dataclass(frozen=True)
class Equipment(Record):
    """A kind of tool or machine. Each stretch that needs it takes a copy, or each station if it is `portable`."""

    id: str
    copies: int | None = None  # unlimited if absent
    cost: float = 0.0  # of one copy
    portable: bool = False


@dataclass(frozen=True)
class Limit(Record):
    """A quantity that adds up over a station's tasks, such as kilograms lifted. Without `at_most` it is only shown."""

    id: str
    unit: str = ""
    at_most: float | None = None
    warn_at: float | None = None

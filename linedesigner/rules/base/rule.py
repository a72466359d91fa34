"""What a rule is."""

from collections.abc import Callable, Collection, Iterable
from typing import NamedTuple

from linedesigner.model.balance import Balance, TaskRef
from linedesigner.model.design import Design, Line
from linedesigner.model.violation import Violation
from linedesigner.rules.base.demands import Demand
from linedesigner.rules.base.display import Mark, Offer, Tag
from linedesigner.rules.base.fields import Field
from linedesigner.schedule import Schedule


class Instance(NamedTuple):
    """One use of a rule in a design. `words` is a clause, and `drop` gives a design without this one use."""

    words: str
    tasks: tuple[TaskRef, ...]
    drop: Callable[[Design], Design]


class Terms(NamedTuple):
    """The terms on which every station of a design is staffed and compared with the cycle time."""

    usable_share: float = 1.0  # of the cycle time
    every_mix: bool = False  # must fit, and not only the mean
    parallel: bool = False  # a long task brings more operators
    midpoint: bool = False  # a crossover's stretches do not pass the track's midpoint
    most_lines: int = 1  # that one operator works on
    unshared: tuple[tuple[str, str], ...] = ()  # pairs of lines that have no operator in common

    def may_share(self, lines: Collection[str]) -> bool:
        """Whether one operator may work on all these lines."""
        return len(lines) <= self.most_lines and not any(a in lines and b in lines for a, b in self.unshared)


class Rule:
    """A rule overrides what it needs. It may only forbid balances, so that a bound found without it still holds.

    `title` is the phrase by which a method refuses the rule, as in "cannot honour machine times".
    """

    title: str
    fields: tuple[Field, ...]

    def is_used(self, design: Design) -> bool:
        return any(field.is_used(design) for field in self.fields)

    def validate(self, design: Design) -> None:
        """Raise `DesignError` for a fault that the fields' own checks do not catch."""

    def instances(self, design: Design) -> Iterable[Instance]:
        """The uses that are listed for the user, and that a message about a conflict may name."""
        return ()

    def violations(self, design: Design, schedule: Schedule) -> Iterable[Violation]:
        return ()

    def warnings(self, design: Design) -> Iterable[Violation]:
        return ()

    def terms(self, design: Design, terms: Terms) -> Terms:
        """The terms as this rule changes them."""
        return terms

    def demands(self, design: Design, line: Line) -> Iterable[Demand] | None:
        """All that the rule asks of a line beyond its `terms`, for the solvers.

        None says that it cannot be put that way. The classic methods then refuse the rule, and the search drops its
        shortcuts and has the evaluator judge every balance that it finds.
        """
        return None

    def marks(self, design: Design, line: Line) -> Iterable[Mark]:
        """What the pictures show of the rule on a line: by default, a tag for each value that a task has."""
        own = (field for field in self.fields if field.scope == "task")
        return [Tag(task.id, field.brief(field.of(task))) for field in own for task in line.tasks if field.is_set(task)]

    def offers(self, design: Design, refs: Collection[TaskRef], balance: Balance | None) -> Iterable[Offer]:
        """The entries in the context menu of these tasks: by default, one that leads to each field of a task.

        `balance` is the one on show, provided that it gives each of them a station.
        """
        return [Offer(f"{field.label}…", field) for field in self.fields if field.scope == "task"]

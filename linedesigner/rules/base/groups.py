"""What the rules on groups of tasks have in common."""

from collections.abc import Collection, Iterable, Iterator
from functools import partial

from linedesigner.model.balance import Balance, TaskRef
from linedesigner.model.design import Design, Line
from linedesigner.model.errors import DesignError
from linedesigner.model.units import listed
from linedesigner.rules.base.display import Mark, Offer, Tie
from linedesigner.rules.base.rule import Instance, Rule

Group = tuple[str, ...]


class GroupRule(Rule):
    """Its first field holds a line's groups. `must` completes "tasks 1 and 2 …"."""

    must: str
    sign = "•"  # this and the next are for the `Tie` that is drawn
    attracts = False
    across_lines = "the tasks of a rule must be on one line"

    def groups(self, line: Line) -> list[Group]:
        """The line's groups that are large enough to mean something."""
        return [group for group in self.fields[0].of(line) if len(group) >= self.fields[0].least_group]

    def refs(self, design: Design) -> Iterator[tuple[TaskRef, ...]]:
        """The tasks of each group of each line."""
        return (tuple(TaskRef(line.id, task) for task in group) for line in design.lines for group in self.groups(line))

    def instances(self, design: Design) -> Iterator[Instance]:
        for refs in self.refs(design):
            subject = f"{'task' if len(refs) == 1 else 'tasks'} {listed(map(design.label, refs))}"
            yield Instance(f"{subject} {self.must}", refs, partial(self._without, refs))

    def marks(self, design: Design, line: Line) -> Iterable[Mark]:
        return [Tie(group, self.sign, self.attracts) for group in self.groups(line)]

    def offers(self, design: Design, refs: Collection[TaskRef], balance: Balance | None) -> Iterable[Offer]:
        field = self.fields[0]
        return [Offer(field.label, partial(self.with_group, design, refs), len(refs) >= field.least_group)]

    def supersedes(self, new: Group, old: Group) -> bool:
        """Whether a new group takes the place of an old one."""
        return set(new).issuperset(old)

    def with_group(self, design: Design, refs: Collection[TaskRef]) -> Design:
        """The design with these tasks as one more group."""
        if len(names := {ref.line for ref in refs}) != 1:
            raise DesignError(self.across_lines)
        line, field = design.by_id[names.pop()], self.fields[0]
        group = tuple(task.id for task in line.tasks if TaskRef(line.id, task.id) in refs)
        kept = (old for old in field.of(line) if not self.supersedes(group, old))
        return design.with_line(field.on(line, (*kept, group)))

    def without_groups_of(self, design: Design, refs: Collection[TaskRef]) -> Design:
        """The design without the groups that hold any of these tasks."""
        for group in [each for each in self.refs(design) if not set(each).isdisjoint(refs)]:
            design = self._without(group, design)
        return design

    def _without(self, refs: tuple[TaskRef, ...], design: Design) -> Design:
        line, field, group = design.by_id[refs[0].line], self.fields[0], tuple(ref.task for ref in refs)
        return design.with_line(field.on(line, tuple(each for each in field.of(line) if each != group)))

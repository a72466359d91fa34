"""What the solver was asked and what it answered, as kept for each step of the undo history."""

from dataclasses import dataclass, replace
from typing import Literal

from linedesigner.analysis.changes import Changes, changes
from linedesigner.analysis.structure import reconciled
from linedesigner.editing.edits import rename_line, renamed_in_balance
from linedesigner.model.balance import Balance, Station, Stretch
from linedesigner.model.design import Design, Line
from linedesigner.model.units import counted, listed
from linedesigner.solvers.result import Result

MOST_NAMED = 4  # tasks, in the note about moves


@dataclass(frozen=True)
class Aim:
    """How a solve treats `anchor`, the balance that the user has.

    A "steady" one moves as few of its tasks as the best count allows. An "as saved" one leaves it alone while it is
    legal. An "afresh" one is free to move any task for the second goal.
    """

    anchor: Balance | None = None
    manner: Literal["steady", "as saved", "afresh"] = "steady"


@dataclass(frozen=True)
class Outcome:
    """An aim, and the result if there is one yet."""

    aim: Aim = Aim()
    result: Result | None = None

    @property
    def balance(self) -> Balance | None:
        """The balance that the next edit starts from."""
        return (self.result and self.result.balance) or self.aim.anchor

    def moves(self, design: Design) -> Changes | None:
        """The tasks that the solve had to give to another operator, if any."""
        old, new = self.aim.anchor, self.result and self.result.balance
        if not (old and new) or self.aim.manner == "afresh" or old.assignment == new.assignment:
            return None
        found = changes(replace(design, relocate_stations=True), reconciled(design, old), new)
        return found if found.moved else None


def moves_in_words(design: Design, moves: Changes) -> str:
    named = [f"{design.label(ref)} to station {after}" for ref, _, after in moves.moved[:MOST_NAMED]]
    rest = len(moves.moved) - len(named)
    return f"{counted(len(moves.moved), 'task')} moved: {listed(named + [f'{rest} more'] * bool(rest))}."


def carried_over(balance: Balance, before: Design, after: Design) -> Balance:
    """A balance of `before`, with the lines and tasks that an edit has renamed or removed following suit."""
    for old, new in _renamed(list(before.by_id), list(after.by_id)).items():
        before = rename_line(replace(before, balance=balance), old, new)
        balance = before.balance or balance
    for line in before.lines:
        tasks = list(after.by_id[line.id].by_id) if line.id in after.by_id else []
        if tasks != list(line.by_id):
            names = {task: task for task in tasks} | _renamed(list(line.by_id), tasks)
            balance = renamed_in_balance(balance, line.id, names.get)
    balance = replace(balance, order={line: tasks for line, tasks in balance.order.items() if line in after.by_id})
    for line in before.lines:
        if line.id in after.by_id and line.workplaces != after.by_id[line.id].workplaces:
            balance = _reseated(balance, line, after.by_id[line.id])
    return balance


def _reseated(balance: Balance, old: Line, new: Line) -> Balance:
    """The balance once a line's workplaces are renamed, or switched on or off."""
    names, stations, seen = _renamed(list(old.workplaces), list(new.workplaces)), list[Station](), dict[str, None]()
    for station in balance.stations:
        if station.lines != {new.id}:
            stations.append(station)
        elif old.workplaces and new.workplaces:
            stations.append(replace(station, workplace=names.get(station.workplace, station.workplace)))
        elif new.workplaces:
            position = 1 + sum(each.lines == {new.id} for each in stations)
            stations.append(replace(station, position=position, workplace=new.workplaces[0]))
        elif tasks := tuple(ref.task for ref in station.tasks if ref.task not in seen):
            seen |= dict.fromkeys(tasks)
            stations.append(Station((Stretch(new.id, tasks),), station.name, station.people))
    return replace(balance, stations=tuple(stations), order={**balance.order, **({new.id: (*seen,)} if seen else {})})


def _renamed(before: list[str], after: list[str]) -> dict[str, str]:
    """Each id that is gone, with the new one that has taken its place in the list."""
    if len(before) != len(after):
        return {}
    both = set(before) & set(after)
    return {old: new for old, new in zip(before, after, strict=True) if old not in both and new not in both}

"""Changes to a balance by hand. They take a reconciled balance, and may give an illegal one. Stations go by number."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from itertools import groupby

from linedesigner.model.balance import Balance, Owners, Station, Stretch, TaskRef, owners_of
from linedesigner.model.design import Design
from linedesigner.model.errors import DesignError


def rebuilt(balance: Balance, order: Mapping[str, tuple[str, ...]], owners: Owners) -> Balance:
    """Each station's stretches are its runs of tasks in `order`. A station that has lost its last task closes."""
    runs: list[list[Stretch]] = [[] for _ in balance.stations]
    for line, tasks in order.items():
        for number, run in groupby(tasks, key={task: owners.get(TaskRef(line, task)) for task in tasks}.__getitem__):
            if number:
                runs[number - 1].append(Stretch(line, tuple(run)))
    kept = _untouched_lines(balance, order, owners)
    stations = tuple(
        old if old.position and old.stretches and old.lines <= kept else replace(old, stretches=_in_old_order(own, old))
        for old, own in zip(balance.stations, runs, strict=True)
        if own or not old.stretches or (old.position and old.lines <= kept)
    )
    return replace(balance, order=order, stations=stations, by_hand=True)


def _untouched_lines(balance: Balance, order: Mapping[str, tuple[str, ...]], owners: Owners) -> set[str]:
    """Their stations at workplaces must stay as they are, because those are not runs of the order."""
    if not any(station.position for station in balance.stations):
        return set()
    changed = {ref.line for ref, _ in owners_of(balance).items() ^ owners.items()}
    return {line for line, tasks in order.items() if tasks == balance.order.get(line)} - changed


def _in_old_order(stretches: list[Stretch], old: Station) -> tuple[Stretch, ...]:
    """The way round matters only to a station on several lines."""
    if len(old.lines) < 2:
        return tuple(stretches)
    rank = {ref: index for index, ref in enumerate(old.tasks)}
    return tuple(sorted(stretches, key=lambda s: min(rank.get(TaskRef(s.line, task), len(rank)) for task in s.tasks)))


def move_tasks(balance: Balance, refs: Sequence[TaskRef], station: int, place: int | None) -> Balance:
    """Give tasks to a station. Those on the first one's line then stand together, after `place` of its other tasks.

    With no `place`, all stay where they are on the track.
    """
    order, line = dict(balance.order), refs[0].line
    if place is not None:
        moved = {ref.task for ref in refs if ref.line == line}
        others = [task for task in order[line] if task not in moved]
        order[line] = (*others[:place], *(task for task in order[line] if task in moved), *others[place:])
    return rebuilt(balance, order, owners_of(balance) | dict.fromkeys(refs, station))


def unassign(balance: Balance, refs: Collection[TaskRef]) -> Balance:
    """Take tasks out of their stations. Each steps to the end of its stretch, so that the rest stays in one piece."""
    owners, order = owners_of(balance), {}
    for line, tasks in balance.order.items():
        runs = groupby((TaskRef(line, task) for task in tasks), key=owners.get)
        order[line] = tuple(ref.task for _, run in runs for ref in sorted(run, key=refs.__contains__))
    return rebuilt(balance, order, {ref: number for ref, number in owners.items() if ref not in refs})


def cleared(balance: Balance) -> Balance:
    """No stations, and so no task assigned."""
    return replace(balance, stations=(), by_hand=True)


def name_station(balance: Balance, number: int, name: str) -> Balance:
    """A name changes nobody's work, so the balance does not become one made by hand."""
    named = replace(balance.stations[number - 1], name=" ".join(name.split()))
    return replace(balance, stations=(*balance.stations[: number - 1], named, *balance.stations[number:]))


def add_station(balance: Balance, after: int) -> Balance:
    return replace(balance, stations=(*balance.stations[:after], Station(()), *balance.stations[after:]), by_hand=True)


def remove_station(balance: Balance, number: int) -> Balance:
    """Each of its stretches joins the station before it on the track, or else the one after."""
    owners = owners_of(balance)
    for stretch in balance.stations[number - 1].stretches:
        refs = [TaskRef(stretch.line, task) for task in balance.order[stretch.line]]
        start = balance.order[stretch.line].index(stretch.tasks[0])
        others = (owners.get(ref, number) for ref in [*reversed(refs[:start]), *refs[start:]])
        heir = next((other for other in others if other != number), None)
        if heir is None:
            raise DesignError(f"station {number} is the only one on {stretch.line}")
        owners |= {TaskRef(stretch.line, task): heir for task in stretch.tasks}
    if not balance.stations[number - 1].stretches:
        return replace(balance, stations=balance.stations[: number - 1] + balance.stations[number:], by_hand=True)
    return rebuilt(balance, balance.order, owners)


def split_station(design: Design, balance: Balance, number: int) -> Balance:
    """Between its stretches if it has several, and else where the work is most evenly shared."""
    station = balance.stations[number - 1]
    refs = station.tasks
    if len(refs) < 2:
        raise DesignError(f"station {number} has too few tasks to split")
    times = list(map(design.time, refs))
    cut = min(range(1, len(refs)), key=lambda index: abs(sum(times[:index]) - sum(times[index:])))
    cut = len(station.stretches[0].tasks) if len(station.stretches) > 1 else cut
    grown = add_station(balance, number)
    return rebuilt(grown, grown.order, owners_of(grown) | dict.fromkeys(refs[cut:], number + 1))

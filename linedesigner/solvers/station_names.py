"""Let the names of stations follow them from one balance to the next."""

from collections import Counter
from dataclasses import replace

from linedesigner.analysis.changes import changes
from linedesigner.model.balance import Balance, owners_of
from linedesigner.model.design import Design
from linedesigner.solvers.result import Result


def named_like(design: Design, old: Balance, new: Balance, same_operators: bool = False) -> Balance:
    """`new` with each old name on the station that has most of the old one's tasks, or else that has its number.

    With `same_operators`, a name goes where a rebalance says that its operator goes.
    """
    before, after = owners_of(old), owners_of(new)
    shared = Counter((before[ref], number) for ref, number in after.items() if ref in before)
    pairs = [*changes(design, old, new).successor.items()] if same_operators else []
    pairs += [pair for pair, _ in shared.most_common()]
    pairs += [(number, number) for number in range(1, len(old.stations) + 1)]
    names, taken = dict[int, str](), set[int]()
    for was, becomes in pairs:
        if was not in taken and becomes not in names:
            taken.add(was)
            names[becomes] = old.stations[was - 1].name
    stations = (replace(each, name=names.get(number, "")) for number, each in enumerate(new.stations, 1))
    return replace(new, stations=tuple(stations))


def with_names(result: Result, old: Balance | None, same_operators: bool = False) -> Result:
    """The result with its stations named after those of `old`."""
    new = result.evaluation
    if not (old and new and any(each.name for each in (*old.stations, *new.balance.stations))):
        return result
    balance = named_like(result.design, old, new.balance, same_operators)
    return replace(result, design=replace(result.design, balance=balance), evaluation=replace(new, balance=balance))

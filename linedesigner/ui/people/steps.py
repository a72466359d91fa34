"""Undo steps that change the people, with the balance on show following."""

from collections.abc import Callable
from dataclasses import replace

from linedesigner.analysis.people import staffed
from linedesigner.analysis.validation import validate
from linedesigner.editing.people import pinned
from linedesigner.model.design import Design
from linedesigner.ui.solving.live_balance import LiveBalance

Change = Callable[[Design], Design]


def edit_people(live: LiveBalance, words: str, change: Change) -> bool:
    """Make one undo step. Everyone stays at their station if they still can."""
    design, shown = live.document.design, live.scene.evaluation.balance

    def changed() -> Design:
        validate(new := change(design))
        if new == design or not shown.stations:
            return new
        balance = staffed(new, change(replace(design, balance=shown)).balance or shown)
        if live.by_hand:
            return replace(new, balance=balance)
        live.suggest(balance)
        return replace(new, balance=balance) if new.balance and live.has_balance else new

    return live.document.edit(words, changed)


def pin(live: LiveBalance, person: str, station: int | None) -> None:
    """Pin a person to a station of the balance on show, or with None unpin them."""
    seats = live.scene.evaluation.stations[station - 1].operators if station else 1
    edit_people(live, "Pin a person" if station else "Unpin", lambda design: pinned(design, person, station, seats))

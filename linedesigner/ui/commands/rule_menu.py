"""The rules in the context menu of tasks."""

from collections.abc import Callable
from functools import partial

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu

from linedesigner.rules.base.display import Offer
from linedesigner.rules.base.fields import Field
from linedesigner.rules.catalogue import offers_for, without_rules
from linedesigner.ui.solving.live_balance import LiveBalance
from linedesigner.ui.widgets.style import action, fill, menu_text


def add_task_rules(menu: QMenu, live: LiveBalance, ask_for: Callable[[str], None]) -> None:
    """Add what each rule offers for the selected tasks. `ask_for` puts the cursor in the inspector's row of a name."""
    document = live.document
    design, refs = document.design, document.marks.tasks

    def entry(offer: Offer) -> QAction:
        if isinstance(offer.does, Field):
            result = action(menu, offer.words, partial(ask_for, offer.does.label))
        else:
            result = action(menu, menu_text(offer.words), partial(document.edit, offer.words, offer.does))
        result.setEnabled(offer.is_possible)
        return result

    are_placed = live.has_balance and all(map(live.scene.station_of, refs))
    entries: list[QAction | None] = []
    for section in offers_for(design, refs, live.scene.evaluation.balance if are_placed else None):
        entries += [None] * bool(entries)
        entries += map(entry, section)
    bare = without_rules(design, refs)
    fill(menu.addMenu("Rules"), *entries, entry(Offer("Remove its rules", lambda: bare, bare != design)))

"""The rules in the context menu of tasks."""

import math
from collections.abc import Callable
from functools import partial, reduce
from typing import Any

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu

from linedesigner.editing.edits import change_tasks
from linedesigner.floor.loops import lay_out
from linedesigner.model.balance import TaskRef, numbers_along
from linedesigner.model.design import Design
from linedesigner.rules.apart import Apart
from linedesigner.rules.catalogue import without_rules
from linedesigner.rules.together import Together
from linedesigner.ui.solving.live_balance import LiveBalance
from linedesigner.ui.widgets.style import action, fill


def add_task_rules(menu: QMenu, live: LiveBalance, ask_for: Callable[[str], None]) -> None:
    document, evaluation = live.document, live.scene.evaluation
    design, refs = document.design, document.marks.tasks

    def entry(words: str, change: Callable[[], Design], is_possible: object = True) -> QAction:
        result = action(menu, words, partial(document.edit, words, change))
        result.setEnabled(bool(is_possible))
        return result

    def each_task(change: Callable[[TaskRef], dict[str, Any]]) -> Design:
        return reduce(lambda rest, ref: change_tasks(rest, {ref}, **change(ref)), refs, design)

    def pinned(ref: TaskRef) -> dict[str, Any]:
        return {"station_range": (numbers_along(evaluation.balance, ref.line)[ref.task],) * 2}

    def fixed(ref: TaskRef) -> dict[str, Any]:
        extent = lay_out(change_tasks(design, {ref}, side="front"), evaluation.balance).extents[
            ref
        ]  # to scale, even on a schematic U
        return {"zone": (math.floor(extent.start * 100 + 1e-6) / 100, math.ceil(extent.end * 100 - 1e-6) / 100)}

    are_placed = live.has_balance and all(map(live.scene.station_of, refs))
    fill(
        menu.addMenu("Rules"),
        entry("Keep apart", partial(Apart().with_group, design, refs), len(refs) > 1),
        entry("Keep together", partial(Together().with_group, design, refs), len(refs) > 1),
        None,
        entry("Pin to its station", partial(each_task, pinned), are_placed),
        action(menu, "Limit to a range of stations…", partial(ask_for, "Range of stations")),
        None,
        entry("Fix where it stands", partial(each_task, fixed), are_placed),
        action(menu, "Fix to a zone…", partial(ask_for, "Zone")),
        entry("Fix to the front", partial(change_tasks, design, refs, side="front")),
        entry("Fix to the back", partial(change_tasks, design, refs, side="back")),
        None,
        action(menu, "Machine time…", partial(ask_for, "Machine")),
        entry("Remove its rules", partial(without_rules, design, refs), without_rules(design, refs) != design),
    )

"""The panels in which the kinds of equipment and the limits are edited."""

from collections.abc import Callable
from functools import partial
from typing import Any

from PySide6.QtCore import QTimer, Signal
from PySide6.QtWidgets import QToolButton, QWidget

from linedesigner.editing import resources
from linedesigner.model.design import Design
from linedesigner.model.units import counted, listed, number
from linedesigner.rules.equipment import copies_at, equipment_cost
from linedesigner.rules.limits import in_words, level_of, total_of
from linedesigner.solvers.question import goals_for
from linedesigner.ui.document import Document
from linedesigner.ui.inspector.fields import Buttons, Choice, Field, Flag, Note, Read, Text, Write, numeric, whole
from linedesigner.ui.inspector.forms import Rows, setting
from linedesigner.ui.inspector.panel import FormPanel
from linedesigner.ui.solving.live_balance import LiveBalance
from linedesigner.ui.widgets.style import action, boxed, row

MOST_LISTED = 8  # stations in a sentence


class NameRow(Text):
    """The name that heads a kind's or a limit's rows, and a way to remove it."""

    is_wide = True

    def __init__(self, noun: str, read: Read, write: Write, remove: Callable[[Design], Design]) -> None:
        super().__init__(f"Name of {noun}", read, write)
        self.noun, self._remove = noun, remove

    def make(self) -> QWidget:
        box, self.remover = super().make(), QToolButton()
        box.setAccessibleName(self.name)
        box.setStyleSheet("font-weight: bold")
        self.remover.setDefaultAction(action(self.remover, "×", self._drop, tip="Remove it, from the tasks too"))
        widget = boxed(row(box, self.remover, spacing=3))
        widget.setContentsMargins(0, 8, 0, 0)
        return widget

    def send(self, value: Any) -> None:
        if not self.widget.signalsBlocked():  # as they are once the form has been replaced
            super().send(value)

    def _drop(self) -> None:
        self.document.edit(f"Remove {self.noun}", self._remove(self.document.design))


class GoalChoice(Choice):
    """The second goal, from those that the design has at the moment."""

    def __init__(self) -> None:
        super().__init__("Second goal", {}, *setting("second_goal"))

    def show(self, value: Any) -> None:
        if list(goals := goals_for(self.document.design)) != self.keys:
            self.keys = list(goals)
            self.box.clear()
            self.box.addItems(list(goals.values()))
        super().show(value)


def _stations(numbers: list[int]) -> str:
    if len(numbers) > MOST_LISTED:
        return counted(len(numbers), "station")
    return f"station{'s' * (len(numbers) > 1)} {listed(map(str, numbers))}"


class EquipmentPanel(FormPanel):
    """Rows refer to a kind by its place in the list, so that renaming it leaves the cursor where it is."""

    def __init__(self, document: Document, live: LiveBalance) -> None:
        super().__init__("Equipment", document, live)

    def _choose(self) -> tuple[object, Callable[[], Rows]]:
        return len(self.document.design.equipment), self._form

    def _form(self) -> Rows:
        design = self.document.design
        add = Buttons(("Add a kind", "The task table gets a column for the equipment that a task needs", self._add))
        if not design.equipment:
            words = "List the machines and tools that tasks need, to keep within their copies and to see their cost."
            return ["Equipment", Note(lambda _: words), add]
        tip = "The most kinds of equipment that one operator uses"
        return [
            "Equipment",
            whole("Kinds per operator", *setting("equipment_per_station"), tip, "any"),
            Field("Cost in use", self._cost, tip="The cost of all the copies that this balance takes"),
            GoalChoice(),
            *(each for index in range(len(design.equipment)) for each in self._rows(index)),
            add,
        ]

    def _rows(self, index: int) -> Rows:
        def name(design: Design) -> str:
            return design.equipment[index].id

        def own(field: str) -> tuple[Read, Write]:
            return (
                lambda design: getattr(design.equipment[index], field),
                lambda design, value: resources.change_kind(design, name(design), **{field: value}),
            )

        read_cost, write_cost = own("cost")
        return [
            NameRow(
                "equipment",
                name,
                lambda design, text: resources.rename_kind(design, name(design), text),
                lambda design: resources.remove_kind(design, name(design)),
            ),
            whole("Copies", *own("copies"), "How many there are", "unlimited"),
            numeric("Cost of one", lambda d: read_cost(d) or None, lambda d, cost: write_cost(d, cost or 0.0), "", "0"),
            Flag("Portable", *own("portable"), "An operator carries one copy to all their benches"),
            Note(lambda design: self._use(name(design))),
        ]

    def _cost(self, _: Design) -> str:
        scene = self.live.scene
        return number(equipment_cost(scene.design, scene.evaluation.balance), 10) if scene.evaluation.stations else "–"

    def _use(self, name: str) -> str:
        scene = self.live.scene
        if not any(name in task.equipment for line in scene.design.lines for task in line.tasks):
            return "No task needs it yet. Name it in the task table's Equipment column."
        stations = enumerate(scene.evaluation.balance.stations, 1)
        taken = {place: count for place, each in stations if (count := copies_at(scene.design, each)[name])}
        return f"{sum(taken.values())} in use, at {_stations(list(taken))}." if taken else "None in use."

    def _add(self) -> None:
        if self.document.edit("Add equipment", resources.add_kind(self.document.design)):
            _edit_last_name(self)


class LimitsPanel(FormPanel):
    chart_wanted = Signal(str)

    def __init__(self, document: Document, live: LiveBalance) -> None:
        super().__init__("Limits", document, live)

    def _choose(self) -> tuple[object, Callable[[], Rows]]:
        return len(self.document.design.limits), self._form

    def _form(self) -> Rows:
        design = self.document.design
        add = Buttons(("Add a limit", "The task table gets a column for each task's amount", self._add))
        if not design.limits:
            words = "Limit anything that adds up over a station's tasks, such as ergonomic points or kilograms lifted."
            return ["Limits", Note(lambda _: words), add]
        rows = (each for index in range(len(design.limits)) for each in self._rows(index))
        return ["Limits for each station", GoalChoice(), *rows, add]

    def _rows(self, index: int) -> Rows:
        def name(design: Design) -> str:
            return design.limits[index].id

        def own(field: str) -> tuple[Read, Write]:
            def write(design: Design, value: Any) -> Design:
                return resources.change_limit(design, name(design), **{field: value})

            return lambda design: getattr(design.limits[index], field), write

        def chart() -> None:
            self.chart_wanted.emit(name(self.document.design))

        return [
            NameRow(
                "limit",
                name,
                lambda design, text: resources.rename_limit(design, name(design), text),
                lambda design: resources.remove_limit(design, name(design)),
            ),
            Text("Unit", *own("unit"), empty="such as kg"),
            numeric("Warning level", *own("warn_at"), "A station with more than this is amber", "none"),
            numeric("Limit", *own("at_most"), "The solver gives no station more than this", "only shown"),
            Note(partial(self._state, index)),
            Buttons(("Show on the chart", "Stack it in place of time", chart)),
        ]

    def _state(self, index: int, design: Design) -> str:
        limit, scene = design.limits[index], self.live.scene
        if not any(task.amount(limit.id) for line in design.lines for task in line.tasks):
            return "No task has an amount yet. Type them in the task table."
        totals = [total_of(scene.design, limit, each.tasks) for each in scene.evaluation.stations]
        if not totals:
            return "There is no balance."
        words = [f"From {number(min(totals))} to {in_words(limit, max(totals))}."]
        for level in ("red", "amber"):
            if numbers := [place for place, total in enumerate(totals, 1) if level_of(limit, total) == level]:
                words.append(f"{level.capitalize()}: {_stations(numbers)}.")
        return " ".join(words)

    def _add(self) -> None:
        if self.document.edit("Add limit", resources.add_limit(self.document.design)):
            _edit_last_name(self)


def _edit_last_name(panel: FormPanel) -> None:
    for field in [each for each in panel.fields if isinstance(each, NameRow)][-1:]:
        field.box.setFocus()
        field.box.selectAll()
        QTimer.singleShot(0, field.box, partial(panel.ensureWidgetVisible, field.box, 0, 120))

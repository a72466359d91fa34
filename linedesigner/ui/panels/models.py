"""The current line's models: their demands, their sequence, and how the balance treats them."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtWidgets import QLineEdit, QToolButton, QWidget

from linedesigner.analysis.validation import validate_line
from linedesigner.editing.models import add_model, rename_model, with_demand
from linedesigner.model.design import Design, Line
from linedesigner.model.sequences import parse_sequence
from linedesigner.model.units import round_up
from linedesigner.solvers.question import MODEL_GOALS, Question, goals_for
from linedesigner.solvers.result import Result
from linedesigner.solvers.solve import prepared, run
from linedesigner.ui.document import Document
from linedesigner.ui.inspector.fields import Buttons, Choice, Field, Note, Slide, Text
from linedesigner.ui.inspector.forms import Rows, line_setting, setting
from linedesigner.ui.inspector.panel import FormPanel
from linedesigner.ui.inspector.rule_rows import design_rule_rows
from linedesigner.ui.panels.sequence_strip import SequenceStrip
from linedesigner.ui.solving.after_edit import window_budget
from linedesigner.ui.solving.live_balance import LiveBalance
from linedesigner.ui.solving.one_off_search import OneOffSearch
from linedesigner.ui.solving.workers import Report
from linedesigner.ui.widgets.style import action, boxed, label, row


class ModelRow(Slide):
    """A model's name, its demand, and a way to remove it."""

    is_wide = True

    def __init__(self, line: str, model: str) -> None:
        def read(design: Design) -> float:
            return next(each.demand for each in design.by_id[line].models if each.id == model)

        def write(design: Design, demand: float) -> Design:
            validate_line(changed := with_demand(design.by_id[line], model, demand))
            return design.with_line(changed)

        def span(design: Design) -> tuple[float, float]:
            return 0, round_up(1.5 * sum(each.demand for each in design.by_id[line].models), 1)

        super().__init__("Demand", read, write, span, "Its demand; only the proportions matter")
        self.line, self.model = line, model

    def make(self) -> QWidget:
        self.name_box, self.share, remove = QLineEdit(self.model), label(role="muted"), QToolButton()
        self.name_box.setFixedWidth(64)
        self.name_box.setAccessibleName("Model")
        self.name_box.editingFinished.connect(lambda: self._rename(self.name_box.text().strip()))
        self.share.setFixedWidth(34)
        remove.setDefaultAction(action(remove, "×", lambda: self._rename(None), tip="Remove this model"))
        return boxed(row(self.name_box, super().make(), self.share, remove, spacing=3))

    def show(self, value: Any) -> None:
        super().show(value)
        self.share.setText(
            f"{100 * value / sum(each.demand for each in self.document.design.by_id[self.line].models):.0f} %"
        )

    def _rename(self, name: str | None) -> None:
        design = self.document.design
        if (
            name != self.model
            and self.line in design.by_id
            and any(each.id == self.model for each in design.by_id[self.line].models)
        ):
            words = "Remove model" if name is None else "Rename model"
            if not self.document.edit(
                words, lambda: design.with_line(rename_model(design.by_id[self.line], self.model, name))
            ):
                self.name_box.setText(self.model)


class SequenceField(Field):
    is_wide = True

    def __init__(self, live: LiveBalance) -> None:
        super().__init__("Order", lambda _: None, tip="Drag a unit to another place")
        self.live = live

    def make(self) -> QWidget:
        self.strip = SequenceStrip(self.live)
        return self.strip

    def show(self, value: Any) -> None:
        self.strip.follow()


class ModelsPanel(FormPanel):
    def __init__(self, document: Document, live: LiveBalance) -> None:
        super().__init__("Models", document, live)
        self.one_off = OneOffSearch(live)

    def _choose(self) -> tuple[object, Callable[[], Rows]]:
        line = self.document.line
        return (line.id, [model.id for model in line.models], goals_for(self.document.design)), partial(
            self._form, line
        )

    def _form(self, line: Line) -> Rows:
        add = Buttons(("Add model", "Each model gets a time column in the task table", self._add))
        if not line.models:
            return [
                "Models",
                Note(lambda _: "This line builds one product. Add models to give each its own times and demand."),
                add,
            ]
        read, write = line_setting(line.id, "sequence")
        return [
            "Models and demand",
            *(ModelRow(line.id, model.id) for model in line.models),
            add,
            "Sequence",
            SequenceField(self.live),
            Text(
                "Typed",
                lambda design: ", ".join(read(design)),
                lambda design, text: write(design, parse_sequence(text, [model.id for model in line.models])),
                "Such as A, B, A, C",
                "levelled from demand",
            ),
            Buttons(
                (
                    "Level from demand",
                    "Spread each model evenly",
                    lambda: self.document.edit("Level the sequence", write(self.document.design, ())),
                ),
                ("Improve", "Search for a better sequence and balance at once", self._improve),
            ),
            "Balance",
            *design_rule_rows("models"),
            Choice("Second goal", goals_for(self.document.design), *setting("second_goal")),
            *(
                Field(title, partial(self._measure, name), tip="Over one turn of the sequence")
                for name, title in MEASURE_TITLES.items()
            ),
        ]

    def _measure(self, name: str, design: Design) -> str:
        result = None if self.live.by_hand else self.live.result
        values = [
            getattr(each.imbalance, name)
            for each in (result and result.before, self.live.scene.evaluation)
            if each and each.imbalance
        ]
        return " → ".join(
            dict.fromkeys(f"{value:,}" if name == "overload_count" else design.duration(value) for value in values)
        )

    def _add(self) -> None:
        self.document.edit("Add model", self.document.design.with_line(add_model(self.document.line)))

    def _improve(self) -> None:
        design, seconds = self.live.design_to_save(), self.live.time_limit
        goal = design.second_goal if design.second_goal in MODEL_GOALS else "deviation"

        def work(_: Report, cancelled: Callable[[], bool]) -> Result:
            budget = replace(window_budget(seconds, cancelled), compiled=True)
            return run(
                prepared(replace(design, second_goal=goal)),
                Question(then=goal, improve_sequence=True),
                budget,
                patience=10,
            )

        self.one_off.start("improving the sequence…", work, self._take)

    def _take(self, result: Result) -> None:
        if result.balance is None:
            self.document.refused.emit(result.message.rstrip("."))
            return
        is_same, design = result.design.lines == self.document.design.lines, self.document.design
        self.live.suggest(result.balance)
        self.document.edit(
            "Improve the sequence", replace(design, lines=result.design.lines, second_goal=result.design.second_goal)
        )
        if is_same:
            self.document.noted.emit(
                "No better sequence was found. The order matters only to stations that hold two units at once."
            )


MEASURE_TITLES = {"overload_count": "Overloads", "overload_time": "Overload time", "deviation": "Deviation"}

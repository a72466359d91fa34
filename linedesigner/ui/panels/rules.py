"""The shop floor's rules, and the balance that runs today."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QListWidget, QPushButton, QWidget

from linedesigner.drawing.scene import Marks
from linedesigner.model.design import Design
from linedesigner.model.units import counted
from linedesigner.rules.base.rule import Instance
from linedesigner.rules.catalogue import instances_in
from linedesigner.ui.commands.rebalance import RebalanceCommands
from linedesigner.ui.document import Document
from linedesigner.ui.inspector.fields import Buttons, Field, Flag, Note
from linedesigner.ui.inspector.forms import Rows, setting
from linedesigner.ui.inspector.panel import FormPanel
from linedesigner.ui.inspector.rule_rows import design_rule_rows
from linedesigner.ui.solving.live_balance import LiveBalance
from linedesigner.ui.widgets.style import boxed, column, row


class RuleList(Field):
    is_wide = True

    def __init__(self) -> None:
        super().__init__("Rules on tasks", lambda design: [rule for rule in instances_in(design) if rule.tasks])
        self.rules: list[Instance] = []

    def make(self) -> QWidget:
        self.list, self.remove = QListWidget(), QPushButton("Remove rule")
        self.remove.setEnabled(False)
        self.list.setWordWrap(True)
        self.list.setTextElideMode(Qt.TextElideMode.ElideNone)
        self.list.setResizeMode(QListWidget.ResizeMode.Adjust)
        self.list.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.list.setSpacing(2)
        self.list.setFixedHeight(150)
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.currentRowChanged.connect(self._select)
        self.remove.clicked.connect(self._remove)
        return boxed(column(self.list, row(self.remove, None), spacing=4))

    def show(self, value: Any) -> None:
        is_same, self.rules = [rule.words for rule in value] == [rule.words for rule in self.rules], value
        if not (is_same and self.list.count()):
            self.list.clear()
            words = [f"{rule.words[0].upper()}{rule.words[1:]}." for rule in value]
            self.list.addItems(
                words or ["None yet. Right-click a task to keep it apart, together, pinned or in place."]
            )

    def _select(self, index: int) -> None:
        self.remove.setEnabled(0 <= index < len(self.rules))
        if self.remove.isEnabled():
            self.document.select(Marks(frozenset(self.rules[index].tasks)))

    def _remove(self) -> None:
        self.document.edit("Remove rule", self.rules[self.list.currentRow()].drop(self.document.design))


class RulesPanel(FormPanel):
    def __init__(self, document: Document, live: LiveBalance, running: RebalanceCommands) -> None:
        super().__init__("Rules", document, live)
        self.running = running

    def _choose(self) -> tuple[object, Callable[[], Rows]]:
        return True, self._form

    def _form(self) -> Rows:
        mark, rebalance = (
            (each.iconText(), each.toolTip(), each.trigger) for each in (self.running.mark, self.running.rebalance)
        )
        return [
            "For every station",
            *design_rule_rows("rules"),
            "For tasks",
            RuleList(),
            "Running today",
            Note(self._state),
            Buttons(mark, enabled=lambda _: self.live.has_balance),
            Buttons(rebalance, enabled=lambda design: design.running),
            Flag(
                "Stations may relocate",
                *setting("relocate_stations"),
                "A rebalance may close one station and open another elsewhere",
            ),
        ]

    def _state(self, design: Design) -> str:
        if design.running is None:
            return "Mark today's balance, change tasks or the cycle time, and then rebalance with the fewest moves."
        stations, moved = counted(len(design.running.stations), "station"), counted(len(self.live.scene.moved), "task")
        return f"{stations} at {design.duration(design.running.cycle_time, 6)}. The balance on show moves {moved}."

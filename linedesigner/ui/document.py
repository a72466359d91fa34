"""The design being edited, its undo history and the selection."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject, QPoint, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from linedesigner.analysis.validation import validate
from linedesigner.drawing.scene import Marks
from linedesigner.model.design import Design, Line
from linedesigner.model.errors import DesignError
from linedesigner.model.precedence import links

BLANK = Design((Line("U1", "u", (), width=1.8, bench_depth=0.8),), cycle_time=60.0, walk_time=1.0)


@dataclass(eq=False)
class State:
    """A point in the history: a design, and the solver's `outcome` for it, so that Undo need not solve again."""

    design: Design
    outcome: Any = None


class Edit(QUndoCommand):
    """One undo step.

    Designs are immutable and share their unchanged parts, so it keeps the state before and the state after.
    """

    def __init__(self, show: Callable[[State], None], words: str, before: State, after: State) -> None:
        super().__init__(words)
        self._show, self._before, self._after = show, before, after

    def amend(self, after: Design) -> None:
        self._after = State(after)
        self.redo()

    def redo(self) -> None:
        self._show(self._after)

    def undo(self) -> None:
        self._show(self._before)


class Document(QObject):
    """The open design, with its history and selection.

    During a drag, `design` is a preview and `committed` is what the drag started from.
    """

    opened = Signal()
    saved = Signal()
    changed = Signal()
    selected = Signal()
    refused = Signal(str)
    noted = Signal(str)
    field_wanted = Signal(str)
    rebalance_wanted = Signal()
    rebalanced = Signal()
    menu_wanted = Signal(object, QPoint)

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.design = self.committed = BLANK
        self.state = State(BLANK)
        self.path: Path | None = None
        self.marks = Marks()
        self.history = QUndoStack(self)
        self.is_dragged = False  # whether the preview comes from a drag on the floor
        self._line = ""

    @property
    def line(self) -> Line:
        """The line whose tasks the table and the graph show."""
        return self.design.by_id.get(self._line, self.design.lines[0])

    @property
    def is_previewing(self) -> bool:
        return self.design is not self.committed

    def open(self, design: Design, path: Path | None) -> None:
        self.design = self.committed = design
        self.state = State(design)
        self.path, self.marks, self._line = path, Marks(), ""
        self.history.clear()
        self.opened.emit()
        self.changed.emit()
        self.selected.emit()

    def edit(self, words: str, change: Design | Callable[[], Design]) -> bool:
        """Make one undoable step. A change that is not well formed is refused, with the reason, and changes nothing."""
        try:
            design = change if isinstance(change, Design) else change()
            validate(design)
        except DesignError as error:
            self.abort()
            self.refused.emit(str(error))
            return False
        proof, known = (each.balance and each.balance.proof for each in (design, self.committed))
        if design == self.committed and proof in (None, known):
            self.abort()
        else:
            self.add_step(words, design)
        return True

    def add_step(self, words: str, design: Design) -> None:
        """Make an undoable step, even if only the solver's balance is about to change."""
        self._last = Edit(self._settle, words, self.state, State(design))
        self.history.push(self._last)

    def amend(self, design: Design) -> None:
        """Change the outcome of the step that has just been made."""
        if self.history.isClean():
            self.history.resetClean()
        self._last.amend(design)

    def preview(self, design: Design, is_dragged: bool = False) -> None:
        self.is_dragged = is_dragged
        if design is not self.design:
            self.design = design
            self.changed.emit()

    def commit(self, words: str) -> None:
        self.edit(words, self.design)

    def abort(self) -> None:
        self.preview(self.committed)

    def select(self, marks: Marks, line: str = "") -> None:
        lines = {ref.line for ref in marks.tasks}
        line = line or marks.line or (self.line.id if not lines or self.line.id in lines else min(lines))
        if (marks, line) != (self.marks, self.line.id):
            self.marks, self._line = marks, line
            self.selected.emit()

    def _settle(self, state: State) -> None:
        before, design = self.marks, state.design
        self.state, self.committed = state, design
        line = design.by_id.get(self._line, design.lines[0])
        self.marks = replace(
            before,
            tasks=frozenset(filter(design.has, before.tasks)),
            links=before.links and before.links.intersection(links(line)),
            line=before.line if before.line in design.by_id else "",
            area=before.area if before.area and before.area.is_in(design) else None,
        )
        self.design, self.is_dragged = design, False
        self.changed.emit()
        if self.marks != before:
            self.selected.emit()

"""The commands for a floor of several lines."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtWidgets import QWidget

from linedesigner.drawing.scene import Marks
from linedesigner.editing.building import settled
from linedesigner.editing.people import without_strangers
from linedesigner.editing.resources import with_resources_adopted
from linedesigner.editing.shaping import added_below
from linedesigner.editing.units import in_length_unit, in_time_unit
from linedesigner.files.formats import is_table, load
from linedesigner.model.design import Design
from linedesigner.ui.commands.file import FileCommands
from linedesigner.ui.dialogs.arranging import ArrangeDialog
from linedesigner.ui.dialogs.distances import DistancesDialog
from linedesigner.ui.widgets.style import action, show_dialog


class LineCommands:
    def __init__(self, window: QWidget, filing: FileCommands) -> None:
        self.filing, live = filing, filing.live
        self.window, self.live, self.document = window, live, live.document
        self.duplicate = action(window, "&Duplicate this line", self._duplicate)
        self.bring = action(window, "&Import a line…", self._import)
        self.distances = action(window, "Distances and &sharing…", lambda: show_dialog(DistancesDialog(window, live)))
        tip = "Find places for the lines that save operators, walking and floor area"
        self.arrange = action(window, "&Arrange lines…", self._arrange, symbol="arrange-send-to-back", tip=tip)
        self.document.changed.connect(self._follow)
        self._before = self.document.committed
        self.document.opened.connect(self._remember)
        self.document.history.indexChanged.connect(self._settle)

    def _remember(self) -> None:
        self._before = self.document.committed

    def _settle(self, index: int) -> None:
        """Add what an edit entails for the floor to the same undo step, whichever view the edit came from."""
        if index and index == self.document.history.count():
            design = settled(self._before, self.document.committed)
            if design != self.document.committed:
                self.document.amend(design)
        self._remember()

    def _follow(self) -> None:
        for each in (self.distances, self.arrange):
            each.setEnabled(len(self.document.design.lines) > 1)

    def _add(self, words: str, read: Callable[[], Design]) -> None:
        def added() -> Design:
            design, source = self.document.design, read()
            for line in source.lines:
                design = with_resources_adopted(added_below(design, line), source)
            return without_strangers(design)

        if self.document.edit(words, added):
            self.document.select(Marks(line=self.document.design.lines[-1].id))

    def _duplicate(self) -> None:
        self._add("Duplicate line", lambda: replace(self.document.design, lines=(self.document.line,)))

    def _import(self) -> None:
        path = self.filing.choose_source("Import a line")
        if path and is_table(path):
            self.filing.preview(
                path, lambda reading: self._add("Import line", lambda: self._converted(reading.result()))
            )
        elif path:
            self._add("Import line", lambda: self._converted(load(path)))

    def _converted(self, source: Design) -> Design:
        """Another design, converted to the units of the open design."""
        return in_length_unit(in_time_unit(source, self.document.design.time_unit), self.document.design.length_unit)

    def _arrange(self) -> None:
        show_dialog(ArrangeDialog(self.window, self.live))

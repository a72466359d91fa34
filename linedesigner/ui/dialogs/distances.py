"""The distances between the lines' openings, and which pairs may share an operator."""

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QComboBox, QDialog, QPushButton, QTableWidgetItem, QWidget

from linedesigner.rules.catalogue import rule_fields
from linedesigner.solvers.summary import distance_table
from linedesigner.ui.dialogs.table import TextTable
from linedesigner.ui.solving.live_balance import LiveBalance
from linedesigner.ui.widgets.screen import resize_within_screen
from linedesigner.ui.widgets.style import column, label, row


class DistancesDialog(QDialog):
    """A pair is ticked unless a rule's field of pairs holds it. Where there are several such fields, one is chosen."""

    def __init__(self, parent: QWidget, live: LiveBalance) -> None:
        super().__init__(parent)
        self.document, self.table, close = live.document, TextTable(), QPushButton("Close")
        self.fields = [field for field in rule_fields("design") if field.kind == "line pairs"]
        self.chooser, self.words = QComboBox(self), label(role="muted")
        self.chooser.setAccessibleName("Rule")
        self.chooser.addItems([field.label for field in self.fields])
        self.chooser.setHidden(len(self.fields) < 2)
        self.setWindowTitle("Distances and sharing")
        self.table.setSelectionBehavior(TextTable.SelectionBehavior.SelectItems)
        self.table.horizontalHeader().setStretchLastSection(False)
        close.clicked.connect(self.accept)
        self.setLayout(column(self.table, row(self.words, None, self.chooser, close), margins=(10, 10), spacing=8))
        resize_within_screen(self, 700, 300)
        header, *rows = distance_table(self.document.design)
        # The ticks take the place of the remarks in brackets.
        self.table.fill(header, [[name, *(cell.partition(" (")[0] for cell in cells)] for name, *cells in rows])
        self._tick()
        self.chooser.currentIndexChanged.connect(self._tick)
        self.table.itemChanged.connect(self._change)

    def _tick(self) -> None:
        design, field = self.document.design, self.fields[self.chooser.currentIndex()]
        self.words.setText(f"Shortest walks between the openings. {field.hint}")
        pairs = [set(pair) for pair in field.of(design)]
        with QSignalBlocker(self.table):
            for down, one in enumerate(design.by_id):
                for across, other in enumerate(design.by_id, 1):
                    if one != other and (item := self.table.item(down, across)):
                        item.setCheckState(Qt.CheckState.Unchecked if {one, other} in pairs else Qt.CheckState.Checked)
        for across in range(1, len(design.lines) + 1):
            self.table.setColumnWidth(across, max(76, self.table.columnWidth(across)))

    def _change(self, item: QTableWidgetItem) -> None:
        design, field = self.document.design, self.fields[self.chooser.currentIndex()]
        pair = design.lines[item.row()].id, design.lines[item.column() - 1].id
        pairs = [each for each in field.of(design) if set(each) != set(pair)]
        pairs += [pair] * (item.checkState() == Qt.CheckState.Unchecked)
        self.document.edit("Change sharing", field.on(design, tuple(pairs)))
        self._tick()

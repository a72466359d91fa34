"""The distances between the lines' openings, and which pairs may share an operator."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QPushButton, QTableWidgetItem, QWidget

from linedesigner.editing.edits import with_barred
from linedesigner.solvers.summary import distance_table
from linedesigner.ui.dialogs.table import TextTable
from linedesigner.ui.solving.live_balance import LiveBalance
from linedesigner.ui.widgets.screen import resize_within_screen
from linedesigner.ui.widgets.style import column, label, row


class DistancesDialog(QDialog):
    def __init__(self, parent: QWidget, live: LiveBalance) -> None:
        super().__init__(parent)
        self.document, self.table, close = live.document, TextTable(), QPushButton("Close")
        self.setWindowTitle("Distances and sharing")
        self.table.setSelectionBehavior(TextTable.SelectionBehavior.SelectItems)
        self.table.horizontalHeader().setStretchLastSection(False)
        close.clicked.connect(self.accept)
        words = label("Shortest walks between the openings. Untick a pair to bar it from sharing.", "muted")
        self.setLayout(column(self.table, row(words, None, close), margins=(10, 10), spacing=8))
        resize_within_screen(self, 700, 300)
        self._fill()
        self.table.itemChanged.connect(self._bar)

    def _fill(self) -> None:
        design = self.document.design
        header, *rows = distance_table(design)
        self.table.fill(header, [[cell.removesuffix(" (barred)") for cell in cells] for cells in rows])
        for down, one in enumerate(design.by_id):
            for across, other in enumerate(design.by_id, 1):
                if one != other and (item := self.table.item(down, across)):
                    is_barred = any({one, other} == set(pair) for pair in design.barred)
                    item.setCheckState(Qt.CheckState.Unchecked if is_barred else Qt.CheckState.Checked)
                    self.table.setColumnWidth(across, max(76, self.table.columnWidth(across)))

    def _bar(self, item: QTableWidgetItem) -> None:
        design, down, across = self.document.design, item.row(), item.column() - 1
        if twin := self.table.item(across, down + 1):
            self.table.blockSignals(True)
            twin.setCheckState(item.checkState())
            self.table.blockSignals(False)
        is_barred = item.checkState() == Qt.CheckState.Unchecked
        self.document.edit(
            "Change sharing", with_barred(design, design.lines[down].id, design.lines[across].id, is_barred)
        )

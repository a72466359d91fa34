"""A table of the design whose columns say how to read and write their cells."""

import csv
import io
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtGui import QColor

from linedesigner.files.cells import unguarded
from linedesigner.model.design import Design
from linedesigner.model.errors import DesignError
from linedesigner.ui.people.steps import edit_people
from linedesigner.ui.solving.live_balance import LiveBalance
from linedesigner.ui.widgets.style import tooltip

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole
ROOT = QModelIndex()
TICKED = "x"


class Cell(NamedTuple):
    """What a cell shows. One that `is_implied` follows from other values: it is grey, and empty when it is edited."""

    text: str
    is_implied: bool = False
    tip: str = ""


class Column(NamedTuple):
    """`read` and `write` take the design and a row's number. A column of ticks holds `TICKED` or nothing."""

    title: str
    read: Callable[[Design, int], Cell]
    write: Callable[[Design, int, str], Design] | None = None
    is_tick: bool = False
    tip: str = ""


class Grid(QAbstractTableModel):
    """`layout` gives the rows' titles and the columns for a design."""

    def __init__(self, live: LiveBalance, layout: Callable[[Design], tuple[list[str], list[Column]]]) -> None:
        super().__init__()
        self.live, self._layout, self.design = live, layout, live.document.design
        self.rows, self.columns = layout(self.design)
        live.document.changed.connect(self.follow)

    def follow(self) -> None:
        design = self.live.document.design
        rows, columns = self._layout(design)
        is_reshaped = (len(rows), [c.title for c in columns]) != (len(self.rows), [c.title for c in self.columns])
        if is_reshaped:
            self.beginResetModel()
        self.design, self.rows, self.columns = design, rows, columns
        if is_reshaped:
            self.endResetModel()
        elif rows and columns:
            self.dataChanged.emit(self.index(0, 0), self.index(len(rows) - 1, len(columns) - 1))

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.columns)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if orientation == Qt.Orientation.Vertical:
            return self.rows[section] if role == Role.DisplayRole and section < len(self.rows) else None
        if section >= len(self.columns) or role not in (Role.DisplayRole, Role.ToolTipRole):
            return None
        return self.columns[section].title if role == Role.DisplayRole else tooltip(self.columns[section].tip)

    def flags(self, index: Index) -> Qt.ItemFlag:
        if not index.isValid() or not (column := self.columns[index.column()]).write:
            return super().flags(index)
        own = Qt.ItemFlag.ItemIsUserCheckable if column.is_tick else Qt.ItemFlag.ItemIsEditable
        return super().flags(index) | own

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        column = self.columns[index.column()]
        cell = column.read(self.design, index.row())
        if role == Role.ToolTipRole:
            return tooltip(cell.tip)
        if column.is_tick:
            state = Qt.CheckState.Checked if cell.text else Qt.CheckState.Unchecked
            return state if role == Role.CheckStateRole else None
        if role == Role.ForegroundRole and cell.is_implied:
            return QColor(self.live.theme.muted)
        if role == Role.EditRole:
            return "" if cell.is_implied else cell.text
        return cell.text if role == Role.DisplayRole else None

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        if role == Role.CheckStateRole:
            value = TICKED * (Qt.CheckState(value) == Qt.CheckState.Checked)
        elif value == self.data(index, Role.EditRole):
            return False
        return self.fill([(index.row(), index.column(), str(value))])

    def fill(self, cells: Sequence[tuple[int, int, str]]) -> bool:
        """Type into cells, each given by its row and column, as one undo step."""

        def change(design: Design) -> Design:
            for row, column, text in cells:
                if row >= len(self.rows) or column >= len(self.columns):
                    raise DesignError("the cells reach beyond the table; copy them with their titles to add to it")
                if write := self.columns[column].write:
                    design = write(design, row, text.strip())
            return design

        return edit_people(self.live, "Change people", change)

    def paste(self, text: str, top: int, left: int) -> bool:
        rows = enumerate(csv.reader(io.StringIO(text.rstrip("\r\n")), delimiter="\t"), top)
        return self.fill([(r, c, unguarded(cell)) for r, cells in rows for c, cell in enumerate(cells, left)])

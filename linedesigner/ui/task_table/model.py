"""The current line's tasks as a table model."""

from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QObject, QPersistentModelIndex, Qt
from PySide6.QtGui import QColor

from linedesigner.drawing.strokes import LEFT, RIGHT
from linedesigner.model.balance import TaskRef
from linedesigner.model.design import Design
from linedesigner.ui.document import Document
from linedesigner.ui.solving.live_balance import LiveBalance
from linedesigner.ui.task_table.columns import columns_for
from linedesigner.ui.widgets.style import tooltip

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole
ROOT = QModelIndex()
EDITABLE = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable | Qt.ItemFlag.ItemIsEditable
DISPLAY, EDIT, ALIGNMENT, BACKGROUND, FOREGROUND, TIP = (
    role.value
    for role in (
        Role.DisplayRole,
        Role.EditRole,
        Role.TextAlignmentRole,
        Role.BackgroundRole,
        Role.ForegroundRole,
        Role.ToolTipRole,
    )
)


class TaskModel(QAbstractTableModel):
    def __init__(self, document: Document, live: LiveBalance, parent: QObject) -> None:
        super().__init__(parent)
        self.document, self.live = document, live
        self.columns = columns_for(document.design, document.line)
        self.refs: list[TaskRef] = []
        self._design = document.design
        document.changed.connect(self._follow)
        document.selected.connect(self._follow)

    def _follow(self) -> None:
        """Signals as little as it can: a reset would close an open editor and lose the cursor."""
        design, line = self.document.design, self.document.line
        refs = [TaskRef(line.id, task.id) for task in line.tasks]
        old, self._design = self._design, design
        columns = columns_for(design, line)
        if len(refs) != len(self.refs) or (refs and refs[0].line != self.refs[0].line) or columns != self.columns:
            self.beginResetModel()
            self.refs, self.columns = refs, columns
            self.endResetModel()
        elif refs and (refs != self.refs or _differ(old, design, line.id)):
            self.refs = refs
            self.dataChanged.emit(self.index(0, 0), self.index(len(refs) - 1, len(self.columns) - 1))
        if (old.time_unit, old.length_unit) != (design.time_unit, design.length_unit):
            self.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, len(self.columns) - 1)

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.refs)

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.columns)

    def flags(self, index: Index) -> Qt.ItemFlag:
        return EDITABLE if index.isValid() else Qt.ItemFlag.NoItemFlags

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = DISPLAY) -> Any:
        if orientation == Qt.Orientation.Vertical:
            return None
        column = self.columns[section]
        shown = {DISPLAY: column.heading(self._design), TIP: column.tip, ALIGNMENT: RIGHT if column.is_number else LEFT}
        return shown.get(role)

    def data(self, index: Index, role: int = DISPLAY) -> Any:
        if role not in (DISPLAY, EDIT, ALIGNMENT, BACKGROUND, FOREGROUND, TIP) or not index.isValid():
            return None
        ref, column, scene = self.refs[index.row()], self.columns[index.column()], self.live.scene
        if role == ALIGNMENT:
            return RIGHT if column.is_number else LEFT
        if role == BACKGROUND:
            return None if index.column() else scene.fill(ref)
        if role == FOREGROUND:
            return QColor(scene.theme.danger) if ref in scene.faulty else None
        if not self._design.has(ref):
            return None
        return tooltip(scene.describe(ref)) if role == TIP else column.read(self._design, ref)

    def setData(self, index: Index, value: Any, role: int = EDIT) -> bool:
        ref, column, design = self.refs[index.row()], self.columns[index.column()], self.document.design
        return self.document.edit("Edit task", lambda: column.typed(design, ref, str(value)))


def _differ(old: Design, new: Design, line: str) -> bool:
    before, after = old.by_id[line], new.by_id[line]
    return before.tasks is not after.tasks or before.models != after.models

"""The lines and their task table."""

from PySide6.QtCore import QItemSelection, QItemSelectionModel
from PySide6.QtGui import QContextMenuEvent, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QComboBox, QHeaderView, QTableView, QWidget

from linedesigner.drawing.scene import Marks
from linedesigner.editing.edits import add_tasks, new_task
from linedesigner.model.balance import TaskRef
from linedesigner.ui.canvas.balance_view import ask_for_menu, marks_for
from linedesigner.ui.document import Document
from linedesigner.ui.solving.live_balance import LiveBalance
from linedesigner.ui.task_table.model import TaskModel
from linedesigner.ui.widgets.style import action, button_for, column, label, row


class TaskTable(QTableView):
    def __init__(self, document: Document, live: LiveBalance) -> None:
        super().__init__()
        self.document, self.tasks = document, TaskModel(document, live, self)
        self._syncing = False
        self.setModel(self.tasks)
        self.setAccessibleName("Tasks")
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.verticalHeader().hide()
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.verticalHeader().setDefaultSectionSize(23)
        self.horizontalHeader().setHighlightSections(False)
        self.horizontalHeader().setStretchLastSection(True)
        self._sized: object = None
        self.tasks.modelReset.connect(self._size_columns)
        self._size_columns()
        self.selectionModel().selectionChanged.connect(self._publish)
        document.selected.connect(self._follow)
        self.tasks.modelReset.connect(self._follow)
        live.updated.connect(self._recolour)
        document.opened.connect(self.scrollToTop)

    def _size_columns(self) -> None:
        if self._sized != self.tasks.columns:
            self._sized = self.tasks.columns
            for index, each in enumerate(self.tasks.columns):
                self.setColumnWidth(index, each.width)

    def _recolour(self) -> None:
        self.viewport().update(0, 0, self.columnWidth(0), self.height())

    def _chosen(self) -> frozenset[TaskRef]:
        parts = self.selectionModel().selection().toList()
        return frozenset(self.tasks.refs[row] for part in parts for row in range(part.top(), part.bottom() + 1))

    def selected_corner(self) -> tuple[int, int] | None:
        return min(((part.top(), part.left()) for part in self.selectionModel().selection().toList()), default=None)

    def selected_cells(self) -> list[list[str]]:
        cells = self.selectedIndexes()
        rows, columns = sorted({cell.row() for cell in cells}), sorted({cell.column() for cell in cells})
        return [[self.tasks.index(row, column).data() for column in columns] for row in rows]

    def select_whole_rows(self) -> None:
        flags = QItemSelectionModel.SelectionFlag
        self.selectionModel().select(self.selectionModel().selection(), flags.Select | flags.Rows)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Copy):
            event.ignore()  # the Edit menu copies more than the one cell that Qt would
        else:
            super().keyPressEvent(event)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        row = self.rowAt(event.pos().y())
        under = marks_for(self.tasks.refs[row] if row >= 0 else None, None)
        ask_for_menu(self.document, self, under, self.viewport().mapTo(self, event.pos()))

    def _publish(self) -> None:
        if not self._syncing:
            self.document.select(Marks(self._chosen()))

    def _follow(self) -> None:
        marked = self.document.marks.tasks
        if marked == self._chosen():
            return
        rows = [row for row, ref in enumerate(self.tasks.refs) if ref in marked]
        selection = QItemSelection()
        for each in rows:
            selection.select(self.tasks.index(each, 0), self.tasks.index(each, len(self.tasks.columns) - 1))
        self._syncing = True
        self.selectionModel().select(selection, QItemSelectionModel.SelectionFlag.ClearAndSelect)
        if rows:
            self.selectionModel().setCurrentIndex(
                self.tasks.index(rows[0], 0), QItemSelectionModel.SelectionFlag.NoUpdate
            )
        self._syncing = False


class TaskPanel(QWidget):
    def __init__(self, document: Document, live: LiveBalance) -> None:
        super().__init__()
        self.document, self.table = document, TaskTable(document, live)
        self.heading, self.lines = label("Tasks", "heading"), QComboBox()
        self.lines.setAccessibleName("Line")
        self.lines.activated.connect(lambda: document.select(Marks(), self.lines.currentText()))
        self.add = action(self, "&Add task", self._add, "Ctrl+T", "plus")
        header = row(self.heading, self.lines, None, button_for(self.add, True), margins=(8, 2))
        self.setLayout(column(header, self.table))
        document.changed.connect(self._follow)
        document.selected.connect(self._follow)

    def _follow(self) -> None:
        names = list(self.document.design.by_id)
        if names != [self.lines.itemText(index) for index in range(self.lines.count())]:
            self.lines.clear()
            self.lines.addItems(names)
        self.lines.setCurrentText(self.document.line.id)
        self.lines.setVisible(len(names) > 1)
        self.heading.setText(f"Tasks ({len(self.document.line.tasks):,})")

    def _add(self) -> None:
        design, line = self.document.design, self.document.line
        if self.document.edit("Add task", add_tasks(design, line, [new_task(design, line)])):
            name = self.table.tasks.index(len(line.tasks), 1)
            self.table.setFocus()
            self.table.setCurrentIndex(name)
            self.table.edit(name)

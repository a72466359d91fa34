"""Containers that make the most of a small window."""

from functools import partial

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QResizeEvent, QShowEvent
from PySide6.QtWidgets import QBoxLayout, QMenu, QSplitter, QStackedWidget, QTabWidget, QToolButton, QWidget

from linedesigner.ui.widgets.style import action, button_for, column, label, row

RAIL_BUTTON = QSize(62, 46)
UNBOUNDED = 16_777_215  # Qt's largest widget size
SHORT_COLUMN = 440


class RailPanels(QStackedWidget):
    """Panels that are chosen from a `rail` of buttons. A click on the chosen one folds the panels away."""

    def __init__(self) -> None:
        super().__init__()
        self.rail = QWidget()
        self.rail.setObjectName("rail")
        self.buttons: list[QToolButton] = []
        self._buttons = column(None, margins=(2, 2), spacing=1)
        self.rail.setLayout(self._buttons)
        self.currentChanged.connect(self._unfold)

    def add_panel(self, panel: QWidget, name: str, symbol: str) -> None:
        choose = action(self.rail, name, partial(self._choose, panel), symbol=symbol, tip=f"Show or hide {name}")
        choose.setCheckable(True)
        button = button_for(choose, with_text=True)
        button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextUnderIcon)
        button.setFixedSize(RAIL_BUTTON)
        self._buttons.insertWidget(len(self.buttons), button)
        self.buttons.append(button)
        self.addWidget(panel)

    def offer(self, panel: QWidget, is_used: bool) -> None:
        """A panel that the design does not use has a button only while it is the chosen one."""
        self.buttons[self.indexOf(panel)].setVisible(is_used or panel is self.currentWidget())

    def bring(self, panel: QWidget) -> None:
        self.setCurrentWidget(panel)
        self._unfold()

    def _choose(self, panel: QWidget) -> None:
        self.setHidden(panel is self.currentWidget() and not self.isHidden())
        self.setCurrentWidget(panel)
        self._tick(not self.isHidden())

    def _unfold(self) -> None:
        if self.parentWidget():
            self.show()
        self._tick(True)

    def _tick(self, is_open: bool) -> None:
        for index, button in enumerate(self.buttons):
            button.defaultAction().setChecked(is_open and index == self.currentIndex())


class FoldingColumn(QSplitter):
    """A form above tabs that fold down to their titles. In a short window they start folded."""

    def __init__(self, form: QWidget, tabs: QTabWidget) -> None:
        super().__init__(Qt.Orientation.Vertical, childrenCollapsible=False)
        self.tabs, self.is_folded, self._is_chosen = tabs, False, False
        self.addWidget(form)
        self.addWidget(tabs)
        self.setSizes([5600, 4400])
        self.folder = action(self, "Fold or unfold", self._toggle, symbol="unfold-more-horizontal")
        tabs.setCornerWidget(button_for(self.folder))
        tabs.tabBarClicked.connect(lambda: self._toggle() if self.is_folded else None)

    def reveal(self, page: QWidget) -> None:
        self.tabs.setCurrentWidget(page)
        if self.is_folded:
            self._toggle()

    def _toggle(self) -> None:
        self._is_chosen = True
        self._fold(not self.is_folded)

    def _fold(self, is_folded: bool) -> None:
        if is_folded != self.is_folded:
            self.is_folded = is_folded
            self.tabs.setMaximumHeight(self.tabs.tabBar().sizeHint().height() + 1 if is_folded else UNBOUNDED)
            self.setSizes([4000, 6000] if self.height() < SHORT_COLUMN else [5600, 4400])

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if not self._is_chosen:
            self._fold(self.height() < SHORT_COLUMN)


class ToolHeader(QWidget):
    """A title and `tools`. When they do not fit, the widest buttons move into a menu."""

    def __init__(self, title: str, tools: QBoxLayout, last: QAction) -> None:
        super().__init__()
        self.tools = tools
        self._moved: list[QToolButton] = []
        self.more = button_for(action(self, "More tools", self._show_menu, symbol="dots-horizontal"))
        self._row = row(label(title, "heading"), None, tools, self.more, button_for(last), margins=(8, 0), spacing=2)
        self.setLayout(self._row)
        self.setFixedHeight(29)
        self.more.hide()

    def minimumSizeHint(self) -> QSize:
        return QSize(200, self.height())

    def _show_menu(self) -> None:
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        for source in (each.defaultAction() for each in self._buttons() if each in self._moved):
            entry = menu.addAction(source.icon(), source.text(), source.trigger)
            entry.setEnabled(source.isEnabled())
            entry.setCheckable(source.isCheckable())
            entry.setChecked(source.isChecked())
        menu.popup(self.more.mapToGlobal(self.more.rect().bottomLeft()))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()

    def showEvent(self, event: QShowEvent) -> None:
        self._fit()

    def _buttons(self) -> list[QToolButton]:
        """Those that a menu entry can stand in for."""
        own = (each for each in self.findChildren(QToolButton) if self.tools.indexOf(each) >= 0)
        return [each for each in own if each.defaultAction() and not each.menu()]

    def _fit(self) -> None:
        for button in self._moved:
            button.show()
        self.more.hide()
        buttons = [each for each in reversed(self._buttons()) if not each.isHidden()]
        self._moved = []
        for button in sorted(buttons, key=lambda each: -min(each.sizeHint().width(), each.maximumWidth())):
            self.tools.invalidate()
            self._row.invalidate()
            if self._row.sizeHint().width() <= self.width():
                break
            button.hide()
            self.more.show()
            self._moved.append(button)

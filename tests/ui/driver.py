"""Use the window as a person would."""

from pathlib import Path

from PySide6.QtCore import QEvent, QPointF, Qt
from PySide6.QtGui import QMouseEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QDialog, QFileDialog, QMessageBox

from linedesigner.model.balance import TaskRef
from tests.builders import SAMPLES

LEFT, NO_BUTTON, NO_KEYS = Qt.MouseButton.LeftButton, Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier
CTRL, SHIFT = Qt.KeyboardModifier.ControlModifier, Qt.KeyboardModifier.ShiftModifier


class Driver:
    def __init__(self, window, qtbot, monkeypatch):
        self.window, self.qtbot, self.monkeypatch = window, qtbot, monkeypatch
        self.document, self.live = window.document, window.live
        self.graph, self.floor, self.loads = window.workspace.graph, window.workspace.floor, window.workspace.loads

    @property
    def design(self):
        return self.document.design

    @property
    def evaluation(self):
        return self.live.scene.evaluation

    @property
    def headline(self):
        tile = self.window.controls.headline
        return f"{tile.value.text()}, {tile.caption.text()}"

    def ref(self, task):
        return TaskRef(self.document.line.id, task)

    def settle(self):
        self.qtbot.waitUntil(lambda: not self.live.solving, timeout=60_000)
        QApplication.processEvents()

    @property
    def dialog(self):
        return next((each for each in self.window.findChildren(QDialog) if each.isVisible()), None)

    def confirm(self):
        """Of a table's preview, if there is one."""
        if self.dialog:
            self.dialog.confirm.click()
        self._come_back()
        self.settle()

    def _come_back(self):
        """With no window manager, nothing else gives the focus back after a dialog."""
        if not self.dialog:
            self.window.activateWindow()
            QApplication.processEvents()

    def open(self, path):
        self.monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (str(path), ""))
        with self.monkeypatch.context() as patch:
            if SAMPLES in Path(path).parents:  # like the samples that ship, they must never be saved over
                patch.setattr("linedesigner.ui.commands.file.SAMPLES", SAMPLES)
            self.window.menus.open.trigger()
            self.confirm()

    def show(self, design):
        self.document.open(design, None)
        self.settle()

    def write(self, action, path):
        self.monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(path), ""))
        action.trigger()
        if self.dialog:
            self.dialog.accept()
            self._come_back()

    def answer(self, button):
        self.monkeypatch.setattr(QMessageBox, "exec", lambda _: button.value)

    def _send(self, widget, kind, position, button, buttons, keys):
        target = widget.viewport() if hasattr(widget, "viewport") else widget
        position = QPointF(position)
        QApplication.sendEvent(target, QMouseEvent(kind, position, target.mapToGlobal(position), button, buttons, keys))
        QApplication.processEvents()

    def press(self, widget, position, keys=NO_KEYS, button=LEFT):
        widget.setFocus()
        self._send(widget, QEvent.Type.MouseButtonPress, position, button, button, keys)

    def move(self, widget, position, keys=NO_KEYS, buttons=LEFT):
        self._send(widget, QEvent.Type.MouseMove, position, NO_BUTTON, buttons, keys)

    def release(self, widget, position, keys=NO_KEYS, button=LEFT):
        self._send(widget, QEvent.Type.MouseButtonRelease, position, button, NO_BUTTON, keys)

    def click(self, widget, position, keys=NO_KEYS):
        self.press(widget, position, keys)
        self.release(widget, position, keys)

    def double_click(self, widget, position):
        self.click(widget, position)
        self._send(widget, QEvent.Type.MouseButtonDblClick, position, LEFT, LEFT, NO_KEYS)
        self.release(widget, position)

    def hold(self, widget, start, end, keys=NO_KEYS):
        """A drag, without letting go."""
        self.press(widget, start, keys)
        for step in (0.3, 0.6, 1):
            self.move(widget, QPointF(start) + (QPointF(end) - QPointF(start)) * step, keys)

    def drag(self, widget, start, end, keys=NO_KEYS, escape=False):
        self.hold(widget, start, end, keys)
        if escape:
            self.key(Qt.Key.Key_Escape)
        self.release(widget, end, keys)
        self.settle()

    def key(self, key, keys=NO_KEYS):
        QTest.keyClick(QApplication.focusWidget(), key, keys)
        QApplication.processEvents()

    def type(self, text, then=Qt.Key.Key_Return):
        self.key(Qt.Key.Key_A, CTRL)
        QTest.keyClicks(QApplication.focusWidget(), text)
        self.key(then)
        self.settle()

    def type_in_cell(self, row, column, text):
        table = self.window.tasks.table
        index = table.model().index(row, column)
        table.scrollTo(index)
        self.double_click(table, table.visualRect(index).center())
        self.type(text)

    def slider_point(self, slider, value):
        return QPointF(slider.track.x_of(slider.step_of(value)), slider.track.height() / 2)

    def slide(self, slider, value, escape=False):
        start, end = self.slider_point(slider, slider.box.value()), self.slider_point(slider, value)
        self.drag(slider.track, start, end, escape=escape)

    def field(self, name):
        return next(each for each in self.window.inspector.fields if each.name.split(" (")[0] == name)

    def fill_in(self, name, text):
        self.field(name).widget.setFocus()
        self.type(text)

    def pick(self, name, words):
        box = self.field(name).widget
        box.activated.emit(box.findText(words))
        self.settle()

    def menu_at(self, widget, position):
        """The context menu's actions by their text."""
        self.press(widget, position, button=Qt.MouseButton.RightButton)
        self.release(widget, position, button=Qt.MouseButton.RightButton)
        menu = self.window.context.menu
        assert menu.isVisible()
        menu.hide()
        return {each.iconText(): each for each in menu.actions()}

    def spot(self, x, y):
        return self.floor.camera.pixel((x, y))

    def node(self, task):
        return self.graph.camera.pixel(self.graph.picture.shape.centres[task])

    def bench(self, task, line=None):
        ref = TaskRef(line or self.document.line.id, task)
        track, extent = self.evaluation.layout.tracks[ref.line], self.evaluation.layout.extents[ref]
        return self.floor.camera.pixel(track.point(sum(extent) / 2, track.line.bench_depth / 2))

    def bar(self, station, time):
        return QPointF(self.loads.mapFromScene(self.loads.box.mapViewToScene(QPointF(station, time))))

    def block(self, task):
        station = self.evaluation.stations[self.evaluation.station_of[self.ref(task)] - 1]
        block = next(each for each in self.loads.blocks(station) if each.ref.task == task)
        return self.bar(station.number, (block.low + block.high) / 2)

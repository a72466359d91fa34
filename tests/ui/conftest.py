import gc

import pytest
from PySide6.QtCore import QEvent, QThread
from PySide6.QtWidgets import QApplication

from linedesigner.solvers.kernels.loading import load_kernels
from linedesigner.ui.window import Window
from tests.builders import FIRST_SAMPLE
from tests.ui.driver import Driver


@pytest.fixture
def app(qtbot, monkeypatch, tmp_path):
    """The window, and a user to drive it. Fails if a thread outlives it."""
    monkeypatch.setenv("LINEDESIGNER_HOME", str(tmp_path / "home"))
    load_kernels()
    gc.disable()  # as in the program: a solver's thread must not collect Qt objects
    window = Window()
    window.show()
    window.activateWindow()
    qtbot.waitUntil(window.isActiveWindow)
    yield Driver(window, qtbot, monkeypatch)
    window.document.history.setClean()
    window.close()
    assert not any(thread.isRunning() for thread in window.findChildren(QThread))
    QApplication.clipboard().clear()  # the offscreen clipboard frees its data after Python has ended, and crashes
    window.deleteLater()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    gc.enable()


@pytest.fixture
def cell(app):
    app.open(FIRST_SAMPLE)
    return app

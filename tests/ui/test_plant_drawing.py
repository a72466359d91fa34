import multiprocessing

from PySide6.QtCore import QMimeData, QUrl

from linedesigner.ui.dialogs.dxf import DxfDialog
from tests.drawings import plant, saved


def dropped(window, path):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(path)])
    window.filing.drop(data)
    return window.findChild(DxfDialog)


def test_a_dropped_drawing_is_one_undo_step(cell, qtbot, tmp_path):
    document = cell.window.document
    before = document.design
    dialog = dropped(cell.window, saved(plant(), tmp_path))
    qtbot.waitUntil(dialog.ok.isEnabled, timeout=60_000)
    assert "40 × 24 m" in dialog.dimensions.text()
    dialog.roles["S-COLS"].setCurrentText("Backdrop")
    dialog.roles["Aisle"].setCurrentText("Left out")
    qtbot.waitUntil(dialog.ok.isEnabled, timeout=60_000)
    dialog.ok.click()
    assert (len(document.design.hall), document.design.aisles) == (4, ())
    assert len(document.design.obstacles) == len(before.obstacles) + 3
    document.history.undo()
    assert (document.design.hall, document.design.underlay) == ((), None)


def test_cancel_ends_the_reading(cell, tmp_path):
    dropped(cell.window, saved(plant(), tmp_path)).reject()
    assert not multiprocessing.active_children()
    assert not cell.window.document.design.hall

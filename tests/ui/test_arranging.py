"""The dialog that offers layouts of the floor."""

import time
from dataclasses import replace

import pytest
from PySide6.QtCore import Qt

from linedesigner import solve
from linedesigner.model.errors import DesignError
from linedesigner.solvers.arranging.layout import Layout, Options
from tests.builders import halves


def apart(by):
    design = replace(halves(), cycle_time=10.5)
    return design.with_line(replace(design.lines[1], origin=(-by, 1)))


def opened(app, search=None):
    if search:
        app.monkeypatch.setattr("linedesigner.ui.dialogs.arranging.layouts", search)
    app.show(apart(12))
    app.live.time_limit = 1
    app.window.lines.arrange.trigger()
    return app.dialog


def wait_for(app, dialog):
    app.qtbot.waitUntil(lambda: not dialog.worker.busy, timeout=60_000)


@pytest.fixture
def offers():
    return [Layout(solve(design)) for design in (replace(halves(), cycle_time=10.5), apart(20))]


def test_a_layout_is_compared_with_today_and_applied_with_its_balance_in_one_step(app):
    wait_for(app, dialog := opened(app))
    assert (dialog.today.figures[0], dialog.cards[0].figures[0]) == (("Operators", "4", 0), ("Operators", "3", -1))
    assert dialog.status.text() == "The best layout saves 1 operator."
    assert dialog.minimumSizeHint().width() <= 1060 and dialog.minimumSizeHint().height() <= 490
    offered = dialog.found[0].result
    app.confirm()
    assert (app.design.lines, app.design.clearance) == (offered.design.lines, None)
    assert app.evaluation.balance.order == offered.balance.order
    assert (app.evaluation.station_count, app.document.history.count()) == (3, 1)
    app.document.history.undo()
    assert app.design == apart(12)


def test_the_layout_that_is_clicked_is_applied(app, offers):
    wait_for(app, dialog := opened(app, lambda *_: offers))
    assert [card.isVisible() for card in dialog.cards] == [True, True, False]
    app.click(dialog.cards[1], dialog.cards[1].rect().center())
    app.confirm()
    assert app.design.lines == apart(20).lines


def test_changing_an_option_searches_again_and_cancel_changes_nothing(app, offers):
    asked = []
    dialog = opened(app, lambda design, _, __, options, ___: asked.append((design.clearance, options)) or offers)
    dialog.any_angle.click()
    dialog.change_widths.click()
    wait_for(app, dialog)
    dialog.clearance.selectAll()
    app.qtbot.keyClicks(dialog.clearance, "2")
    app.qtbot.keyClick(dialog.clearance, Qt.Key.Key_Return)
    wait_for(app, dialog)
    assert (asked[-1], dialog.isVisible()) == ((2, Options(any_angle=True, change_widths=True)), True)
    dialog.cancel.click()
    assert (app.design, app.document.history.count()) == (apart(12), 0)


def test_layouts_show_during_the_search_and_stop_keeps_them(app, offers):
    def endless(design, question, budget, options, on_progress):
        on_progress(offers)
        while not budget.cancelled():
            time.sleep(0.005)
        return offers

    dialog = opened(app, endless)
    app.qtbot.waitUntil(dialog.confirm.isEnabled)
    assert dialog.progress.isVisible()
    dialog.stop.click()
    wait_for(app, dialog)
    assert (dialog.found, dialog.progress.isVisible()) == (offers, False)
    dialog.reject()


def test_it_says_what_is_lacking(app):
    def cramped(*_):
        raise DesignError("the hall lacks 12 m²")

    wait_for(app, dialog := opened(app, cramped))
    assert (dialog.status.text(), dialog.confirm.isEnabled()) == ("The hall lacks 12 m².", False)
    dialog.reject()

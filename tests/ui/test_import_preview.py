"""The preview's questions and account, the template, and exports that would replace an input."""

from PySide6.QtWidgets import QApplication, QFileDialog, QLabel

from linedesigner.files.tables.writing import workbook


def preview(app, tmp_path, text):
    (tmp_path / "t.csv").write_text(text)
    app.window.filing.open(tmp_path / "t.csv")
    return app.dialog


def press(button):
    button.click()
    QApplication.processEvents()


def save_to(app, path):
    app.monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(path), ""))


def test_an_order_is_chosen_for_a_table_without_links(app, tmp_path):
    dialog = preview(app, tmp_path, "Task,Time\nA,4\nB,5\nC,3\nTotal,12\n")
    assert "Rows left out" in [each.text() for each in dialog.panel.findChildren(QLabel)]
    assert not dialog.panel.orders["stations"].isEnabled()
    press(dialog.panel.orders["rows"])
    assert dialog.summary.text().startswith("3 tasks, 2 links and 12 s")
    app.confirm()
    assert [task.predecessors for task in app.design.lines[0].tasks] == [(), ("A",), ("B",)]


def test_the_time_column_is_chosen_by_a_click(app, tmp_path):
    dialog = preview(app, tmp_path, "Task,Time,Duration\nA,4,6\nB,5,8\n")
    assert not dialog.confirm.isEnabled()
    press(dialog.panel.answers["C “Duration”: time"])
    assert dialog.reading.design.work_content == 14
    press(dialog.back)
    press(dialog.panel.answers["B and C: time of a model"])
    assert len(dialog.reading.design.lines[0].models) == 2


def test_the_template_is_saved_and_imported_and_no_export_replaces_it(app, tmp_path):
    path = tmp_path / "tasks.xlsx"
    save_to(app, path)
    app.window.menus.template.trigger()
    before = path.read_bytes()
    app.window.filing.open(path)
    app.confirm()
    app.settle()
    assert app.design.task_count == 6
    app.window.exporting.files[".xlsx"].trigger()
    assert path.read_bytes() == before
    save_to(app, tmp_path / "other.xlsx")
    app.window.exporting.files[".xlsx"].trigger()
    assert (tmp_path / "other.xlsx").exists()


def test_a_product_is_chosen_by_a_click(app, tmp_path):
    dialog = preview(app, tmp_path, "Product,Task,Time\nFan,A,4\nFan,B,5\nPump,A,6\nPump,B,7\n")
    assert "Make each product a model" in dialog.panel.answers
    press(dialog.panel.answers["Read only Pump"])
    assert dialog.reading.design.work_content == 13


def test_a_sheet_is_chosen_by_a_click(app, tmp_path):
    sheets = {name: [["Task", "Time"], ["A", time], ["B", 5]] for name, time in (("North", 4), ("South", 7))}
    (tmp_path / "t.xlsx").write_bytes(workbook(sheets))
    app.window.filing.open(tmp_path / "t.xlsx")
    press(app.dialog.panel.answers["Read the sheet South"])
    assert app.dialog.reading.design.work_content == 12

"""The workbook to fill in."""

import openpyxl
import pytest

import linedesigner as ld
from linedesigner.cli.main import main
from linedesigner.files.template import EXAMPLES, HEADER_ROW


def test_it_imports_as_it_is_and_is_never_written_over(tmp_path):
    path = tmp_path / "tasks.xlsx"
    assert main(["template", "-o", str(path)]) == 0
    design = ld.load(path)
    assert (design.task_count, design.work_content, design.cycle_time, design.time_unit) == (6, 141, 60, "s")
    task = design.lines[0].by_id["D"]
    assert (task.name, task.predecessors, task.key_points) == ("Connect the wires", ("B", "C"), "Tug each wire once")
    assert ld.evaluate(design).legal
    assert main(["template", "-o", str(path)]) == 2


@pytest.mark.parametrize("count", [1, 3, 400])
@pytest.mark.parametrize("has_links", [True, False])
def test_it_imports_when_filled_in(tmp_path, count, has_links):
    path = tmp_path / "tasks.xlsx"
    ld.save_template(path)
    book = openpyxl.load_workbook(path)
    sheet = book["Tasks"]
    sheet["B4"], sheet.cell(HEADER_ROW, 3).value = None, "Time (min)"
    for row in sheet[HEADER_ROW + 1 : HEADER_ROW + len(EXAMPLES)]:
        for cell in row:
            cell.value = None
    for k in range(1, count + 1):
        for column, value in ((1, str(k)), (3, k / 4), (4, str(k - 1) if has_links and k > 1 else None)):
            sheet.cell(HEADER_ROW + k, column, value)
    book.save(path)
    design = ld.load(path, precedence=None if has_links else "rows")
    assert (design.time_unit, design.cycle_time, design.running) == ("min", None, None)
    assert [(task.id, task.time, task.predecessors) for task in design.lines[0].tasks] == [
        (str(k), k / 4, (str(k - 1),) * (k > 1)) for k in range(1, count + 1)
    ]

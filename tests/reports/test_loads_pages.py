import json
from dataclasses import replace

import openpyxl

from linedesigner import export, save
from linedesigner.drawing.charts.task_cards import card_rows
from linedesigner.drawing.labels import TaskLabels
from linedesigner.editing.handwork import name_station
from linedesigner.model.balance import Balance, Station, Stretch, TaskRef
from tests import paper
from tests.builders import balance, case, chain


def test_the_loads_hold_every_id_and_name_in_full(tmp_path):
    design = case("long-ids")
    line, tasks = design.lines[0].id, design.lines[0].tasks
    ids = tuple(task.id for task in tasks)
    stations = tuple(Station((Stretch(line, ids[k : k + 4]),), f"Bay {k}") for k in range(0, len(ids), 4))
    design = replace(design, balance=Balance(60, {line: ids}, stations, by_hand=True))
    export(design, tmp_path / "a.pdf", sections=["loads"])
    export(design, tmp_path / "a.svg", view="loads")
    for text in (
        " ".join(text for text, _, _ in paper.pages(tmp_path / "a.pdf")),
        (tmp_path / "a.svg").read_text("utf-8"),
    ):
        assert [task.id for task in tasks if f"{task.id} · {task.name}" not in text] == []
        assert "Station 2: Bay 4" in text


def test_the_changes_chart_has_room_for_long_ids(tmp_path):
    design = case("long-ids")
    line, ids = design.lines[0].id, tuple(task.id for task in design.lines[0].tasks)
    own = Balance(
        60, {line: ids}, tuple(Station((Stretch(line, ids[k : k + 4]),)) for k in range(0, len(ids), 4)), True
    )
    export(replace(design, balance=own, running=own), tmp_path / "a.svg", view="changes")
    text = (tmp_path / "a.svg").read_text("utf-8")
    assert [each for each in ids if text.count(each) != 2] == []


def test_a_card_keeps_the_part_of_a_name_that_differs(qapp):
    names = tuple(("L", side, f"Press the bearing into the rear housing on the {side}") for side in ("left", "right"))
    rows = card_rows(TaskLabels("name", names), TaskRef("L", "right"), "9.4", "", 90, 3, 10)
    assert "right" in " ".join(row.words for row in rows)
    assert rows[-1].figure == "9.4"


def test_station_names_reach_the_table_the_json_and_the_workbook(cli, tmp_path):
    design = chain(4, 5, cycle_time=8, balance=name_station(balance(8, "ab", "a", "b"), 2, "[red]Pack"))
    save(design, tmp_path / "a.linedesign")
    assert "2 [red]Pack" in cli("check", tmp_path / "a.linedesign")[1]
    stations = json.loads(cli("check", tmp_path / "a.linedesign", "--json")[1])["stations"]
    assert [each.get("name") for each in stations] == [None, "[red]Pack"]
    export(design, tmp_path / "a.xlsx")
    assert openpyxl.load_workbook(tmp_path / "a.xlsx")["Stations"]["B3"].value == "[red]Pack"

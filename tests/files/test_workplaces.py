"""Sides, crews and areas in tables and `.alb` files."""

from dataclasses import replace
from pathlib import Path

import pytest

from linedesigner import DesignError, evaluate, load, reimport, save
from linedesigner.files.formats import left_out

TANK = Path(__file__).parents[1] / "releases" / "version-2-workplaces.linedesign"
L, R, E, B = (("left",), 1), (("right",), 1), ((), 1), (("left", "right"), 2)


def table(tmp_path, **columns):
    rows = zip(*(cells.split(",") for cells in columns.values()), strict=True)
    lines = [f"T{k},10,{','.join(row)}" for k, row in enumerate(rows)]
    path = tmp_path / "tasks.csv"
    path.write_text("\n".join([f"Task,Time,{','.join(columns)}", *lines]), encoding="utf-8")
    return path


def sides(design):
    return [(task.workplaces, task.crew) for task in design.lines[0].tasks]


@pytest.mark.parametrize(
    ("title", "cells"),
    [
        ("Side", "L,R,E,B"),
        ("Side of vehicle", "LH,RH,,LH+RH"),
        ("Workplace", "Left side,right,either,Both sides"),
        ("Seite", "links,rechts,egal,beidseitig"),
        ("Côté", "G,D,-,les deux"),
        ("Lado", "E,D,qualquer,A"),
        ("方位", "左侧,右侧,任意,两侧"),
    ],
)
def test_sides_are_read_in_many_spellings(tmp_path, title, cells):
    notes = []
    design = load(table(tmp_path, **{title: cells}), on_note=notes.append)
    assert design.lines[0].workplaces == ("left", "right")
    assert sides(design) == [L, R, E, B]
    assert any("crew of two" in note for note in notes)


@pytest.mark.parametrize(
    "columns",
    [{"Side": "F,B,F"}, {"Side": "front,back,"}, {"Hand": "L,R,E"}, {"Manpower": "0.8,2,1.3"}, {"Area": "a,,a"}],
)
def test_lookalikes_stay_attributes(tmp_path, columns):
    design = load(table(tmp_path, **columns))
    assert not design.has_workplaces
    assert design.lines[0].tasks[0].attributes.keys() == columns.keys()


def test_a_mistyped_side_is_refused_with_its_place(tmp_path):
    with pytest.raises(DesignError, match=r'row 5, column C.*"Lfet" is not a side'):
        load(table(tmp_path, Side="L,R,L,Lfet"))


def test_crews_get_the_workplaces_that_they_need(tmp_path):
    assert load(table(tmp_path, Manpower="1,2,3")).lines[0].workplaces == ("left", "right", "left 2")
    assert sides(load(table(tmp_path, Side="L,R", Crew="2,1"))) == [(("left", "left 2"), 2), R]


@pytest.mark.parametrize(("cells", "is_read"), [("cab,axle,cab,axle", True), ("Trim,Trim,Final,Final", False)])
def test_an_area_is_not_a_section_of_the_line(tmp_path, cells, is_read):
    design = load(table(tmp_path, Side="L,R,E,E", Area=cells))
    assert [task.area for task in design.lines[0].tasks] == (cells.split(",") if is_read else [""] * 4)


@pytest.mark.parametrize("stations", ["10,10,10,20", "ST1-L,ST1-R,ST1-L,ST2-R"])
def test_stations_become_positions(tmp_path, stations):
    design = load(table(tmp_path, Side="L,R,E,R", Station=stations))
    found = [(each.position, each.workplace, each.starts) for each in design.running.stations]
    assert found == [(1, "left", {"T0": 0, "T2": 10}), (1, "right", {"T1": 0}), (2, "right", {"T3": 0})]
    assert evaluate(design).legal


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
def test_tables_read_back(tmp_path, suffix):
    design = load(TANK)
    design = replace(design, running=design.balance).with_line(
        replace(design.lines[0], workplaces=("left", "right", "E"))
    )
    save(design, path := tmp_path / f"tank{suffix}")
    back = load(path)
    assert back.lines[0] == replace(design.lines[0], positions=None)
    assert back.running.stations == design.balance.stations
    assert left_out(design, suffix) == ["the cycle time", "the number of positions"]


def test_directions_read_back(tmp_path):
    save(load(TANK), path := tmp_path / "tank.alb")
    assert sides(load(path)) == [L, R, B, E]
    path.write_text(path.read_text().replace("4 E", "4 X"))
    with pytest.raises(DesignError, match="L, R, E or B"):
        load(path)


def test_an_update_changes_only_what_its_columns_hold(tmp_path):
    design = load(table(tmp_path, Side="L,R,B"))
    assert sides(reimport(design, table(tmp_path, Note="a,b,c"))) == [L, R, B]
    assert sides(reimport(design, table(tmp_path, Side="B,R,E"))) == [B, R, E]
    plain = load(table(tmp_path, Note="a,b,c"))
    assert reimport(plain, table(tmp_path, Side="L,R,B")).lines[0].workplaces == ("left", "right")

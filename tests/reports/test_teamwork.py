"""Results and reports of a line with several operators on one product."""

import json
from dataclasses import replace
from pathlib import Path

import openpyxl

from linedesigner import evaluate, export, load
from linedesigner.cli.main import main
from linedesigner.studies.differences import differences
from tests import paper
from tests.builders import with_line, with_tasks

TANK = Path(__file__).parents[1] / "releases" / "version-2-workplaces.linedesign"
WAIT = "10 s for B (Fit right bracket) at station 2 (right)"


def test_the_command_line_gives_places_starts_and_waits(capsys):
    assert main(["check", str(TANK), "--json"]) == 0
    result = json.loads(capsys.readouterr().out)
    assert result["position_count"] == 1
    assert [[each[key] for key in ("position", "workplace", "starts", "waiting")] for each in result["stations"]] == [
        [1, "left", {"A": 0, "C": 30, "D": 45}, 10],
        [1, "right", {"B": 0, "C": 30}, 0],
    ]
    main(["check", str(TANK)])
    assert WAIT in capsys.readouterr().out


def test_the_station_table_and_the_operators_page_tell_of_waits_and_partners(tmp_path):
    export(load(TANK), tmp_path / "a.pdf", sections=["stations", "operators"])
    table, *_, left, right = (" ".join(text.split()) for text, _, _ in paper.pages(tmp_path / "a.pdf"))
    for text in (table, left):
        assert WAIT in text
        assert "with station 2 (right)" in text
        assert "position 1, left" in text.lower()
    assert "with station 1 (left)" in right


def test_the_workbook_has_the_schedule_and_reads_back(tmp_path):
    export(load(TANK), path := tmp_path / "a.xlsx")
    row = list(openpyxl.load_workbook(path)["Schedule"].values)[2]
    assert row[1:] == ("position 1, left", "C (Lift the tank on)", 30, 45, "with station 2 (right)", f"Wait {WAIT}")
    assert dict(openpyxl.load_workbook(path)["Summary"].values)["Work content (s)"] == 20 + 30 + 2 * 15 + 10
    notes = []
    assert evaluate(load(path, on_note=notes.append)).legal
    assert not any("--sheet" in note for note in notes)


def test_scenarios_differ_by_workplaces_crews_and_areas():
    base = load(TANK)
    other = with_line(with_tasks(base, D={"crew": 2, "area": ""}, A={"workplaces": ()}), positions=3)
    assert differences(base, replace(other, balance=None)) == [
        "Most positions 2 → 3",
        "Task A (Fit left bracket): workplaces left → any",
        "Task D (Connect the hose): crew 1 → 2; area of the product top → none",
    ]

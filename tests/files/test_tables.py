"""Task tables as engineers save them."""

import datetime
import json
import random
import zipfile
from dataclasses import replace
from pathlib import Path

import openpyxl
import pytest

from linedesigner import Design, DesignError, Line, Model, Task, load, reimport, save
from linedesigner.editing.edits import renamed
from linedesigner.editing.scenarios import add_scenario
from linedesigner.files.bundled import samples
from linedesigner.files.records import to_json
from linedesigner.model.units import SECONDS
from tests.builders import balance, chain, ruled_design, with_tasks

TABLES = Path(__file__).parents[1] / "tables"
KNOWN = json.loads((TABLES / "expected.json").read_text("utf-8"))


def read(tmp_path, content, name="a.csv", **options):
    path = tmp_path / name
    if isinstance(content, dict):
        book = openpyxl.Workbook()
        book.remove(book.active)
        for title, rows in content.items():
            sheet = book.create_sheet(title)
            for row in rows:
                sheet.append(row)
        book.save(path := path.with_suffix(".xlsx"))
    else:
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return load(path, **options)


def summary(design):
    """Each task's seconds and predecessors, as "A 4 | B 5 A"."""
    line, unit = design.lines[0], SECONDS[design.time_unit]
    return " | ".join(" ".join([t.id, f"{line.times[t.id] * unit:.9g}", *sorted(t.predecessors)]) for t in line.tasks)


@pytest.mark.parametrize("name", KNOWN)
def test_the_tables_read_as_expected(name):
    own = KNOWN[name]
    if "refusal_names" in own:
        with pytest.raises(DesignError) as refusal:
            load(TABLES / name)
        assert all(word in refusal.value.cause for word in own["refusal_names"])
        return
    design = load(TABLES / name)
    tasks, unit = design.lines[0].tasks, SECONDS[design.time_unit]
    assert {task.id: task.time * unit for task in tasks} == pytest.approx(own["seconds"])
    assert {task.id: sorted(task.predecessors) for task in tasks} == own["predecessors"]
    assert {task.id: task.sd * unit for task in tasks if task.sd} == pytest.approx(own.get("sd_seconds", {}))
    assert (len(design.running.stations) if design.running else None) == own.get("stored_station_count")


ABC = "A 4 | B 5.5 A | C 66 A B"


@pytest.mark.parametrize(
    "content",
    [
        'Task,Time,Predecessors\nA,4,\nB,5.5,A\nC,66,"A,B"',
        "Task,Time,Predecessors\nA,4,\nB,5.5,A\nC,66,A,B",
        "sep=;\nTask;Time;Predecessors\nA;4;n/a\nB;5,5;a\nC;66;a & b",
        "| Task | Time | After |\n|---|---|---|\n| A | 4 | — |\n| B | 5.5 | A |\n| C | 66 | A and B |",
        "Task   Task time   Immediate predecessors\nA      4\nB      5.5         A\nC      66          A B",
        "Task Task time (s) Predecessors\nA 4 -\nB 5.5 A\nC 66 A B",
        "Plant 2, hall 3\n\nTask,Time,Pred\nA,4 s,none\nB,5.5 sec,A\nC,1 min 6 s,AB\nTotal,75.5,\n\nSigned:,J,",
        "Task\tTime\tSuccessors\nA\t0:04\tB/C\nB\t0:05,5\t['C']\nC\t1:06\tEND",
        "Task,Time (ms),Pred 1,Pred 2\nA,4000,,\nB,5500,A,\nC,66000,A,B",
        "Task,Time,Predecessors\n,s,\nPreparation "
        "work,,\nA,4,\nB,5.5,A\nSubtotal,9.5,\nTask,Time,Predecessors\nC,66,A+B",
        "Task,Time,A,B,C\nA,4,,1,1\nB,5.5,,,x\nC,66,0,0,0",
        "Task,Time,A,B,C\nA,4,,,\nB,5.5,1,,\nC,66,1,1,",
        "Task,Time,,From,To\nA,4,,A,B\nB,5.5,,A,C\nC,66,,B,C",
        "No,Task,Description,Observed time,Standard time,Precedence\n1,A,x,1,4,\n2,B,y,1,5.5,A\n3,C,z,1,66,A B",
        "Tehtävä,Kesto,Edeltäjät\nA,4,\nB,5.5,A\nC,66,A B",
        "A,4,\nB,5.5,A\nC,66,A B",
        "Tarea;Tiempo (seg);Precedencia\nA;4;Ninguna\nB;5,5;A\nC;66;A y B".encode("cp1252"),
        "Операция;Время, сек;Предшественники\nA;4;нет\nB;5,5;A\nC;66;A и B".encode("cp1251"),
        "工序,时间(秒),紧前工序\nA,4,无\nB,5.5,A\nC,66,A、B".encode("gbk"),
        "作業,作業時間（秒）,先行作業\nA,４,なし\nB,5.5,Ａ\nC,66,A，B".encode("cp932"),
        "Zadanie;Czas [s];Poprzedniki\rA;4;brak\rB;5,5;A\rC;66;A B".encode("utf-16-be"),
        {
            "Read me": [["Notes"]],
            "Tasks": [["Task", "Time"], ["A", 4], ["B", "5,5"], ["C", datetime.timedelta(seconds=66)]],
            "M": [["", "A", "B", "C"], ["A", 0, 1, 1], ["B", -1, 0, 1], ["C", -1, -1, 0]],
        },
        {
            "Tasks": [["Task", "Time"], ["A", 4], ["B", 5.5], ["C", 66]],
            "P": [["Task", "Predecessor"], ["B", "A"], ["C", "A"], ["C", "B"]],
        },
    ],
    ids=lambda _: "",
)
def test_every_spelling_of_one_table_gives_the_same_tasks(tmp_path, content):
    assert summary(read(tmp_path, content)) == ABC


@pytest.mark.parametrize(
    ("content", "options", "tasks"),
    [
        ("Description,Time,Predecessors\nCut tube,4,\nBend tube,5,cut tube\nWeld,6,1 2", {}, "1 4 | 2 5 1 | 3 6 1 2"),
        ("Task,Time,Predecessors\n1.0,4,\n2.0,5,1.0", {}, "1 4 | 2 5 1"),
        ("Task,Time,Predecessors\n0,4,\n01,5,0\n02,5,1\n03,1,0..02", {}, "0 4 | 01 5 0 | 02 5 01 | 03 1 0 01 02"),
        ("Task;Time\nA;1.234,5\nB;2.000\nC;1 000", {}, "A 1234.5 | B 2000 | C 1000"),
        ("Task;Time\nA;1,250\nB;12,000", {}, "A 1.25 | B 12"),
        ('Task,Time\nA,"1,250"', {"decimal": "point"}, "A 1250"),
        ("Times in minutes\nTask,Time\nA,2", {}, "A 120"),
        ("Task,Time\nA,2", {"time_unit": "min"}, "A 120"),
        ("Task,Time (mm:ss)\nA,1:06:00\nB,0:30:00", {}, "A 66 | B 30"),
        ("Task,Time\nA,1:06:00\nB,0:30:00", {"time_unit": "s"}, "A 66 | B 30"),
        ("Task,Time 1,Time 2\nA,2,3", {"columns": {"C": "time"}}, "A 3"),
        ("x,y\n7,A\n8,B", {"header_row": 1, "columns": {"x": "time", "y": "id"}}, "A 7 | B 8"),
        ("Task,Time,B,A,C\nB,1,,,1\nA,1,1,,\nC,1,,,", {"matrix": "rows-first"}, "B 1 A | A 1 | C 1 B"),
    ],
)
def test_tables_with_their_own_ways(tmp_path, content, options, tasks):
    assert summary(read(tmp_path, content, **options)) == tasks


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("Task,Time,Pred\n1,1,\n2,1,\n3,1,\n4,1,1-3", "row 5, column C.*1 and 3, or 1 to 3"),
        ("Task,Time\nA,1,5\nB,2", "row 2.*more cells"),
        ("Task,Time\nA,1\nB,\nC,2", "row 3.*time is missing"),
        ("Task,Time\nA,1\nB,", "row 3.*time is missing"),
        ("Task,Time\nA,1\n,7", "row 3.*no id"),
        ("Task,Time\nA,1:06:00", "may mean minutes and seconds"),
        ("Task,Time\nA,1:75", "not a clock time"),
        ("Task,Time 1,Time 2\nA,2,3", "could be in the column"),
        ("Task;Time\nA;1.234\nB;950", "could mean 1234 or 1.234"),
        ("Task,Colour\nA,red", "no column of task times"),
        ("Task,Time,Pred\nab,1,\nAB,1,\nC,1,Ab", "could be task AB or ab"),
        ("Task,Time,B,A,C\nB,1,,,1\nA,1,1,,\nC,1,,,", "read either way"),
        ({"S": [["Task", "Time", "Pred"], *([n, 1] for n in range(1, 11)), [11, 1, 2.1]]}, "could be 2 and 1 or 10"),
        (
            {"S": [["Task", "Time", "Pred"], [1, 1], [2, 1], [3, 1, datetime.datetime(2024, 1, 2)]]},
            "turned a list into",
        ),
        ({"S": [["Task", "Time"], [1, "=2+2"]]}, "formula with no saved value"),
        (b"\xd0\xcf\x11\xe0", "old .xls"),
        (b"PK\x03\x04 and no more", "damaged"),
        ("Task,Time\n" + "".join(f"{n},1\n" for n in range(10_001)), "limit of 10,000"),
    ],
    ids=lambda value: value[:30] if isinstance(value, str) else "",
)
def test_what_is_unclear_is_refused_with_its_cause(tmp_path, content, words):
    with pytest.raises(DesignError, match=words):
        read(tmp_path, content)


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("Gehäuse prüfen", "cp1252"),
        ("Gehäuse prüfen", "cp850"),
        ("Gövde sıkıştırma", "cp1254"),
        ("Montaż łożyska", "cp1250"),
        ("Установка подшипника", "cp1251"),
        ("安装轴承并检查", "gb18030"),
        ("베어링 조립", "cp949"),
        ("ベアリング圧入", "cp932"),
        ("Contrôle d’étanchéité", "cp1252"),
        ("Größe prüfen", "mac_roman"),
    ],
)
def test_a_code_page_is_guessed_and_named(tmp_path, name, encoding):
    notes = []
    design = read(tmp_path, f"Task;Name;Time;Pred\nA;{name};1;".encode(encoding), on_note=notes.append)
    assert design.lines[0].tasks[0].name == name
    assert encoding in notes[0]


@pytest.mark.parametrize("header", ["Task,Model X,Model Y", "Task,Time X (s),Time Y (s)", "Task,Time (s),\n,X,Y"])
def test_a_column_per_model(tmp_path, header):
    (line,) = read(tmp_path, f"{header}\nA,4,-\nB,2,6\nDemand,30,10").lines
    assert line.models == (Model("X", 30), Model("Y", 10))
    assert line.times == {"A": 3, "B": 3}


def test_variance_stations_and_a_cycle_time(tmp_path):
    design = read(tmp_path, "Cycle time,1.5,min\nTask,Time,Variance,Station\nA,40,4,WS 10\nB,50,9,WS 2\nC,9,,")
    assert [task.sd for task in design.lines[0].tasks] == [2, 3, 0]
    assert design.cycle_time == 90
    assert [station.stretches[0].tasks for station in design.running.stations] == [("B",), ("A",)]


def test_links_come_from_another_file(cli, tmp_path):
    (tmp_path / "t.csv").write_text("Task,Time\nA,4\nB,5.5\nC,66")
    (tmp_path / "l.txt").write_text("A B\nA C\nB C")
    assert cli("convert", tmp_path / "t.csv", "--links", tmp_path / "l.txt", "-o", tmp_path / "a.linedesign")[0] == 0
    assert summary(load(tmp_path / "a.linedesign")) == ABC


def test_a_workbook_that_unpacks_too_far_is_refused(tmp_path):
    with zipfile.ZipFile(tmp_path / "a.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sheet.xml", bytes(51 * 2**20))
    with pytest.raises(DesignError, match="limit of 50 MB"):
        load(tmp_path / "a.xlsx")


def test_reimport_keeps_the_layout_the_rules_and_the_running_balance(tmp_path):
    design = with_tasks(
        chain(4, 5, 6, line={"width": 1, "origin": (3, 4), "apart": (("a", "b"), ("b", "c"))}),
        a={"side": "front", "graph_position": (1, 2), "length": 2},
    )
    design = replace(design, time_unit="min", running=balance(9, "abc", "a", "b", "c"))
    (tmp_path / "t.csv").write_text("Task,Time (s),Predecessors\na,30,\nb,60,\nd,90,b")
    new = reimport(design, tmp_path / "t.csv")
    assert summary(new) == "a 30 | b 60 | d 90 b"
    assert new.lines[0].tasks[0] == replace(design.lines[0].tasks[0], time=0.5)
    assert replace(new.lines[0], tasks=()) == replace(design.lines[0], tasks=(), apart=(("a", "b"),))
    assert new.running == design.running


WORDS = [
    "=1+1",
    "<b>x</b>",
    "a, b",
    'say "x"',
    "装配",
    "-5",
    "none",
    "0",
    "007",
    "1.10",
    "1-2",
    "(x)",
    "Task",
    "Total cost",
    "_x000D_",
    "a\nb",
    "@x",
    "'=y",
    "1e3",
    "A;B",
]


def awkward_design(seed):
    rng, design = random.Random(seed), ruled_design(seed)
    design = renamed(design, design.lines[0], dict(zip(design.lines[0].by_id, rng.sample(WORDS, 6), strict=False)).get)
    names = {task: {"name": rng.choice(["", *WORDS])} for task in design.lines[0].by_id}
    return replace(with_tasks(design, **names), time_unit=rng.choice(list(SECONDS)), name=rng.choice(WORDS))


def rounded(tasks):
    return json.loads(json.dumps(to_json(tasks)), parse_float=lambda text: float(f"{float(text):.11g}"))


@pytest.mark.parametrize("seed", range(60))
def test_saving_and_loading_loses_nothing(tmp_path, seed):
    design = add_scenario(awkward_design(seed), "=2")
    save(design, tmp_path / "a.linedesign")
    assert load(tmp_path / "a.linedesign") == design
    for name in ("a.csv", "a.xlsx"):
        save(design, tmp_path / name)
        again = load(tmp_path / name)
        assert rounded(again.lines[0].tasks) == rounded(design.lines[0].tasks)
        assert (again.time_unit, again.lines[0].models) == (design.time_unit, design.lines[0].models)


def test_several_lines_read_back_from_one_table(tmp_path):
    design = Design((Line("U", "u", (Task("1", 2),)), Line("V", "u", (Task("2", 1), Task("1", 3, ("2",))))))
    save(design, tmp_path / "a.xlsx")
    assert [(line.id, line.tasks) for line in load(tmp_path / "a.xlsx").lines] == [
        (line.id, line.tasks) for line in design.lines
    ]


@pytest.mark.parametrize("path", [*(TABLES / name for name in KNOWN), *samples()[:6]], ids=lambda path: path.stem)
def test_damaged_input_only_ever_gives_a_clear_error(tmp_path, path):
    rng, whole, refusals = random.Random(path.name), path.read_bytes(), 0
    for _ in range(40):
        data, start = bytearray(whole), rng.randrange(len(whole))
        data[start : start + rng.choice([0, 1, 5, 10**6])] = rng.choice(
            [b"", b'"', b",", b"-", b"\n", b"\xff", b"1e999", b"null", b"[]", rng.randbytes(3)]
        )
        try:
            read(tmp_path, bytes(data), path.name)
        except DesignError as error:
            assert path.name in error.file
            refusals += 1
    assert refusals

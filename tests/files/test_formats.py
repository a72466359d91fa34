import json
from dataclasses import replace
from pathlib import Path

import pytest

from linedesigner import DesignError, Task, load, save
from linedesigner.files.bundled import samples
from tests.builders import CASES, case, chain, with_line

RELEASES = sorted((Path(__file__).parents[1] / "releases").glob("*.linedesign"))
IN2 = b"3\r\n4\r\n5.5\r\n6\r\n1,2\r\n1,3\r\n-1,-1\r\n2,3\r\nM\xfcller (1990)"
ALB = "<number of tasks>\n2\n\n<cycle time>\n9\n<order strength>\n0,5\n"
ALB += "<task times>\n1 4\n2 5\n<precedence relations>\n1,2\n<end>"


def written(tmp_path, name, content):
    path = tmp_path / name
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return path


def design_json(tasks='{"id": "a", "time": 1}', top="", line=""):
    lines = f'[{{"id": "L", "shape": "u", {line} "tasks": [{tasks}]}}]'
    return f'{{"format": "linedesigner", "version": 1, {top} "lines": {lines}}}'


@pytest.mark.parametrize(
    "path", [*sorted(CASES.glob("*.linedesign")), *samples(), *RELEASES], ids=lambda path: path.stem
)
def test_saving_and_loading_loses_nothing(path, tmp_path):
    design = load(path)
    save(design, tmp_path / "copy.linedesign")
    assert load(tmp_path / "copy.linedesign") == design


@pytest.mark.parametrize("path", RELEASES, ids=lambda path: path.stem)
def test_every_released_format_opens_whole(path, tmp_path):
    save(load(path), tmp_path / "copy.linedesign")
    assert json.loads((tmp_path / "copy.linedesign").read_bytes()) == json.loads(path.read_bytes())
    assert not load(path).extra


def test_unknown_keys_survive(tmp_path):
    text = design_json('{"id": "a", "time": 1, "tool": null}', '"plant": {"hall": [1, {"x": 2}]},', '"colour": "red",')
    path = written(tmp_path, "a.linedesign", text)
    save(load(path), path)
    assert json.loads(path.read_bytes()) == json.loads(text)


def test_in2_stops_at_its_end_mark(tmp_path):
    (line,) = load(written(tmp_path, "a.IN2", IN2)).lines
    assert (line.shape, line.tasks) == ("straight", (Task("1", 4), Task("2", 5.5, ("1",)), Task("3", 6, ("1",))))


def test_alb_brings_its_cycle_time(tmp_path):
    design = load(written(tmp_path, "a.alb", ALB))
    assert (design.cycle_time, design.lines[0].tasks) == (9, (Task("1", 4), Task("2", 5, ("1",))))


def test_alb_is_written_with_numbered_tasks(tmp_path):
    save(chain(4, 5, cycle_time=9), tmp_path / "a.alb")
    assert load(tmp_path / "a.alb").lines == load(written(tmp_path, "b.alb", ALB)).lines


def test_csv_keeps_awkward_text_and_runs_no_formula(tmp_path):
    tasks = (Task("a,1", 1.5, name="=1+1"), Task("-b", 2, name='<b>"x"</b>'), Task("c d", 0, ("a,1", "-b"), "装配", 2))
    save(replace(with_line(chain(), tasks=tasks), time_unit="min"), tmp_path / "a.csv")
    again = load(tmp_path / "a.csv")
    assert (again.lines[0].tasks, again.time_unit) == (tasks, "min")
    assert ",=1+1" not in (tmp_path / "a.csv").read_text("utf-8")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be"])
def test_a_design_opens_as_windows_saves_it(tmp_path, encoding):
    text = design_json(top='"name": "Größe",\r\n')
    assert load(written(tmp_path, "a.linedesign", text.encode(encoding))).name == "Größe"


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("a.csv", "Task,Time,Predecessors\nB,4,D\nC,5,B\nD,1,C", "cycle: B → C → D → B"),
        ("a.csv", "Task,Time,Predecessors\nB,4,\nC,5,Z9", "row 3.*unknown predecessor Z9"),
        ("a.csv", "Task,Time\nB,4\nB,5", "row 3.*duplicate task id B"),
        ("a.csv", "Task,Time\nB,-4", "row 2.*-4, but cannot be negative"),
        ("a.csv", "Task,Time\nB,nan", "row 2.*finite"),
        ("a.csv", 'Task,Time\nB,"1,234"', "could mean 1234 or 1.234"),
        ("a.csv", "Task,Time\n", "no tasks"),
        ("a.csv", "", "empty"),
        ("a.IN2", "3\n4\n5\n1,2\n-1,-1", "line 4.*is a link"),
        ("a.IN2", "2\n4\n5\n1,7", "line 4.*unknown task 7"),
        ("a.alb", ALB.removesuffix("<end>"), "cut short"),
        ("a.alb", ALB.replace("<end>", "<linked tasks>\n1,2\n<end>"), "<linked tasks> is not supported"),
        ("a.linedesign", " \n", "empty"),
        ("a.linedesign", b"\x89PNG\0\0\xff", "not"),
        ("a.linedesign", design_json()[:-3], "line 1, column .*broken JSON"),
        ("a.linedesign", "[" * 100_000, "broken JSON"),
        ("a.linedesign", "{}", "not a Line Designer file"),
        ("a.linedesign", design_json().replace('"version": 1', '"version": 99'), "upgrade"),
        ("a.linedesign", design_json('{"id": "a", "time": NaN}'), "task a.*finite"),
        ("a.linedesign", design_json('{"id": "a", "time": 1e999}'), "task a.*finite"),
        ("a.linedesign", design_json('{"id": "a", "time": "5"}'), "line L, task a.*must be a number"),
        ("a.linedesign", design_json('{"id": "a", "time": 1, "time": 2}'), "appears twice"),
        ("a.linedesign", design_json('{"id": "a"}'), "task a.*time is missing"),
        ("a.linedesign", design_json('{"id": "a", "time": 1, "predecessors": ["a"]}'), "cycle: a → a"),
        ("a.linedesign", design_json(top='"cycle_time": 0,'), "cycle time is 0"),
        ("a.linedesign", design_json(line='"width": -1,'), "line L.*width"),
        ("a.docx", "text", "cannot be opened"),
    ],
)
def test_bad_input_names_file_place_and_cause(tmp_path, name, content, words):
    with pytest.raises(DesignError, match=f"{name}: .*{words}"):
        load(written(tmp_path, name, content))


def test_a_failed_save_leaves_the_old_file_whole(tmp_path, monkeypatch):
    path = written(tmp_path, "a.linedesign", "old")

    def full(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr("os.fsync", full)
    with pytest.raises(DesignError, match="no space left"):
        save(case("bowman-u"), path)
    assert (path.read_text(), list(tmp_path.iterdir())) == ("old", [path])

import json
import os
import subprocess
import sys

import pytest

from linedesigner import load, save
from tests.builders import CASES, balance, chain

BOWMAN = CASES / "bowman-straight.linedesign"


def test_solve_prints_a_table(cli):
    status, out, _ = cli("solve", BOWMAN)
    assert status == 0
    assert "5 operators at 20 s, proven best" in out


def test_json_has_one_line_per_file_with_the_fixed_names(cli):
    status, out, _ = cli("solve", BOWMAN, CASES / "walking-01.linedesign", "--json")
    first, second = map(json.loads, out.splitlines())
    assert (status, first["station_count"], second["station_count"], second["status"]) == (0, 5, 3, "optimal")
    assert {"cycle_time", "order", "lower_bound", "efficiency", "smoothness", "seconds", "violations"} <= set(first)
    assert {"stretches", "work", "walk", "load", "idle"} <= set(second["stations"][0])


def test_overrides_are_saved_with_the_balance_and_check_accepts_it(cli, tmp_path):
    assert cli("solve", BOWMAN, "--shape", "u", "--cycle-time", 27, "-o", tmp_path / "a.linedesign")[0] == 0
    design = load(tmp_path / "a.linedesign")
    assert (design.cycle_time, design.lines[0].shape, len(design.balance.stations)) == (27, "u", 3)
    assert cli("check", tmp_path / "a.linedesign")[0] == 0


def test_check_lists_violations(cli, tmp_path):
    save(chain(4, 5, balance=balance(8, "ab", "ab")), tmp_path / "a.linedesign")
    status, out, _ = cli("check", tmp_path / "a.linedesign", "--json")
    assert (status, json.loads(out)["violations"]) == (1, ["Station 1 needs 9 s, 1 s over the cycle time of 8 s."])


def test_no_balance_is_status_1_with_the_cause(cli):
    status, out, err = cli("solve", BOWMAN, "--cycle-time", 16, "--json")
    assert (status, json.loads(out)["status"]) == (1, "infeasible")
    assert "Task 2 does not fit" in err
    assert "17 s" in err


@pytest.mark.parametrize(
    "words",
    [
        ["solve", "missing.csv"],
        ["solve", BOWMAN, "--cycle-time", "nan"],
        ["solve", BOWMAN, "--time-limit", "-1"],
        ["solve", BOWMAN, "--threads", "0"],
        ["solve", BOWMAN, BOWMAN, "-o", "a.linedesign"],
        ["check", BOWMAN],
        ["convert", BOWMAN, "-o", "a.docx"],
        ["export", BOWMAN, "-o", "no/such/folder/a.pdf"],
        ["slove"],
    ],
)
def test_bad_usage_is_status_2_with_a_message(cli, words):
    status, _, err = cli(*words)
    assert status == 2
    assert err.strip()


def test_a_bad_file_does_not_stop_the_others(cli):
    status, out, _ = cli("solve", "missing.csv", BOWMAN, "--json")
    assert (status, [json.loads(line)["status"] for line in out.splitlines()]) == (2, ["error", "optimal"])


def test_convert_says_what_a_format_cannot_hold(cli, tmp_path):
    status, _, err = cli("convert", CASES / "walking-01.linedesign", "-o", tmp_path / "a.alb")
    assert status == 0
    assert "walking" in err


def test_export_needs_no_display(tmp_path):
    bare = {key: value for key, value in os.environ.items() if key not in ("DISPLAY", "QT_QPA_PLATFORM")}
    command = [sys.executable, "-m", "linedesigner", "export", BOWMAN, "-o", tmp_path / "a.png"]
    done = subprocess.run(command, env=bare, capture_output=True, text=True, check=False)
    assert (done.returncode, done.stderr) == (0, "")
    assert (tmp_path / "a.png").read_bytes().startswith(b"\x89PNG")

"""What Windows does differently, imitated on any system."""

import errno
import io
import json
import os
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

from linedesigner import Design, DesignError, Line, Task, save
from linedesigner.cli import desktop, shell
from linedesigner.cli import main as program
from linedesigner.files import text
from linedesigner.files.tables.writing import workbook
from linedesigner.reports import headless

WINDOWS = SimpleNamespace(platform="win32")


def raising(error):
    def fail(*_, **__):
        raise error

    return fail


def test_wildcards_are_expanded(tmp_path, monkeypatch, capsys):
    folder = tmp_path / "plant [old]"
    folder.mkdir()
    for name in "ba":
        save(Design((Line("A", "straight", (Task("1", 6),)),), cycle_time=10), folder / f"{name}.linedesign")
    monkeypatch.setitem(program.HANDLERS, "solve", raising(DesignError("seen")))
    program.main(["solve", str(folder / "*.linedesign"), "*.none", "--json"])
    names = [Path(json.loads(line)["file"]).name for line in capsys.readouterr().out.splitlines()]
    assert names == ["a.linedesign", "b.linedesign", "*.none"]


def test_redirected_output_is_utf8(monkeypatch):
    stream = io.TextIOWrapper(io.BytesIO(), "cp1252")
    monkeypatch.setattr(shell, "sys", SimpleNamespace(stdout=stream, stderr=None))
    shell.prepare_streams()
    print("組立", end="", file=stream, flush=True)
    assert stream.buffer.getvalue() == "組立".encode()


def test_an_invalid_argument_on_a_pipe_means_that_it_is_closed(monkeypatch):
    reading, writing = os.pipe()
    os.close(reading)
    with os.fdopen(writing, "w") as pipe:
        monkeypatch.setattr(shell, "sys", SimpleNamespace(platform="win32", stdout=pipe))
        assert shell.is_closed_pipe(OSError(errno.EINVAL, "Invalid argument"))
        assert not shell.is_closed_pipe(OSError(errno.EINVAL, "Invalid argument", "a?.csv"))


def test_a_file_that_excel_holds_is_explained_and_kept(tmp_path, monkeypatch):
    (path := tmp_path / "tasks.xlsx").write_bytes(b"old")
    monkeypatch.setattr(text, "sys", WINDOWS)
    monkeypatch.setattr(Path, "replace", raising(PermissionError(errno.EACCES, "Access is denied")))
    with pytest.raises(DesignError, match="open in Excel"):
        text.write_bytes(path, b"new")
    assert [each.read_bytes() for each in tmp_path.iterdir()] == [b"old"]


def test_a_full_disk_under_a_workbook_is_a_plain_error(monkeypatch):
    full = raising(OSError(errno.ENOSPC, "No space left on device"))
    monkeypatch.setattr("openpyxl.worksheet._writer.create_temporary_file", full)
    with pytest.raises(DesignError, match="no space left"):
        workbook({"Tasks": [["id"], ["1"]]})


def test_the_font_engine_keeps_text_unless_the_user_chose_a_platform(monkeypatch):
    monkeypatch.setattr(headless, "sys", WINDOWS)
    monkeypatch.setenv("QT_QPA_PLATFORM", "offscreen")
    assert headless.platform_arguments() == []
    monkeypatch.delenv("QT_QPA_PLATFORM")
    assert headless.platform_arguments() == ["-platform", "windows:fontengine=freetype"]


def test_errors_are_shown_without_a_console(monkeypatch):
    shown = []
    monkeypatch.setattr(desktop, "show_error", shown.append)
    for name, value in {"stdout": None, "stderr": None, "argv": ["linedesigner", "gone.linedesign"]}.items():
        monkeypatch.setattr(sys, name, value)
    assert desktop.main()
    monkeypatch.setattr(program, "main", raising(RuntimeError("broken")))
    assert desktop.main()
    assert "no such file" in shown[0]
    assert "broken" in shown[1]

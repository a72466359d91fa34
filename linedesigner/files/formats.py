"""Load and save, in the format that a file's name asks for."""

import os
from dataclasses import replace
from pathlib import Path

from linedesigner.files.benchmark_files import alb_text, parse_alb, parse_in2
from linedesigner.files.design_file import SUFFIX, design_text, parse_design
from linedesigner.files.task_table import delimited, parse_table, table_rows
from linedesigner.files.text import decode, read_bytes, write_bytes
from linedesigner.model.design import Design
from linedesigner.model.errors import DesignError
from linedesigner.model.validation import validate

FilePath = str | os.PathLike[str]
TABLE_SUFFIXES = (".csv", ".tsv", ".txt")
READABLE = (SUFFIX, *TABLE_SUFFIXES, ".alb", ".in2")
WRITABLE = (SUFFIX, ".csv", ".alb")


def load(path: FilePath) -> Design:
    """Read a design, a task table, an `.alb` or an `.IN2` file. Raises `DesignError` with file, place and cause."""
    path = Path(path)
    try:
        design = _parse(read_bytes(path), path)
        validate(design)
    except DesignError as error:
        raise error.in_file(path) from error
    if design.cycle_time is None and design.takt:
        return replace(design, cycle_time=design.takt.cycle_time(design.time_unit))
    return design


def save(design: Design, path: FilePath) -> None:
    """Write a `.linedesign`, or a one-line design's tasks as `.csv` or `.alb`. A failure leaves the old file whole."""
    path = Path(path)
    check_writable(path)
    try:
        validate(design)
        data = _serialise(design, path.suffix.lower())
    except DesignError as error:
        raise error.in_file(path) from error
    write_bytes(path, data)


def check_writable(path: Path) -> None:
    if path.suffix.lower() not in (*WRITABLE, ".json"):
        raise DesignError(f"this kind of file cannot be written; use {', '.join(WRITABLE)}", file=str(path))


def _parse(data: bytes, path: Path) -> Design:
    suffix = path.suffix.lower()
    if suffix == ".in2":
        design = parse_in2(decode(data, fallback="latin-1"))
    elif suffix == ".alb":
        design = parse_alb(decode(data, fallback="latin-1"))
    elif suffix in TABLE_SUFFIXES:
        design = parse_table(decode(data))
    elif suffix == SUFFIX or data.lstrip(b"\xef\xbb\xbf \t\r\n").startswith(b"{"):
        return parse_design(decode(data))
    else:
        raise DesignError(f"this kind of file cannot be opened; use {', '.join(READABLE)}")
    return replace(design, name=path.stem)


def _serialise(design: Design, suffix: str) -> bytes:
    if suffix in (SUFFIX, ".json"):
        return design_text(design).encode()
    if len(design.lines) > 1:
        raise DesignError(f"a {suffix} file holds one line, but the design has {len(design.lines)}")
    (line,) = design.lines
    if suffix == ".alb":
        return alb_text(design).encode()
    return delimited(table_rows(design, line, line.tasks)).encode("utf-8-sig")  # Excel needs the mark


def left_out(design: Design, suffix: str) -> list[str]:
    """What bears on the balance, but has no place in a file of this kind."""
    if suffix.lower() not in (".csv", ".alb"):
        return []
    lines, is_alb = design.lines, suffix.lower() == ".alb"
    parts = {
        "the cycle time": design.cycle_time and not is_alb,
        "the task names": is_alb and any(task.name for line in lines for task in line.tasks),
        "the time unit": is_alb and design.time_unit != "s",
        "the U shape": any(line.shape == "u" for line in lines),
        "walking": design.walk_time,
        "obstacles": design.obstacles,
        "the confidence level": design.confidence,
        "the models (times are their means)": any(line.models for line in lines),
        "rules": any(line.apart or line.together for line in lines),
        "the balance": design.balance,
    }
    return [name for name, is_there in parts.items() if is_there]

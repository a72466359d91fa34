"""The one place where files are read and written."""

import codecs
import os
import shutil
import stat
import sys
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from linedesigner.model.errors import DesignError

MOST_BYTES = 50 * 2**20
MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(MOST_BYTES + 1)
    except OSError as error:
        raise DesignError(f"cannot be read: {_reason(error, path)}", file=str(path)) from error
    if len(data) > MOST_BYTES:
        raise DesignError(f"is larger than the limit of {MOST_BYTES // 2**20} MB", file=str(path))
    return data


def is_unicode(data: bytes) -> bool:
    try:
        data.decode(_encoding(data))
    except UnicodeDecodeError:
        return False
    return True


def _encoding(data: bytes) -> str:
    return next((name for mark, name in MARKS if data.startswith(mark)), None) or _unmarked(data)


def decode(data: bytes, fallback: str | None = None, encoding: str | None = None) -> str:
    """Text with plain line ends. Bytes that are not Unicode are refused, unless a `fallback` encoding is given."""
    try:
        text = data.decode(encoding or _encoding(data))
    except UnicodeDecodeError as error:
        if fallback is None:
            line = data[: error.start].count(b"\n") + 1
            raise DesignError(
                f"this is not {encoding or 'UTF-8'} text; save the file as UTF-8", f"line {line}"
            ) from error
        text = data.decode(fallback, "replace")
    except (LookupError, ValueError) as error:
        raise DesignError(f"the encoding {encoding} is not known") from error
    text = text.lstrip("\ufeff").rstrip("\x1a\0").replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if "\0" in text:
        raise DesignError("this is not a text file")
    if not text.strip():
        raise DesignError("the file is empty")
    return text


def _unmarked(data: bytes) -> str:
    """UTF-16 without its mark shows in the zero byte of each ASCII character."""
    even, odd = data[0:200:2].count(0), data[1:200:2].count(0)
    if max(even, odd) > len(data[:200]) // 4 and min(even, odd) <= max(even, odd) // 8:
        return "utf-16-be" if even > odd else "utf-16-le"
    return "utf-8"


@contextmanager
def draft_for(path: Path) -> Iterator[Path]:
    """An empty file beside `path`, which is removed afterwards. Raises `DesignError` if `path` cannot be written."""
    if "\0" in str(path):
        raise DesignError("cannot be written: its name holds a null character", file=str(path))
    try:
        target = Path(os.path.realpath(path))
        _check_replaceable(target)
        draft = target.with_name(f".{uuid.uuid4().hex[:12]}{target.suffix}")
        draft.touch()
        try:
            yield draft
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise DesignError(f"cannot be written: {_reason(error, path)}", file=str(path)) from error


def _check_replaceable(target: Path) -> None:
    if not target.parent.is_dir():
        raise OSError(f"there is no folder {target.parent}")
    try:
        mode = target.stat().st_mode
    except FileNotFoundError:
        return
    if not stat.S_ISREG(mode):
        raise OSError("it is a folder" if stat.S_ISDIR(mode) else "it is not an ordinary file")
    if not os.access(target, os.W_OK):
        raise OSError("it is read-only")


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A place to write to, which takes the place of `path` only once it is whole."""
    with draft_for(path) as draft:
        yield draft
        with draft.open("rb+") as file:
            os.fsync(file.fileno())
        target = path.resolve()
        if target.is_file():
            shutil.copymode(target, draft)
        draft.replace(target)


def write_bytes(path: Path, data: bytes) -> None:
    with replacing(path) as draft:
        draft.write_bytes(data)


def _reason(error: OSError, path: Path) -> str:
    words = error.strerror or str(error)
    hint = "; if it is open in Excel or another program, close it there and try again" * _may_be_held(error, path)
    return words[:1].lower() + words[1:] + hint


def _may_be_held(error: OSError, path: Path) -> bool:
    """Windows denies access to a file that another program has open, in the same words as to a forbidden one."""
    is_denied = sys.platform == "win32" and isinstance(error, PermissionError)
    return is_denied and os.path.isfile(path)  # noqa: PTH113, as Path.is_file may be denied too

"""What differs between shells: the encoding of the output, closed pipes and wildcards."""

import errno
import glob
import io
import os
import stat
import sys
from collections.abc import Iterable
from pathlib import Path


def prepare_streams() -> None:
    """Redirected output is UTF-8. A terminal keeps its encoding, and escapes the characters that it lacks."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="backslashreplace")


def is_closed_pipe(error: OSError) -> bool:
    """Whether the reader of the output has gone. Windows reports that as an invalid argument."""
    if isinstance(error, BrokenPipeError):
        return True
    if sys.platform != "win32" or error.errno != errno.EINVAL or error.filename:
        return False
    return sys.stdout is not None and stat.S_ISFIFO(os.fstat(sys.stdout.fileno()).st_mode)


def expanded(paths: Iterable[Path]) -> list[Path]:
    """The files that `*` and `?` stand for. A name that exists, or that matches nothing, is kept as it is."""
    return [match for path in paths for match in _matches(path) or [path]]


def _matches(path: Path) -> list[Path]:
    if not {"*", "?"} & set(str(path)) or "\0" in str(path) or os.path.lexists(path):
        return []
    pattern = str(path).replace("[", "[[]")  # on Windows, a bracket is only ever part of a name
    return sorted(map(Path, glob.glob(pattern)))  # noqa: PTH207, as Path.glob takes no absolute pattern

"""The entry point for a shortcut or a double click, where there may be no console to show an error."""

import ctypes
import io
import sys
import traceback
from contextlib import redirect_stderr, redirect_stdout

from linedesigner.solvers.kernels.cache import COMPILE_FLAG

ERROR_ICON = 0x10
MOST_CHARACTERS = 1500  # so that the box fits on the screen


def main() -> int:
    """Run the program. Without a console, what it said before it failed is shown in a message box."""
    if sys.stderr is not None:
        return _run()
    said = io.StringIO()
    with redirect_stderr(said), redirect_stdout(sys.stdout or io.StringIO()):
        try:
            status = _run()
        except SystemExit as stop:
            status = stop.code if isinstance(stop.code, int) else int(bool(stop.code))
        except Exception:
            traceback.print_exc()
            status = 1
    if status and said.getvalue() and COMPILE_FLAG not in sys.argv:
        show_error(said.getvalue().strip()[-MOST_CHARACTERS:])
    return status


def _run() -> int:
    from linedesigner.cli import main as program  # imported late, so that a failure to import it is shown too

    return program.main()


def show_error(words: str) -> None:
    """Uses the system's own box, because Qt may be what failed. Only Windows starts programs without streams."""
    if sys.platform == "win32":
        ctypes.windll.user32.MessageBoxW(None, words, "Line Designer", ERROR_ICON)

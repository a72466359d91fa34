"""Reading a drawing in a process of its own, since parsing holds the GIL and cannot be interrupted."""

from contextlib import suppress
from pathlib import Path
from typing import Any

from linedesigner.files.dxf.plant import plant_of
from linedesigner.files.dxf.reading import read_drawing
from linedesigner.model.errors import DesignError


def serve(path: Path, pipe: Any) -> None:
    """Send shares of progress and a first `Plant`, and then a `Plant` for each unit and roles that are received.

    A failure is sent as its message.
    """
    with suppress(EOFError, OSError, KeyboardInterrupt):  # the window has gone
        try:
            drawing = read_drawing(path, pipe.send)
        except DesignError as error:
            pipe.send(str(error))
            return
        choice: tuple[str | None, dict[str, str]] = None, {}
        while True:
            try:
                pipe.send(plant_of(drawing, *choice))
            except DesignError as error:
                pipe.send(str(error.in_file(path)))
            choice = pipe.recv()

"""The window's end of the process that reads a drawing."""

import multiprocessing
from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import QObject, QTimer, Signal

from linedesigner.files.dxf.serving import serve

Choice = tuple[str | None, dict[str, str]]


class DxfReader(QObject):
    """Reads one file, and then answers choices of unit and roles. Only the answer to the latest one is delivered."""

    progressed = Signal(float)
    answered = Signal(object)
    failed = Signal(str)

    def __init__(self, parent: QObject, path: Path) -> None:
        super().__init__(parent)
        context = multiprocessing.get_context("spawn")  # forking is unsafe with Qt's threads
        self._path = path
        self._pipe, theirs = context.Pipe()
        self._process = context.Process(target=serve, args=(path, theirs), daemon=True)
        self._process.start()
        theirs.close()
        self._next: Choice | None = None
        self._timer = QTimer(self, interval=25)
        self._timer.timeout.connect(self._poll)
        self._timer.start()

    def ask(self, choice: Choice) -> None:
        self._next = choice
        if not self._timer.isActive():
            self._send()

    def close(self) -> None:
        self._timer.stop()
        self._process.kill()
        self._process.join()
        self._pipe.close()

    def _send(self) -> None:
        with suppress(OSError):  # the next poll says that the process has ended
            self._pipe.send(self._next)
        self._next = None
        self._timer.start()

    def _poll(self) -> None:
        try:
            if not self._pipe.poll():
                return
            message = self._pipe.recv()
        except (EOFError, OSError):
            self._next, message = None, f"{self._path}: reading stopped unexpectedly; try a file with fewer layers"
        if isinstance(message, float):
            self.progressed.emit(message)
        elif self._next:
            self._send()
        else:
            self._timer.stop()
            (self.failed if isinstance(message, str) else self.answered).emit(message)

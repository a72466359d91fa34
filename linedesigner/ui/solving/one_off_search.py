"""A search that the user has asked for, and whose answer is one edit."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QObject

from linedesigner.model.errors import DesignError
from linedesigner.ui.solving.live_balance import LiveBalance
from linedesigner.ui.solving.workers import Report, Request, Worker


class OneOffSearch(QObject):
    """Runs a search that the user has asked for. Cancel ends it with its best answer so far, and an edit with none."""

    def __init__(self, live: LiveBalance) -> None:
        super().__init__(live)
        self.live, self.worker = live, Worker(self)
        self.worker.failed.connect(self._fail)
        live.document.changed.connect(self._drop)
        live.cancelled.connect(self.worker.cancel)
        live.closed.connect(self.worker.close)

    def start(self, caption: str, work: Callable[[Report, Callable[[], bool]], Any], done: Report) -> None:
        def finish(answer: Any) -> None:
            self.live.set_search_caption("")
            done(answer)

        self.live.set_search_caption(caption)
        self.worker.submit(Request(work, finish))

    def _drop(self) -> None:
        if self.worker.busy:
            self.worker.drop()
            self.live.set_search_caption("")

    def _fail(self, error: Exception) -> None:
        self.live.set_search_caption("")
        if isinstance(error, DesignError):
            self.live.document.refused.emit(str(error))
        else:
            self.live.failed.emit(error)

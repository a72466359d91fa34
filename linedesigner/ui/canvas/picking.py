"""What a click selects, the same in every view."""

from linedesigner.drawing.scene import Marks
from linedesigner.model.balance import TaskRef
from linedesigner.ui.canvas.gestures import Keys
from linedesigner.ui.document import Document


def extends(keys: Keys) -> bool:
    return bool(keys & (Keys.ControlModifier | Keys.ShiftModifier))


def pick(document: Document, task: TaskRef | None, station: int | None, keys: Keys) -> None:
    """Select the task or station that was clicked. With Ctrl or Shift, add it to the selection or take it out."""
    tasks = frozenset([task] if task else [])
    stations = frozenset([station] if station and not task else [])
    before = document.marks if extends(keys) else Marks()
    document.select(Marks(before.tasks ^ tasks, before.stations ^ stations))

"""The sizes that a design leaves out, although they decide its walking."""

from typing import Literal, NamedTuple

from linedesigner.floor.track import arms
from linedesigner.model.design import Design
from linedesigner.model.units import counted


class Assumption(NamedTuple):
    """A size that is missing on each of `lines`, and what stands in for it, in a sentence and in `brief`."""

    size: Literal["length", "width"]
    lines: tuple[str, ...]
    sentence: str
    brief: str


def assumptions(design: Design) -> list[Assumption]:
    """What is assumed about task lengths and the widths of U-lines. Nothing is, unless walking takes time."""
    if not design.walk_time:
        return []
    found = []
    if unsized := [line.id for line in design.lines for task in line.tasks if task.length is None]:
        who = "Each task is" if len(unsized) == design.task_count else f"For {counted(len(unsized), 'task')}, each is"
        who = "One task is" if len(unsized) == 1 else who
        sentence = f"{who} assumed to be {design.distance(1)} long."
        found.append(
            Assumption("length", tuple(dict.fromkeys(unsized)), sentence, f"{design.distance(1)} a task assumed")
        )
    if lines := [line for line in design.lines if line.shape == "u" and line.tasks and line.width is None]:
        widths = [design.distance(arms(line).width, 3) for line in lines]
        names = ["The U"] if len(design.lines) == 1 else [line.id for line in lines]
        rest = "".join(f", {name} {width}" for name, width in zip(names[1:], widths[1:], strict=True))
        sentence = f"{names[0]} is assumed to be {widths[0]} wide{rest}."
        found.append(Assumption("width", tuple(line.id for line in lines), sentence, f"{widths[0]} width assumed"))
    return found

"""The few forms in which rules speak to the window and the pictures. Those know these forms, and no rule by name."""

from collections.abc import Callable
from typing import NamedTuple

from linedesigner.model.design import Design
from linedesigner.rules.base.fields import Field


class Tag(NamedTuple):
    """A word or two above a task in the precedence graph."""

    task: str
    words: str
    tooltip: str = ""  # a line for the task's tooltip, which already has the words of the rule's instances
    fixes_place: bool = False  # the task gets a dot on the floor
    within: tuple[float, float] | None = None  # and the dot gets a bracket along this part of the track
    seals_station: bool = False  # its station gets a padlock


class Tie(NamedTuple):
    """A dotted line with a sign, which joins a group of tasks. It is green if it `attracts`, and otherwise amber."""

    tasks: tuple[str, ...]
    sign: str
    attracts: bool = False


Mark = Tag | Tie


class Offer(NamedTuple):
    """An entry in the context menu of tasks. It gives a changed design, or names a field for the user to fill in."""

    words: str
    does: Callable[[], Design] | Field
    is_possible: bool = True

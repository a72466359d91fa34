"""Whether a file may be written, asked before the work that leads to it."""

import os
from collections.abc import Iterable
from pathlib import Path

from linedesigner.files.design_file import SUFFIX
from linedesigner.files.text import draft_for
from linedesigner.model.errors import DesignError


def check_target(path: Path, sources: Iterable[Path] = ()) -> None:
    """Refuse a path that cannot be written, or that leads to one of the `sources` by any spelling or link.

    Only a design file may be saved over itself, since no other format holds all that was in it.
    """
    for source in sources:
        if _is_same_file(path, source) and not (_is_design(path) and _is_design(source)):
            raise DesignError(
                f"this would overwrite {source.name}, which the tasks or links were read from; choose another name",
                file=str(path),
            )
    with draft_for(path):
        pass


def _is_design(path: Path) -> bool:
    return path.suffix.lower() in (SUFFIX, ".json")


def _is_same_file(one: Path, other: Path) -> bool:
    try:
        return Path(os.path.realpath(one)).samefile(other)
    except (OSError, ValueError):
        return False

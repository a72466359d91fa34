"""What the title block of a report says. Loads no Qt."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import date
from typing import Any

from linedesigner.model.design import Design, TitleBlock

CAPTIONS = {"product": "Product", "date": "Date", "revision": "Revision", "author": "Author", "approval": "Approval"}
WHEN_BLANK = {"product": "as named", "date": "today", "approval": "to sign"}


def title_field(design: Design, name: str) -> str:
    return str(getattr(design.title_block or TitleBlock(), name))


def with_titles(design: Design, values: Mapping[str, Any]) -> Design:
    """The design with these fields of its title block changed. A block that is all blank is not kept."""
    block = replace(design.title_block or TitleBlock(), **values)
    return replace(design, title_block=None if block == TitleBlock() else block)


def title_cells(design: Design, file: str) -> dict[str, str]:
    """Each caption with its text. `file` is the name of the design's file, if it is known."""
    cells = {caption: title_field(design, name) for name, caption in CAPTIONS.items()}
    cells["Date"] = cells["Date"] or date.today().isoformat()
    product = cells.pop("Product") or design.name
    if product and file:
        return {"Product": product, "File": file, **cells}
    return {"File" if file else "Product": product or file, **cells}

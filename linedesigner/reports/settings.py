"""What can be chosen about a report. Loads no Qt."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from linedesigner.model.checks import check_finite
from linedesigner.model.errors import DesignError
from linedesigner.reports.chart_list import Titles

SECTIONS = Titles(lambda chart: chart.pages)
VIEWS = Titles(lambda chart: chart.picture)
PAPERS = ("a4", "a3", "letter")
SUFFIXES = (".pdf", ".png", ".svg", ".xlsx", ".csv", ".dxf")
DPI = 192
LEAST_DPI, MOST_DPI = 24, 1200


@dataclass(frozen=True)
class ReportSettings:
    """The choices for an export.

    `sections` and `paper` are for PDF, `view` for pictures, and `dpi` for PNG. If `sections` is None, the PDF has all
    that apply.
    """

    sections: Sequence[str] | None = None
    paper: str = "a4"
    view: str = "summary"
    dpi: int = DPI

    def check(self, path: Path) -> None:
        if path.suffix.lower() not in SUFFIXES:
            raise DesignError(
                f"a report cannot be written as this kind of file; use {', '.join(SUFFIXES)}", file=str(path)
            )
        named = [
            *(("section", each, SECTIONS) for each in self.sections or ()),
            ("paper", self.paper, PAPERS),
            ("view", self.view, VIEWS),
        ]
        for what, name, choices in named:
            if name not in choices:
                raise DesignError(f"the {what} is {name!r}, but must be one of {', '.join(choices)}")
        check_finite(self.dpi, "the resolution", "")
        if not LEAST_DPI <= self.dpi <= MOST_DPI:
            raise DesignError(f"the resolution is {self.dpi} dpi, but must be from {LEAST_DPI} to {MOST_DPI}")

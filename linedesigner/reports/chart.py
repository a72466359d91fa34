"""What an entry in the list of charts says about its chart. Loads no Qt."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from linedesigner.model.design import Design
from linedesigner.reports.contents import Contents
from linedesigner.solvers.control.budget import Budget


class Need(NamedTuple):
    """What a design must have for a chart to apply. `words` completes "This needs …"."""

    words: str
    is_met: Callable[[Design], object]


class Tab(NamedTuple):
    """A chart's tab in the window.

    Tabs are in the order of the list, unless `after` names the chart to follow. A tab is shown while the chart
    applies, unless `is_shown` decides otherwise.
    """

    label: str
    tip: str
    after: str = ""
    is_shown: Callable[[Design], object] | None = None


@dataclass(frozen=True)
class Chart:
    """A chart or a section of the report. Code that paints is named as "module:name", and imported when it is used."""

    key: str
    """Its name for `--view` and `--sections`."""
    title: str
    widget: str = ""
    """The class that draws it, usually a `Stack`. It is given `present(scene, *data(contents))`."""
    data: Callable[[Contents], Sequence[object]] = lambda _: ()
    study: Callable[[Contents, Callable[[], Budget]], object] | None = None
    """Slow work that it shows, given a maker of budgets. The outcome is kept in `Contents.studies[key]`."""
    need: Need | None = None
    tab: Tab | None = None
    pages: str | None = "linedesigner.reports.pages.section_pages:one_page"
    """The function `(chart, contents, scene, body)` that makes its pages. None keeps it out of the PDF."""
    picture: str | None = "linedesigner.reports.pages.pictures:paint_widget"
    """The function `(painter, box, chart, contents, scene)` that paints it as one picture. None if it has none."""
    size: str = "linedesigner.reports.pages.pictures:usual_size"
    """The function `(contents)` that gives the picture's size, in pixels at 96 dpi."""

    def missing(self, design: Design) -> str:
        """What the design lacks for this chart, in words; empty if the chart applies."""
        return self.need.words if self.need and not self.need.is_met(design) else ""

    def has_tab_for(self, design: Design) -> bool:
        if self.tab and self.tab.is_shown:
            return bool(self.tab.is_shown(design))
        return self.tab is not None and not self.missing(design)

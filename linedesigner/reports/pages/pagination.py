"""The pages of a report, in order."""

from collections.abc import Collection
from pkgutil import resolve_name

from PySide6.QtCore import QRectF

from linedesigner.drawing.scene import Scene
from linedesigner.reports.chart_list import CHARTS
from linedesigner.reports.contents import Contents
from linedesigner.reports.pages import section_pages
from linedesigner.reports.pages.frame import Page


def report_pages(report: Contents, keys: Collection[str], body: QRectF) -> list[Page]:
    """The pages of the chosen sections that apply. Broken rules follow the first page, whatever is chosen."""
    scene, pages = Scene(report.design, report.evaluation), list[Page]()
    for chart in CHARTS:
        if chart.pages and chart.key in keys and not chart.missing(report.design):
            pages += resolve_name(chart.pages)(chart, report, scene, body)
    return [*pages[:1], *section_pages.problems(scene, body), *pages[1:]]

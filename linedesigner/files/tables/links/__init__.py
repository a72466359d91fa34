"""Precedence, in each of the forms in which it is kept."""

from linedesigner.files.tables.links.lists import MARKED, TICKS

__all__ = ["MARKED", "TICKS"]

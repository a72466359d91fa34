"""Files as sheets of cells, and the choice among them."""

from linedesigner.files.tables.sheets.grid import SEPARATORS, Clock, Date, Numeral, Sheet

__all__ = ["SEPARATORS", "Clock", "Date", "Numeral", "Sheet"]

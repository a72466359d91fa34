"""Files as sheets of cells, and the choice among them."""

from linedesigner.files.tables.sheets.grid import SEPARATORS, Broken, Clock, Date, Numeral, Sheet

__all__ = ["SEPARATORS", "Broken", "Clock", "Date", "Numeral", "Sheet"]

"""The sheets of a file, whatever its kind."""

import re
from dataclasses import replace

from linedesigner.files.encodings import guess_encoding, is_nearly_utf8
from linedesigner.files.tables.headers import role_of
from linedesigner.files.tables.layout import best_header
from linedesigner.files.tables.options import Fault, Findings, TableOptions
from linedesigner.files.tables.sheets.grid import OLD_OFFICE, ZIP, Sheet, text_sheet, workbook_sheets
from linedesigner.files.text import decode, is_unicode
from linedesigner.model.errors import DesignError


def on_sheet(fault: Fault, name: str) -> Fault:
    return fault._replace(error=DesignError(fault.error.cause, f"sheet {name}, {fault.error.place}"))


def sheets_of(source: bytes | str, options: TableOptions, findings: Findings) -> list[Sheet]:
    if isinstance(source, str):
        source, options = source.encode("utf-8", "replace"), replace(options, encoding="utf-8")
    if source.startswith(OLD_OFFICE):
        raise DesignError("this is an old .xls workbook, or one with a password; save it as .xlsx without one")
    if source.startswith(ZIP):
        return workbook_sheets(source)
    encoding = options.encoding
    if encoding is None and not is_unicode(source) and b"\0" not in source and not is_nearly_utf8(source):
        encoding = guess_encoding(
            source,
            lambda text: sum(
                role_of(cell) not in ("ignore", "id")
                for cell in re.split(r"[\t,;|\r\n]", text[:3000])
                if not cell.isascii()
            ),
        )
        findings.note(
            f"The file is not Unicode, and is read as {encoding}. If names look wrong, choose another with --encoding."
        )
    return [text_sheet(decode(source, encoding=encoding), options.separator, lambda rows: best_header(rows)[0])]

"""Read what a PDF shows."""

import numpy as np
import pypdfium2 as pdfium
from PySide6.QtGui import QColor


def pages(path):
    """Per page: its text, its pixels, and how many bitmaps it holds."""
    with pdfium.PdfDocument(path) as document:
        return [
            (
                page.get_textpage().get_text_bounded(),
                page.render(scale=1.5, rev_byteorder=True).to_numpy()[..., :3].copy(),
                sum(isinstance(each, pdfium.PdfImage) for each in page.get_objects()),
            )
            for page in document
        ]


def share_of(pixels, colour):
    return (np.abs(pixels.astype(int) - QColor(colour).getRgb()[:3]).max(axis=-1) <= 3).mean()

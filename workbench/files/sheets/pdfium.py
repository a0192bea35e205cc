"""Opening and drawing a PDF. Only the child process imports this."""

import math
from collections.abc import Iterator
from contextlib import contextmanager

import pypdfium2
import pypdfium2.raw

from workbench.files.sheets.limits import MOST_PAGES, MOST_PIXELS, Cause, Refused

_HEADER_WITHIN = 1024
"""Bytes, as PDFium has it."""


@contextmanager
def opened(data: bytes) -> Iterator[pypdfium2.PdfDocument]:
    if b"%PDF" not in data[: _HEADER_WITHIN + 4]:
        raise Refused(Cause.NOT_PDF)
    try:
        with pypdfium2.PdfDocument(data) as document:
            if len(document) > MOST_PAGES:
                raise Refused(Cause.TOO_LONG)
            yield document
    except pypdfium2.PdfiumError as problem:
        is_locked = problem.err_code in (pypdfium2.raw.FPDF_ERR_PASSWORD, pypdfium2.raw.FPDF_ERR_SECURITY)
        raise Refused(Cause.PASSWORD if is_locked else Cause.DAMAGED) from None


def sizes(document: pypdfium2.PdfDocument) -> tuple[tuple[float, float], ...]:
    return tuple(document.get_page_size(index) for index in range(len(document)))


def draw(data: bytes, number: int | None, scale: float) -> object:
    """A page's width, height, RGBX pixels and scale. With no page's number, the sizes of all pages."""
    with opened(data) as document:
        if number is None:
            return sizes(document)
        if not 1 <= number <= len(document):
            raise Refused(Cause.NO_PAGE)
        page = document[number - 1]
        width, height = page.get_size()
        scale = min(scale, math.sqrt(MOST_PIXELS / (width * height)))
        bitmap = page.render(scale=scale, rev_byteorder=True, prefer_bgrx=True)
        return bitmap.width, bitmap.height, bytes(bitmap.buffer), scale

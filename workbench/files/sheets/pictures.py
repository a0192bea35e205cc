"""Pictures of a PDF's pages. These calls wait for a child process, so the window makes them on a thread."""

from pathlib import Path
from typing import Any, NamedTuple

from workbench.files.errors import unreadable
from workbench.files.sheets.child import Child
from workbench.files.sheets.limits import Refused
from workbench.files.sheets.sources import Source, bytes_of, name_of

_CHILD = Child("workbench.files.sheets.pdfium", "draw")
"""Not the reader's, so that a page shows at once while other sheets are being read."""


class Picture(NamedTuple):
    width: int
    height: int
    pixels: bytes
    """Rows from the top, of four bytes a pixel and no padding: Qt's `Format_RGBX8888`."""
    scale: float
    """Pixels a point. Less than was asked for, if the picture would have been too large."""


def render_page(source: Source, page: int, scale: float) -> Picture:
    """A page, counted from 1, at so many pixels a point. Raises `FileError`."""
    return Picture(*_ask(source, page, scale))


def page_sizes(source: Source) -> tuple[tuple[float, float], ...]:
    """Each page's width and height in points, as it is shown. Raises `FileError`."""
    return tuple(_ask(source, None, 1))


def _ask(source: Source, page: int | None, scale: float) -> Any:
    try:
        return _CHILD.call(bytes_of(source), page, scale)
    except Refused as refusal:
        raise unreadable(Path(name_of(source)), refusal.cause.message) from None

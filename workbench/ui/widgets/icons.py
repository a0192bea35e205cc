"""Icons from the Lucide set (ISC), and the marks of a status, in the theme's colours."""

import re
import zlib
from enum import StrEnum
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QIcon, QPainter, QPen, QPixmap, QPolygonF
from PySide6.QtSvg import QSvgRenderer

from workbench.i18n import _
from workbench.ui.widgets import theme

_PIXELS = 64
"""Enough for 20 logical pixels at 300 %."""
_UNITS = 16
_ZIP_HEADER = rb"PK\x03\x04.{14}(.{4}).{4}"
"""Up to the lengths of the name and the extra field, with the packed size as its group. APPNOTE.TXT, 4.3.7."""
_INSET = QRectF(3, 3, _PIXELS - 6, _PIXELS - 6)


class Mark(StrEnum):
    """Each has a shape of its own, so that colour is not needed to tell them apart."""

    DONE = "done"
    TO_DO = "to-do"
    BEGUN = "begun"
    WARNING = "warning"
    ERROR = "error"
    ABOVE_LIMIT = "above-limit"

    @property
    def label(self) -> str:
        return {
            Mark.DONE: _("done"),
            Mark.TO_DO: _("to do"),
            Mark.BEGUN: _("begun"),
            Mark.WARNING: _("has a warning"),
            Mark.ERROR: _("has an error"),
            Mark.ABOVE_LIMIT: _("Above the limit"),
        }[self]


def icon(name: str, role: str = "text") -> QIcon:
    """One of Lucide's icons, by its name there, in a colour of the theme."""
    return _drawn(name, theme.colour(role))


@cache
def _archive() -> bytes:
    package = find_spec("lucide")  # Its own code would load an XML parser.
    assert package and package.origin
    return Path(package.origin).with_name("lucide.zip").read_bytes()


def drawing_of(name: str) -> bytes:
    """An icon's SVG, found by its own header in the zip: to list all 1,700 would take a tenth of the start."""
    member = f"{name}.svg".encode()
    found = re.search(_ZIP_HEADER + re.escape(len(member).to_bytes(2, "little")) + b"(..)" + member, _archive(), re.S)
    assert found, name
    packed = memoryview(_archive())[found.end() + int.from_bytes(found[2], "little") :]
    return zlib.decompress(packed[: int.from_bytes(found[1], "little")], -zlib.MAX_WBITS)


def _canvas() -> QPixmap:
    pixmap = QPixmap(_PIXELS, _PIXELS)
    pixmap.fill(Qt.GlobalColor.transparent)
    return pixmap


@cache
def _drawn(name: str, colour: str) -> QIcon:
    drawing = drawing_of(name).replace(b"currentColor", colour.encode())
    pixmap = _canvas()
    with QPainter(pixmap) as painter:
        QSvgRenderer(drawing.replace(b'stroke-width="2"', b'stroke-width="1.6"')).render(painter, _INSET)
    return QIcon(pixmap)


def mark_icon(mark: Mark) -> QIcon:
    role = {Mark.DONE: "good", Mark.WARNING: "warning", Mark.TO_DO: "third", Mark.BEGUN: "third"}.get(mark, "error")
    return _marked(mark, theme.colour(role), theme.colour("page"))


@cache
def _marked(mark: Mark, colour: str, ink: str) -> QIcon:
    pixmap, disc = _canvas(), QRectF(1.5, 1.5, 13, 13)
    with QPainter(pixmap) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.scale(_PIXELS / _UNITS, _PIXELS / _UNITS)
        painter.setPen(QPen(QColor(colour), 1.3, j=Qt.PenJoinStyle.RoundJoin))
        if mark in (Mark.TO_DO, Mark.BEGUN):
            painter.drawEllipse(disc)
        painter.setBrush(QColor(colour))
        if mark is Mark.BEGUN:
            painter.drawPie(disc, 90 * 16, 180 * 16)
        elif mark is Mark.WARNING:
            painter.drawPolygon(QPolygonF([QPointF(8, 2), QPointF(14.6, 13.8), QPointF(1.4, 13.8)]))
        elif mark is not Mark.TO_DO:
            painter.drawEllipse(disc)
        painter.setPen(QPen(QColor(ink), 1.5, c=Qt.PenCapStyle.RoundCap))
        for start_x, start_y, end_x, end_y in _STROKES.get(mark, ()):
            painter.drawLine(QPointF(start_x, start_y), QPointF(end_x, end_y))
    marked = QIcon(pixmap)
    marked.addPixmap(pixmap, QIcon.Mode.Selected)  # Qt would tint it.
    return marked


_STROKES = {
    Mark.DONE: ((5, 8.3, 7.1, 10.4), (7.1, 10.4, 11, 6)),
    Mark.ERROR: ((5.6, 5.6, 10.4, 10.4), (5.6, 10.4, 10.4, 5.6)),
    Mark.WARNING: ((8, 6.2, 8, 9.2), (8, 11.7, 8, 11.8)),
    Mark.ABOVE_LIMIT: ((8, 4.6, 8, 8.6), (8, 11.2, 8, 11.3)),
}

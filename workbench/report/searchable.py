"""Text that a PDF reader can search.

Qt labels each glyph of a PDF with the lowest character that the font maps to it. A shaped Thai mark has none, and a
common Chinese character shares its glyph with a radical. Those glyphs are drawn as outlines, and their characters are
written over them in a font whose glyphs are empty.
"""

import re
from functools import cache
from io import BytesIO

from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from PySide6.QtCore import QByteArray, QPointF, Qt
from PySide6.QtGui import QFont, QFontDatabase, QGlyphRun, QPainter, QPainterPath, QRawFont, QTextLayout

from workbench.report.lettering import EM, Style, font, width_of

_RADICALS = "".join(map(chr, range(0x2E80, 0x2FE0)))
_THAI, _CHINESE = range(0x0E01, 0x0E5C), range(0x4E00, 0xA000)
_DOUBTFUL = re.compile("([ก-ฮ][\u0e31\u0e33-\u0e3a\u0e47-\u0e4e]+|[\u4e00-\u9fff])")
_FAMILY = "Workbench Searchable"


@cache
def _empty_font() -> QFont:
    """Qt embeds a font only when it is in its database."""
    names = {code: f"u{code:04X}" for code in (*_THAI, *_CHINESE)}
    order, builder, file = [".notdef", *names.values()], FontBuilder(1000), BytesIO()
    builder.setupGlyphOrder(order)
    builder.setupCharacterMap(names)
    builder.setupGlyf(dict.fromkeys(order, TTGlyphPen(None).glyph()))
    widths = {names[code]: 1000 for code in _CHINESE} | {names[code]: 580 for code in range(0x0E01, 0x0E2F)}
    widths[names[ord("ำ")]] = 460
    builder.setupHorizontalMetrics({name: (widths.get(name, 0), 0) for name in order})
    builder.setupHorizontalHeader(ascent=900, descent=-250)
    builder.setupNameTable({"familyName": _FAMILY, "styleName": "Regular", "psName": _FAMILY.replace(" ", "")})
    builder.setupOS2(fsType=0, usWeightClass=400, usWinAscent=900, usWinDescent=250)
    builder.setupPost(keepGlyphNames=False)
    builder.save(file)
    QFontDatabase.addApplicationFontFromData(QByteArray(file.getvalue()))
    face = QFont(_FAMILY)
    face.setPixelSize(EM)
    return face


class SearchableText:
    def __init__(self) -> None:
        self._radicals: dict[str, set[int]] = {}
        self._clusters: dict[tuple[str, bool], tuple[str, QPainterPath]] = {}

    def _divided(self, cluster: str, bold: bool) -> tuple[str, QPainterPath]:
        """Its first letter if Qt labels that rightly, and the outline of the rest."""
        layout, outline, own = QTextLayout(cluster, font(bold)), QPainterPath(), ""
        outline.setFillRule(Qt.FillRule.WindingFill)
        layout.beginLayout()
        line = layout.createLine()
        layout.endLayout()
        for run in layout.glyphRuns():
            face = run.rawFont()
            if face.familyName() not in self._radicals:
                self._radicals[face.familyName()] = set(face.glyphIndexesForString(_RADICALS))
            nominal = face.glyphIndexesForString(cluster[0])[0]
            for glyph, place in zip(run.glyphIndexes(), run.positions(), strict=True):
                if not own and glyph == nominal and glyph not in self._radicals[face.familyName()]:
                    own = cluster[0]
                else:
                    outline.addPath(face.pathForGlyph(glyph).translated(place.x(), place.y() - line.ascent()))
        return own, outline

    def draw(self, painter: QPainter, text: str, bold: bool) -> None:
        """In the painter's font, with the baseline starting at its origin."""
        x, waiting, style = 0.0, "", Style(EM, bold)
        for number, piece in enumerate(_DOUBTFUL.split(text)):
            if number % 2 and (piece, bold) not in self._clusters:
                self._clusters[piece, bold] = self._divided(piece, bold)
            if not number % 2 or self._clusters[piece, bold][0] == piece:
                waiting += piece
                continue
            own, outline = self._clusters[piece, bold]
            painter.drawText(QPointF(x, 0), waiting + own)
            x += width_of(waiting + own, style) - width_of(own, style)
            painter.fillPath(outline.translated(x, 0), painter.pen().color())
            _write_unseen(painter, piece[len(own) :], x + width_of(own, style))
            x, waiting = x + width_of(piece, style), ""
        painter.drawText(QPointF(x, 0), waiting)


def _write_unseen(painter: QPainter, letters: str, x: float) -> None:
    face, run = QRawFont.fromFont(_empty_font()), QGlyphRun()
    run.setRawFont(face)
    run.setGlyphIndexes(face.glyphIndexesForString(letters))
    run.setPositions([QPointF(x, 0)] * len(letters))
    painter.drawGlyphRun(QPointF(), run)

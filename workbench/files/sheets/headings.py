"""What the columns and labels of a composition's table say that they hold."""

from collections.abc import Sequence
from enum import Enum, auto
from typing import NamedTuple

from workbench.files.sheets.cas_numbers import CAS, CAS_LABEL
from workbench.files.sheets.characters import wording
from workbench.files.sheets.lines import Line, Span
from workbench.files.sheets.ranges import content_of


class Holds(Enum):
    OTHER = auto()
    """Figures that are no contents."""
    CONTENT = auto()
    LEAST = auto()
    MOST = auto()
    CAS = auto()
    NAME = auto()


NOT_CONTENT = wording(
    r"\b(?:tlv|pel|twa|stel|acgih|osha|niosh|oel|wel|mak|ceiling|ppm|mg/|g/l|l[dc] 50|lel|uel|scl|ate\b|m-? fa[ck]t)",
    r"(?:molecular|formula|atomic|mol\.?) (?:weight|wt|mass)|molar mass|\bm\.?w\b|molmasse|masse molaire",
    r"poids moleculaire",
    r"specific conc[\w.]*(?: limits?)?|(?:concentration|conc\.|exposure) limits?|spezifische konz\w*",
    r"konzentrationsgrenz\w*",
    r"limites? de concentration|vapou?r press|\bv\.?p\b|\bnot(?:es?|as?)\b|classification|einstufung|\brq\b|\bitem\b",
    r"\btype\b",
    "分子量|容許濃度|管理濃度|濃度限值|浓度限值|整理番号|化審法|安衛法|政令番号|분자량|น้ำหนักโมเลกุล|มวลโมเลกุล|ค่ามาตรฐาน",
    "ลำดับ|序[號号]",
)
CONTENT = wording(
    r"%|per ?cent(?:age)?|\bweight|\bwt\b|\bw/w|concentra(?:tion|cion)|\bconc\b|\bcontents?\b|proportion|\bamount",
    r"quantit[ye]",
    r"\brange\b|fraction|\bpurity|\bassay|gewichts\w*|konzentration|gehalt|\banteil|\bmenge|teneur|pourcentage|\bpoids",
    "ความเข้มข้น|ร้อยละ|ปริมาณ|สัดส่วน|เปอร์เซ็นต์|โดยน้ำหนัก|含有?[量率]|[濃浓]度|百分比|比例|[純纯]度|[重質质]量|함유량|함량",
    "농도",
)
UPPER_BOUND = wording(
    r"less than|\bmax(?:imum)?\b|\bupper\b|\bup to\b|not more|[<≤]|上限|最[大高]|สูงสุด|ไม่เกิน|น้อยกว่า|최대"
)
BY_VOLUME = wording(r"\bvol(?:ume|umen)?\b|v/v|\bmole?\b|[體体][積积]|容量|ปริมาตร|부피")
TOTAL = wording("total|sum|summe|gesamt|[合總总][計计]|รวม(?:ทั้งหมด)?|합계|총계")
_LEAST = wording(r"\bmin(?:imum)?\b|\blow(?:er)?\b|\bfrom\b|下限|最[小低]|ต่ำสุด|최소")
_MOST = wording(r"\bmax(?:imum)?\b|\bupper\b|\bhigh\b|\bto\b|上限|最[大高]|สูงสุด|최대")
NAME = wording(
    r"(?:(?:chemical|ingred(?:ient)?|component|substance|product|material|common) )?\bname\b|chemical identity",
    r"\bingredients?\b",
    r"\bcomponents?\b|\bsubstances?\b|constituents?|bezeichnung|stoffname|inhaltsstoffe?|\bnom\b|composants?",
    r"\bbestandteil\b",
    "ชื่อ(?:ทางเคมี|สารเคมี|ของสาร|สาร|สามัญ)?|ส่วนประกอบ|องค์ประกอบ|(?:中英?文|英文)?名[稱称]|化[學学](?:名|物質)|[組组]分",
    "成[分份]名?|물질명",
)
_WORDINGS = {
    Holds.OTHER: NOT_CONTENT,
    Holds.CONTENT: CONTENT,
    Holds.LEAST: _LEAST,
    Holds.MOST: _MOST,
    Holds.CAS: CAS_LABEL,
    Holds.NAME: NAME,
}
_NOT_A_HEADING = wording(
    r"\d %|\b(?:the|is|are|as|which|see|und|sont|est)\b.*\b(?:the|is|are|of|for|in|die|der|les)\b|。|\b[hr]\d\d"
)
_LONGEST_HEADING = 45
_LINES_APART = 2.6


class Heading(NamedTuple):
    holds: Holds
    span: Span
    """Its words, or its whole cell where that holds no other heading."""


class Header(NamedTuple):
    """The lines that head a table."""

    lines: list[Line]
    headings: list[Heading]

    def of(self, *kinds: Holds) -> list[Span]:
        return [heading.span for heading in self.headings if heading.holds in kinds]

    def above(self, span: Span, *kinds: Holds) -> Holds | None:
        """What the nearest of the headings of these kinds says, if that stands over the span or about so."""
        near = [
            each for each in self.headings if each.holds in kinds and each.span.overlaps(span, 3 * span.line.height)
        ]
        nearest = min(near, key=lambda each: _distance(each.span, span), default=None)
        return nearest.holds if nearest else None

    @property
    def of_contents(self) -> str:
        """All that stands in the heading of the contents' column."""
        columns = self.of(Holds.CONTENT)
        cells = (cell for line in self.lines for cell in line.cells)
        return " ".join(cell.text for cell in cells if any(cell.overlaps(column) for column in columns))


def _distance(heading: Span, span: Span) -> tuple[float, float]:
    gap = max(heading.left - span.right, span.left - heading.right, 0)
    return gap, abs(heading.left + heading.right - span.left - span.right)


def headers_of(lines: Sequence[Line]) -> list[Header]:
    """Each run of lines that names a column of contents or of CAS numbers, and another column."""
    runs: list[Header] = []
    for line in lines:
        headings = _headings(line)
        if not headings:
            continue
        if not runs or not line.is_just_below(runs[-1].lines[-1], _LINES_APART):
            runs.append(Header([], []))
        runs[-1].lines.append(line)
        runs[-1].headings.extend(headings)
    return [run for run in runs if _heads_a_table(run)]


def _heads_a_table(run: Header) -> bool:
    columns = run.of(Holds.CONTENT) or (run.of(Holds.CAS) if run.of(Holds.NAME) else [])
    others = run.of(Holds.CAS, Holds.NAME)
    side_by_side = any(not column.overlaps(other) for column in columns for other in others)
    return side_by_side or any(len(column.line.cells) > 2 for column in run.of(Holds.CONTENT))


def _headings(line: Line) -> list[Heading]:
    if CAS.search(line.text) or line.find(_NOT_A_HEADING) or any(content_of(cell.text) for cell in line.cells):
        return []
    found = [Heading(holds, span) for holds, words in _WORDINGS.items() for span in line.find(words)]
    others = [each.span for each in found if each.holds is Holds.OTHER]
    found = [
        each
        for each in found
        if each.holds is Holds.OTHER or not any(other.start <= each.span.start < other.end for other in others)
    ]
    if not line.find(CAS_LABEL):
        found = [each for each in found if len(each.span.cell.text) <= _LONGEST_HEADING]
    if any(each.holds in (Holds.CONTENT, Holds.CAS) and _has_value(each.span) for each in found):
        return []
    kinds = {cell: {each.holds for each in found if each.span.cell == cell} for cell in line.cells}
    return [each._replace(span=each.span.cell) if len(kinds[each.span.cell]) == 1 else each for each in found]


def _has_value(label: Span) -> bool:
    """Whether it is a label in a record, as in "Weight: 10", and not a column's heading."""
    _label, colon, value = label.line.text[label.end :].partition(":")
    return bool(colon) and value.strip(" \t<>=≤≥~.")[:1].isdecimal()

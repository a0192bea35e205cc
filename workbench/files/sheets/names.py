"""The components' names: what is left of their rows once numbers, labels and classifications are taken out."""

import re
from collections.abc import Iterator, Sequence

from workbench.files.sheets.cas_numbers import NO_NUMBER, OTHER_NUMBERS
from workbench.files.sheets.characters import is_only, says, wording
from workbench.files.sheets.headings import NAME, TOTAL, Header, Holds
from workbench.files.sheets.lines import Line, Span
from workbench.files.sheets.pairing import Row, depths

_IDENTIFIER = wording(
    r"(?:เลขทะเบียน|หมายเลข|numero|no\.?|n°)? (?<![a-z])(?:c\.?a\.?s|einecs|elincs|reach|rtecs|index|reg\. nr"
    r"|registration n|nlp)(?![a-z])",
    r"\b(?:ec|eg|ce|eu)(?:[\s-]?(?:no|nr|number|nummer)\b| [:#]|$)|\bcas-?n[or]|化[學学]文摘",
)
_CLASSIFICATION = wording(
    r"\b(?:eu)?h\d{3}|\br\d\d\b|\b(?:flam|irrit|tox|corr|dam|sens|press|repr|carc|muta|asp)\.|\bstot\b|\baquatic\b",
    r"\b(?:twa|stel|tlv|pel)\b",
    r"\d (?:ppm|mg/)|not classified|\bghs ?0\d|^(?:dgr|wng)$",
)
_NO_NAME = wording(NO_NUMBER.pattern, TOTAL.pattern, "yes|no|x[in]")
_FOOTNOTE = wording(r"^[*(\[]\W|^\*|:|\b(?:see|the|is|are|for|siehe|voir)\b|。")
_OTHER_LABEL = wording(r"%|\bcas\b|synonym|other|百分比|同[義义]|別名|ชื่อพ้อง|ชื่ออื่น")
_MIXTURE_OF = wording(r"(?:mixture|mass|products?) of:|(?:gemisch|masse) aus:|\(\d+ : \d+(?: : \d+)?\)")
"""A colon that is part of a name."""
_LOCANTS = re.compile(r"[(\[]+\d'?-|[(\[]*\d'?(?:,\d'?)+-")
"""All of a name such as 1,2-dichloroethane that its first line may have room for."""
_BULLET = re.compile(r"(?:(?:\d{1,2}|[가나다라마바사아자차카타파하])[.)] |[·•*:-] ?)?\s*")
_MOST_LINES = 4


class Names:
    def __init__(self, lines: Sequence[Line], header: Header, taken: Sequence[Span]) -> None:
        """`taken` are the numbers and the contents."""
        self._lines = lines
        self._header = header
        # A name is never far from a number or a content, and the remarks under a table can be long.
        places = [index for index, line in enumerate(lines) if any(span.line is line for span in taken)]
        self._words: dict[Line, list[Span]] = {line: [] for line in lines}
        for line in lines[: max(places, default=0) + _MOST_LINES + 1]:
            self._words[line] = list(_words(line, [span for span in taken if span.line is line]))

    def is_named(self, line: Line) -> bool:
        return bool(self._words[line])

    def of(self, rows: Sequence[Row]) -> list[list[Span]]:
        """For each row, the parts of its name."""
        labelled = [span for line in self._lines if (span := _labelled(line))]
        if labelled and 2 * len(labelled) >= len(rows) and not self._header.of(Holds.NAME):
            return self._preceding(rows, labelled)
        if not self._header.lines and not any(self.is_named(row.lines[0]) for row in rows):
            return self._preceding(rows, [words[0] for words in self._words.values() if words])
        above = self._lines[: self._lines.index(rows[0].lines[0])]
        if not any(map(self.is_named, [*above, *(line for row in rows for line in row.lines)])):
            return self._following(rows)
        return self._in_column(rows)

    def _following(self, rows: Sequence[Row]) -> list[list[Span]]:
        """For names that stand under their CAS numbers."""
        starts = [self._lines.index(row.lines[0]) for row in rows]
        return [
            [
                part
                for line in self._lines[start:end]
                for part in self._words[line][:1]
                if any(part.overlaps(number.span.cell) for number in row.numbers) and not says(_FOOTNOTE, part.text)
            ][:_MOST_LINES]
            for row, start, end in zip(rows, starts, [*starts[1:], None], strict=True)
        ]

    def _preceding(self, rows: Sequence[Row], names: Sequence[Span]) -> list[list[Span]]:
        depth = depths(self._lines)
        ends = [-1.0, *(depth[row.lines[-1]] for row in rows)]
        return [
            [name for name in names if end < depth[name.line] <= depth[row.lines[-1]]][-1:]
            for row, end in zip(rows, ends, strict=False)
        ]

    def _in_column(self, rows: Sequence[Row]) -> list[list[Span]]:
        depth = depths(self._lines)
        beside = [self._words[row.lines[0]][0] for row in rows if self.is_named(row.lines[0])]
        column = self._header.of(Holds.NAME)[:1] if not beside else [min(beside, key=lambda span: span.left)]
        column += [span for span in beside if any(span.overlaps(other) for other in column)]
        parts = {
            line: next((span for span in words if any(span.overlaps(other) for other in column)), None)
            for line, words in self._words.items()
        }
        is_centred = any(row.figure and not parts[row.lines[0]] for row in rows) or self._is_staggered(rows, parts)
        names: dict[Row, list[Span]] = {row: [] for row in rows}
        for line, part in parts.items():
            if not self.is_named(line):
                continue
            started = [row for row in rows if depth[row.lines[0]] <= depth[line]]
            # A centred name goes on below its row's figures only if it began above them.
            open_rows = [row for row in rows if depth[row.lines[0]] >= depth[line] or _began_above(names[row], row)]
            nearest = min(open_rows, key=lambda row: abs(depth[row.lines[0]] - depth[line]), default=None)
            row = nearest if is_centred else started[-1] if started else None
            if row is None:
                continue
            if line is row.lines[0]:
                names[row] += [part] if part else [] if is_centred else self._words[line][:1]
            elif part and _belongs(part, row, names[row], is_centred):
                names[row].append(part)
            elif part and self._header.lines and len(started) < len(rows):
                following = rows[len(started)]
                names[following] += [part] if _belongs(part, following, [], is_centred=True, lines=1.5) else []
        nearby = self._preceding(rows, [words[0] for words in self._words.values() if words])
        used = {part for name in names.values() for part in name}
        return [
            name[:_MOST_LINES] or [part for part in near if row.numbers and part not in used]
            for (row, name), near in zip(names.items(), nearby, strict=True)
        ]

    def _is_staggered(self, rows: Sequence[Row], parts: dict[Line, Span | None]) -> bool:
        """Whether the first row's name starts above its figures, under the header."""
        first = self._lines.index(rows[0].lines[0])
        above = self._lines[first - 1] if first and self._header.lines else None
        return bool(above and parts[above] and rows[0].lines[0].is_just_below(above, 1.2))


def _began_above(name: Sequence[Span], row: Row) -> bool:
    return not name or name[0].line is not row.lines[0]


def _belongs(part: Span, row: Row, name: Sequence[Span], is_centred: bool, lines: float = 3) -> bool:
    """Whether words on another line than the row's first are more of its name."""
    first = row.lines[0]
    spans = [*(number.span for number in row.numbers), *([row.figure.span] if row.figure else [])]
    if says(_FOOTNOTE, part.cell.text) or any(s.left > part.left and s.overlaps(part) for s in spans):
        return False
    if name and part.line.baseline > first.baseline:
        return part.line.is_just_below(name[-1].line, 1.5)
    return (
        is_centred and part.line.page is first.page and abs(part.line.baseline - first.baseline) < lines * first.height
    )


def _words(line: Line, taken: Sequence[Span]) -> Iterator[Span]:
    """Of each cell, the first stretch that can be a name."""
    cuts = [(span.start, span.end) for span in taken] + [each.span() for each in OTHER_NUMBERS.finditer(line.text)]
    cuts += [(label.start, label.cell.end) for label in line.find(_IDENTIFIER) if not label.text.startswith("\t")]
    text = line.text
    for start, end in cuts:
        text = text[:start] + "\t" * (end - start) + text[end:]
    for stretch in re.finditer(r"[^\t]+", text):
        bullet = _BULLET.match(stretch[0])
        start = stretch.start() + (bullet.end() if bullet else 0)
        span = Span(line, start, max(stretch.start() + len(stretch[0].rstrip(" :;*/|([")), start))
        has_colon = ":" in stretch[0] and not (taken and says(_MIXTURE_OF, stretch[0]))
        is_label = has_colon or line.text[stretch.end() :].lstrip().startswith(":")
        letters = sum(1 if sign.isascii() else 2 for sign in span.text if sign.isalpha())
        has_letters = letters >= 2 or bool(taken and _LOCANTS.fullmatch(span.text))
        if has_letters and not (is_label or says(_CLASSIFICATION, span.text) or is_only(_NO_NAME, span.text)):
            yield span


def _labelled(line: Line) -> Span | None:
    """The name in a line such as "Chemical name: toluene"."""
    label, colon, value = line.text.partition(":")
    if not colon and len(line.cells) == 2:
        label, colon, value = line.text.partition("\t")
    is_name = says(NAME, label) and len(label.split()) <= 4 and not says(_OTHER_LABEL, label)
    if not (is_name and value.strip()):
        return None
    start = len(line.text) - len(value.lstrip())
    return Span(line, start, start + len(value.lstrip().partition("\t")[0]))


def name_text(parts: Sequence[Span]) -> str:
    text = ""
    for part in parts:
        runs_on = not text or text.endswith("-") or not (text[-1].isascii() or part.text[0].isascii())
        text += part.text if runs_on else f" {part.text}"
    return text.strip(" :;,*")

"""Why a sheet or one of its rows needs a look, in the user's language."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from workbench.engine.findings import Finding, Level
from workbench.engine.quantities.cas import cas_number, has_valid_check_digit
from workbench.engine.reference.data_sheets import Component, Content, DataSheet, Doubt, DoubtCode
from workbench.engine.reference.substances import Match, Register
from workbench.files.sheets.remarks import Extract, Mention
from workbench.i18n import _

_ROUNDING = 1.0
"""Per cent: by how much rounded contents may add up to more than the whole."""


def judged(extract: Extract, register: Register) -> DataSheet:
    """The sheet with its findings, and its rows with their doubts."""
    rows = extract.sheet.components
    components = tuple(
        replace(row, doubts=(*_of_number(row, rows[:index], register), *_of_content(row, rows)))
        for index, row in enumerate(rows)
    )
    findings = [remark.finding for remark in extract.remarks]
    findings += _of_sum(rows)
    findings += _of_mentions(extract.mentioned, rows, register)
    return replace(extract.sheet, components=components, findings=tuple(findings))


def _of_number(row: Component, earlier: Sequence[Component], register: Register) -> Iterator[Doubt]:
    named = register.find(row.name) if re.search(r"[^\W\d]", row.name) else None
    named = named if named and named.is_listed else None
    suggested = _cas_of(named) if named else None
    if row.cas is None:
        if named:
            message = _("It has no CAS number, but its name is that of {substance}.")
            yield Doubt(DoubtCode.NO_CAS, message.format(substance=named.substances[0].name), suggested)
    elif cas_number(row.cas) != row.cas or not has_valid_check_digit(row.cas):
        message = _("The printed CAS number fails its check digit.")
        if suggested:
            message = _("The printed CAS number fails its check digit. The name matches {cas}.").format(cas=suggested)
        yield Doubt(DoubtCode.CHECK_DIGIT, message, suggested)
    elif named and set(named.substances).isdisjoint(register.find(row.cas).substances):
        message = _("The name is that of {substance}, but the CAS number is not.")
        yield Doubt(DoubtCode.OTHER_NAME, message.format(substance=named.substances[0].name), suggested)
    elif _is_repeated(row, earlier):
        yield Doubt(DoubtCode.REPEATED, _("An earlier row has the same CAS number. Check that both count."))


def _is_repeated(row: Component, earlier: Sequence[Component]) -> bool:
    """Two grades of one oil can each have a row. A copy of a row, or a second repeat, suggests a second list."""
    same = [other for other in earlier if other.cas == row.cas]
    numbers = [other.cas for other in earlier if other.cas and other.cas != row.cas]
    is_copy = any((other.low, other.high) == (row.low, row.high) for other in same)
    return is_copy or (bool(same) and len(set(numbers)) < len(numbers))


def _cas_of(match: Match) -> str | None:
    row = match.compound or match.substances[0].row
    return (row["cas"] or None) if row else None


def _of_content(row: Component, rows: Sequence[Component]) -> Iterator[Doubt]:
    for doubt in row.doubts:
        message = {
            DoubtCode.NO_CONTENT: _("No content was found for this row."),
            DoubtCode.BALANCE: _("The content is given only as the rest of the product."),
            DoubtCode.SHARED_CONTENT: _("Several CAS numbers share this content. It must be counted only once."),
            DoubtCode.BY_VOLUME: _("The content is by volume, and the report needs it by mass."),
            DoubtCode.UNCLEAR_CONTENT: _("The content may have been misread. Check it against the page."),
        }[doubt.code]
        is_rest = doubt.code is DoubtCode.BALANCE or (doubt.code is DoubtCode.NO_CONTENT and len(rows) == 1)
        yield Doubt(doubt.code, message, suggested_content=_rest(row, rows) if is_rest else None)


def _once_each(rows: Sequence[Component]) -> list[Component]:
    return list({row.shared or -index: row for index, row in enumerate(rows, 1)}.values())


def _rest(row: Component, rows: Sequence[Component]) -> Content | None:
    """What the other rows leave, if they all have a content, and that by mass."""
    others = _once_each([other for other in rows if other is not row])
    if any((other.low is None and other.high is None) or (other.doubts and not other.shared) for other in others):
        return None
    most = 100 - sum(other.low or 0 for other in others)
    least = 100 - sum(100 if other.high is None else other.high for other in others)
    return Content(round(max(least, 0), 6), round(most, 6)) if most > 0 else None


def _of_sum(rows: Sequence[Component]) -> Iterator[Finding]:
    least = sum(row.low or 0 for row in _once_each(rows))
    if least > 100 + _ROUNDING:
        message = _(
            "The contents add up to at least {total} %. Some may be upper bounds, or belong to another product."
        )
        yield Finding(Level.WARNING, "too-much", "", message.format(total=f"{least:g}"))


def _of_mentions(mentioned: Sequence[Mention], rows: Sequence[Component], register: Register) -> Iterator[Finding]:
    """A listed substance in a footnote may be part of a component, and so count."""
    for cas, is_alone in dict.fromkeys(mentioned):
        if all(row.cas != cas for row in rows):
            level = Level.WARNING if is_alone or register.find(cas).is_listed else Level.NOTE
            message = _("The composition also mentions {cas}, which was not taken for a row.").format(cas=cas)
            yield Finding(level, "mentioned", "", message)

"""The user's corrections to an unconfirmed sheet, and the ways to settle each of the reader's doubts."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from workbench.engine.quantities.amounts import with_unit
from workbench.engine.reference.data_sheets import Doubt, DoubtCode
from workbench.engine.studies.kept_sheets import NO_MASS_CONTENT, KeptRow, KeptSheet, content_text
from workbench.i18n import _


class Offer(NamedTuple):
    label: str
    sheet: KeptSheet
    """As it would then be."""
    is_suggested: bool = False


def with_row(sheet: KeptSheet, index: int, *rows: KeptRow) -> KeptSheet:
    """The sheet with these rows, or none, in the place of one. An index beyond the last adds them."""
    return replace(sheet, rows=(*sheet.rows[:index], *rows, *sheet.rows[index + 1 :]))


def corrected(row: KeptRow, name: str, cas: str, content: str, formula: str) -> KeptRow:
    """The row as it was typed, where a bare content is per cent. A doubt ends only when what it is about is changed."""
    new = replace(row, name=name.strip(), cas=cas.strip(), content=with_unit(content.strip(), "%"))
    is_other, has_other_content = (new.name, new.cas) != (row.name, row.cas), new.content != row.content
    doubts = tuple(each for each in row.doubts if not (is_other if each.code.is_about_cas else has_other_content))
    soluble = "" if is_other else row.soluble
    return replace(new, formula=formula.strip(), soluble=soluble, doubts=doubts, is_left_out=False)


def with_cell(row: KeptRow, column: str, text: str) -> KeptRow:
    """The row with one of its cells, named as in the study's contents, corrected."""
    if column == "soluble":
        return replace(row, soluble=text)
    cells = row.cells | {column: text}
    return corrected(row, *(cells.get(each, "") for each in ("substance", "cas", "content", "formula")))


def with_density(sheet: KeptSheet, typed: str) -> KeptSheet:
    """A bare number is in kg/L."""
    density = with_unit(typed.strip(), "kg/L")
    return sheet if density == sheet.density else replace(sheet, density=density, density_page=0, density_box=None)


def leaving_out(sheet: KeptSheet, index: int) -> Offer:
    row = sheet.rows[index]
    label = _("Count it again") if row.is_left_out else _("Leave it out")
    return Offer(label, with_row(sheet, index, replace(row, is_left_out=not row.is_left_out)))


def offers_for(sheet: KeptSheet, index: int, doubt: Doubt) -> Iterator[Offer]:
    row, use = sheet.rows[index], _("Use {text}")
    settled = replace(row, doubts=tuple(each for each in row.doubts if each is not doubt))
    if cas := doubt.suggested_cas:
        yield Offer(use.format(text=cas), with_row(sheet, index, with_cell(settled, "cas", cas)), True)
    if doubt.code is DoubtCode.SHARED_CONTENT and row.printed:
        label = _("Count all {content} as this one").format(content=row.printed)
        yield Offer(label, _with_whole_share(sheet, index, settled))
    elif doubt.suggested_content and (content := content_text(doubt.suggested_content)):
        yield Offer(use.format(text=content), with_row(sheet, index, replace(settled, content=content)), True)
    if doubt.code not in NO_MASS_CONTENT or row.content:
        yield Offer(_("It is right as read"), with_row(sheet, index, settled))


def _with_whole_share(sheet: KeptSheet, index: int, row: KeptRow) -> KeptSheet:
    """The rows that share its content are left out, so that it counts once."""
    rows = tuple(
        replace(each, is_left_out=True, content="") if row.shared and each.shared == row.shared else each
        for each in sheet.rows
    )
    return with_row(replace(sheet, rows=rows), index, replace(row, content=row.printed))

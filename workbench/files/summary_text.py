"""A summary as lines of plain text."""

from collections.abc import Iterator, Sequence

from workbench.engine.folding import folded
from workbench.engine.formulas.entries import Cell, Entry
from workbench.engine.worksheets.summary import KeyTable, Summary
from workbench.files.text_width import text_width
from workbench.i18n import _

_MOST_FINDINGS = 5
_NONE = "–"


def summary_lines(summary: Summary) -> Iterator[str]:
    yield summary.verdict
    yield from summary.remarks
    for table in summary.tables:
        yield from ("", table.title)
        yield from (f"  {line}" for line in _table_lines(table))
    if summary.open_findings or summary.caveats:
        yield ""
    findings = folded(summary.open_findings)
    yield from (f"{finding.level.label}: {finding.message}" for finding in findings[:_MOST_FINDINGS])
    if len(findings) > _MOST_FINDINGS:
        yield _("More are listed after the working.")
    yield from summary.caveats


def _table_lines(table: KeyTable) -> Iterator[str]:
    columns = [_padded([table.headings[0], *(row.label for row in table.rows)], to_the_right=False)]
    for index, heading in enumerate(table.headings[1:]):
        unit, cells = table.shared_unit(index), [row.cells[index] for row in table.rows]
        texts = [f"{heading} ({unit})" if unit else heading, *(_cell_text(cell, unit is None) for cell in cells)]
        columns.append(_padded(texts, to_the_right=any(isinstance(cell, Entry) for cell in cells)))
    columns.append(["", *(row.status.label for row in table.rows)])
    for texts_of_row in zip(*columns, strict=True):
        yield "  ".join(texts_of_row).rstrip()


def _cell_text(cell: Cell, with_unit: bool) -> str:
    if isinstance(cell, Entry):
        digits = 3 if cell.unit.text == "%" else 4
        return cell.text(digits) if with_unit else cell.number_text(digits)
    return _NONE if cell is None else cell


def _padded(texts: Sequence[str], *, to_the_right: bool) -> list[str]:
    """The texts at one width in a terminal, where a Chinese letter takes two places and a Thai tone mark none."""
    width = max(map(text_width, texts))
    gaps = [" " * (width - text_width(text)) for text in texts]
    return [gap + text if to_the_right else text + gap for text, gap in zip(texts, gaps, strict=True)]

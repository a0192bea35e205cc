"""A table that has a column for each component, as Japanese sheets often do."""

from collections.abc import Iterator, Sequence

from workbench.engine.reference.data_sheets import DoubtCode
from workbench.files.sheets.cas_numbers import CAS_LABEL, CasNumber
from workbench.files.sheets.characters import says
from workbench.files.sheets.contents import qualified
from workbench.files.sheets.figures import Figure
from workbench.files.sheets.headings import CONTENT, NAME, NOT_CONTENT, Header
from workbench.files.sheets.lines import Line, Span
from workbench.files.sheets.pairing import Row
from workbench.files.sheets.ranges import content_of


def sideways_rows(lines: Sequence[Line], numbers: Sequence[CasNumber]) -> Iterator[tuple[Row, list[Span]]]:
    """Each component with its name, if all the numbers stand side by side after one label."""
    if len({number.span.line for number in numbers}) != 1 or len({number.span.cell for number in numbers}) < 2:
        return
    labels = {line: line.cells[0].text for line in lines if len(line.cells) > 1}
    if not says(CAS_LABEL, labels[numbers[0].span.line]):
        return
    contents = [line for line, label in labels.items() if says(CONTENT, label) and not says(NOT_CONTENT, label)]
    names = [line for line, label in labels.items() if says(NAME, label) and line not in contents]
    for number in numbers:
        row = Row([number])
        for cell in _in_column(number.span, contents[:1]):
            if content := content_of(cell.text):
                figure = qualified(Figure((cell,), content, label=labels[cell.line]), Header([], []))
                row.figure = figure.doubted(DoubtCode.UNCLEAR_CONTENT) if row.figure or contents[1:] else figure
        yield row, _in_column(number.span, names[:1])


def _in_column(span: Span, lines: Sequence[Line]) -> list[Span]:
    return [cell for line in lines for cell in line.cells[1:] if cell.overlaps(span)]

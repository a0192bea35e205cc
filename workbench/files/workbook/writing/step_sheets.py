"""One sheet for each step of the method."""

from workbench.engine.formulas import notation
from workbench.engine.formulas.entries import Column, Entry, Origin
from workbench.engine.worksheets.worksheet import Chart, Passage, Section, Table
from workbench.files.text_width import text_width
from workbench.files.workbook.writing.cells import StudyCells
from workbench.files.workbook.writing.charts import insert_chart, summary_chart
from workbench.files.workbook.writing.tab import Tab
from workbench.i18n import _

# A step's lines and tables share one grid of equal columns, which fills the width of an A4 page.
_FEWEST_COLUMNS, _WIDTH = 9, 11.0
_VALUE, _UNIT, _WORKING = 3, 4, 5


def write_step(cells: StudyCells, section: Section) -> None:
    tables = [item for item in section.items if isinstance(item, Table)]
    count = max([_FEWEST_COLUMNS, *(sum(map(_least_span, table.columns)) + _has_computed(table) for table in tables)])
    tab = cells.tab(section.page.heading, [_WIDTH] * count, landscape=count > 10)
    tab.line(section.page.heading, "title")
    previous = None
    for item in section.items:
        if isinstance(item, Entry):
            if not isinstance(previous, Entry):
                _entry_headers(tab)
            _entry(cells, tab, item)
        elif isinstance(item, Table):
            _table(cells, tab, item)
        elif isinstance(item, Passage):
            write_passage(tab, item)
        else:
            continue
        previous = item
    if not section.complete:
        tab.line(_("This step is not complete. See the findings."), "remark")
    for chart in section.items:
        if isinstance(chart, Chart) and chart is not summary_chart(cells.worksheet):
            insert_chart(cells, tab, chart)
    tab.repeat_headings()


def _entry_headers(tab: Tab) -> None:
    tab.next_row(8)
    tab.keep_together(4)
    tab.text(0, _("Quantity"), "header", span=_VALUE)
    tab.text(_VALUE, _("Value"), "number-header")
    tab.text(_UNIT, _("Unit"), "header")
    tab.text(_WORKING, _("Equation and source"), "header", span=0)
    tab.next_row()


def _working(entry: Entry) -> str:
    equation = "" if entry.formula is None else notation.symbolic(entry.formula, entry.row)
    if equation and entry.symbol and equation != entry.symbol:
        equation = f"{entry.symbol} = {equation}"
    return "\n".join(filter(None, [equation, ". ".join(filter(None, [str(entry.source or ""), entry.note]))]))


def _entry(cells: StudyCells, tab: Tab, entry: Entry) -> None:
    tab.text(0, entry.label, span=_VALUE)
    cells.write_entry(entry, tab, _VALUE, "result" if entry.name in cells.worksheet.results else "value")
    tab.text(_UNIT, entry.unit.pretty, "text")
    if entry.origin is Origin.COMPUTED:
        last = len(tab.widths) - 1
        tab.text(
            _WORKING, f"{_('Computed by the program, not by Excel.')} {_working(entry)}", "detail", span=last - _WORKING
        )
        cells.write_staleness([entry], tab, last)
        tab.next_row()
        cells.watch(tab, tab.row - 1, last)
    else:
        tab.text(_WORKING, _working(entry), "detail", span=0)
        tab.next_row()


def _entries(column: Column) -> list[Entry]:
    if column.formula is not None:
        return [column]
    return [cell for row in range(len(column)) if isinstance(cell := column.cell(row), Entry)]


def _has_computed(table: Table) -> bool:
    return any(entry.origin is Origin.COMPUTED for column in table.columns for entry in _entries(column))


def _least_span(column: Column) -> int:
    """A number that is too wide for its cell shows as ###, and a heading's word must not be broken."""
    if column.mixed_units or 1 + max(map(text_width, column.heading.split()), default=0) > _WIDTH:
        return 2
    texts = (column.cell_text(row) for row in range(len(column)))
    return 1 if _entries(column) or all(text_width(text) < _WIDTH for text in texts) else 2


def _spans(tab: Tab, table: Table) -> list[int]:
    """The columns with the longest texts or headings share the sheet's unused columns."""
    spans = [_least_span(column) for column in table.columns]
    lengths = [
        max([text_width(column.heading), *(text_width(column.cell_text(row)) for row in range(len(table)))])
        for column in table.columns
    ]
    for _spare in range(len(tab.widths) - sum(spans) - _has_computed(table)):
        widest = max(range(len(spans)), key=lambda position: lengths[position] / spans[position])
        spans[widest] += 1
    return spans


def _table(cells: StudyCells, tab: Tab, table: Table) -> None:
    spans, computed = _spans(tab, table), _has_computed(table)
    starts = [sum(spans[:position]) for position in range(len(spans))]
    tab.keep_together(len(table) + 5)
    tab.line(table.title, "heading")
    for column, start, span in zip(table.columns, starts, spans, strict=True):
        heading = column.heading
        if column.unit.text and text_width(heading) >= span * _WIDTH:
            heading = f"{column.label}\n({column.unit.pretty})"
        tab.text(start, heading, "number-header" if _entries(column) else "header", span)
    if computed:
        tab.text(sum(spans), _("Check"), "header")
    tab.next_row()

    first = tab.row
    for column, start in zip(table.columns, starts, strict=True):
        cells.place(column, tab, start)
    with tab.under_headings():
        for row in range(len(table)):
            contents = [column.cell(row) for column in table.columns]
            for column, content, start, span in zip(table.columns, contents, starts, spans, strict=True):
                if isinstance(content, Entry):
                    unit = content.unit.pretty if column.mixed_units else ""
                    tab.text(start, "", "value", span)
                    cells.write_entry(content, tab, start, where=column.where, unit=unit)
                else:
                    tab.text(start, content or "", "text", span)
            fixed = (cell for cell in contents if isinstance(cell, Entry) and cell.name not in cells.live)
            if stale := [cell for cell in fixed if cell.origin is Origin.COMPUTED]:
                cells.write_staleness(stale, tab, sum(spans))
            tab.next_row()
    if computed:
        cells.watch(tab, first, sum(spans))
    _legend(tab, table)


def _legend(tab: Tab, table: Table) -> None:
    """What each column's symbol means, and its equation if all rows share one."""
    symbols, lines = [], []
    for column in table.columns:
        if entries := _entries(column):
            workings = {_working(entry).replace("\n", ". ") for entry in entries[:20]}
            working = workings.pop() if len(workings) == 1 else ""
            symbol = "" if working.startswith(column.symbol) else column.symbol
            if working:
                lines.append(f"{column.label}: {'. '.join(filter(None, [symbol, working]))}")
            elif symbol:
                symbols.append(f"{column.label}: {symbol}")
    if symbols:
        lines.insert(0, ";  ".join(symbols))
    if lines:
        tab.line("\n".join(lines), "remark")


def write_passage(tab: Tab, passage: Passage) -> None:
    tab.line(passage.title, "heading")
    for paragraph in passage.paragraphs:
        tab.line(paragraph)
    if passage.source:
        tab.line(str(passage.source), "remark")

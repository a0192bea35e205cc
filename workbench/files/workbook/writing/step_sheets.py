"""The calculations of a study that is the only one of its method: its steps, in order, on one sheet."""

from workbench.engine.formulas.entries import Entry, Origin
from workbench.engine.worksheets.worksheet import Chart, Passage, Section, Table
from workbench.files.workbook.writing.cells import StudyCells, label_with_codes
from workbench.files.workbook.writing.charts import insert_chart
from workbench.files.workbook.writing.family import Family
from workbench.files.workbook.writing.histograms import write_histograms
from workbench.files.workbook.writing.status import highlight_status, write_status
from workbench.files.workbook.writing.step_tables import (
    MOST_COLUMNS_UPRIGHT,
    PROSE_COLUMNS,
    StepTable,
    grid_widths,
    working,
    write_checks,
)
from workbench.files.workbook.writing.tab import Tab
from workbench.i18n import _

_VALUE, _UNIT, _WORKING = 1, 2, 3


def legend() -> str:
    return _("Violet values were computed by the program, because Excel cannot. Every other figure is a formula.")


def write_steps(family: Family) -> None:
    [cells] = family.members
    worksheet = cells.worksheet
    items = [item for section in worksheet.sections for item in section.items]
    tables = {id(item): StepTable(family, [(cells, item)]) for item in items if isinstance(item, Table)}
    widths = grid_widths(tables.values())
    tab = family.tab(_("Calculations"), widths, landscape=len(widths) > MOST_COLUMNS_UPRIGHT)
    tab.prose_columns = PROSE_COLUMNS
    _write_head(family, cells, tab)
    for section in worksheet.sections:
        if any(isinstance(item, Entry | Table | Passage) for item in section.items):
            _write_step(cells, tab, section, tables)
    write_histograms(cells, tab, _("Spread of the result"))
    write_checks(family, tab)
    tab.repeat_headings()


def _write_head(family: Family, cells: StudyCells, tab: Tab) -> None:
    cells.home = tab, tab.row
    cells.define("study.title", tab, 0)
    tab.line(cells.worksheet.study.title, "title")
    write_status(cells, tab, 0, "status", span=0)
    highlight_status(tab, range(tab.row, tab.row + 1), 0)
    tab.next_row(22)
    tab.sheet.freeze_panes(tab.row, 0)
    tab.line(f"{family.title}. {legend()}", "remark")
    cells.define("study.notes", tab, 0)
    tab.line(cells.worksheet.study.notes)


def _write_step(cells: StudyCells, tab: Tab, section: Section, tables: dict[int, StepTable]) -> None:
    first = next(item for item in section.items if isinstance(item, Entry | Table | Passage))
    tab.keep_together(min(len(first), 12) + 9 if isinstance(first, Table) else 8)
    tab.line(section.page.heading, "step")
    previous = None
    for item in section.items:
        if isinstance(item, Entry):
            if not isinstance(previous, Entry):
                _entry_headers(tab)
            _entry(cells, tab, item)
        elif isinstance(item, Table):
            tables[id(item)].write(tab)
        elif isinstance(item, Passage):
            _passage(tab, item)
        else:
            continue
        previous = item
    if not section.complete:
        tab.line(_("This step is not complete. See the findings."), "remark")
    for chart in section.items:
        if isinstance(chart, Chart):
            insert_chart(cells, tab, chart)


def _entry_headers(tab: Tab) -> None:
    tab.next_row(6)
    tab.keep_together(4)
    tab.text(0, _("Quantity"), "header")
    tab.text(_VALUE, _("Value"), "number-header")
    tab.text(_UNIT, _("Unit"), "header")
    tab.text(_WORKING, _("Equation and source"), "header", span=0)
    tab.next_row()


def _entry(cells: StudyCells, tab: Tab, entry: Entry) -> None:
    tab.text(0, label_with_codes(entry))
    cells.write_entry(entry, tab, _VALUE, "result" if entry.name in cells.worksheet.results else "value")
    tab.text(_UNIT, entry.unit.pretty, "text")
    if entry.origin is Origin.COMPUTED:
        last = PROSE_COLUMNS - 1
        text = f"{_('Computed by the program, not by Excel.')} {working(entry)}"
        tab.text(_WORKING, text, "detail", span=last - _WORKING)
        cells.write_staleness([entry], tab, last)
        tab.next_row()
        cells.watch(tab, tab.row - 1, last)
    else:
        tab.text(_WORKING, working(entry), "detail", span=0)
        tab.next_row()


def _passage(tab: Tab, passage: Passage) -> None:
    tab.line(passage.title, "heading")
    for paragraph in passage.paragraphs:
        tab.line(paragraph)
    if passage.source:
        tab.line(str(passage.source), "remark")

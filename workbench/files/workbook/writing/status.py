"""A study's live status, and the defined names of its results."""

from collections.abc import Sequence
from functools import partial

from workbench.engine.findings import Level
from workbench.engine.formulas.entries import Entry
from workbench.engine.formulas.notation import excel_literal
from workbench.engine.worksheets.summary import Status
from workbench.files.workbook.layout import ALARM, CHANGED, result_name
from workbench.files.workbook.writing import styles
from workbench.files.workbook.writing.cells import StudyCells, is_still, is_truth
from workbench.files.workbook.writing.tab import Tab
from workbench.i18n import _

BREACH, WARNED = "!", "▲"
"""They start the part of a status that tells of a limit, and of open warnings."""
_RESULTS_WATCHED = 40


def is_stale(cells: StudyCells) -> str:
    """An Excel condition: the study's figures must not be used."""
    return f'IFERROR(LEFT({cells.prefix}study.status,1)="{ALARM}",TRUE)'


def is_changed(cells: StudyCells) -> str:
    """An Excel condition: inputs were changed, and the figures have followed."""
    return f'ISNUMBER(FIND("{CHANGED}",{cells.prefix}study.status))'


def is_breach(cells: StudyCells, tab: Tab) -> str | None:
    """An Excel condition: the result is above its limit. None if it has no limit."""
    summary = cells.worksheet.summary
    if summary.breach is None:
        return None
    return f"({cells.long_formulas.briefly(cells.excel(summary.breach, tab), tab, bool(summary.breach.value))})"


def open_warnings(cells: StudyCells) -> int:
    return sum(finding.level is Level.WARNING for finding in cells.worksheet.summary.open_findings)


def write_status(
    cells: StudyCells, tab: Tab, column: int, style: str, span: int = 1, copies: Sequence[tuple[str, Entry]] = ()
) -> None:
    """Writes the study's live status. `copies` are the cells of this sheet that repeat a result."""
    cells.define("study.status", tab, column)
    if cells.worksheet.headline is None:
        cells.status = f"{ALARM} {_('No result')}"
        tab.text(column, cells.status, style, span)
        return
    count = open_warnings(cells)
    above = f"{BREACH} {_('Above the limit')}  "
    warned = f"{WARNED} {_('Open warnings: {count}').format(count=count)}  " if count else ""
    is_above = cells.worksheet.summary.status is Status.ABOVE_LIMIT
    cells.status = " ".join((above + warned if is_above else warned).split()) or _("All checks pass")
    tab.text(column, "", style, span, cells.status)
    cells.later(tab, column, partial(_formula, cells, tab, above, warned, copies), cells.status, style)


def _formula(cells: StudyCells, tab: Tab, above: str, warned: str, copies: Sequence[tuple[str, Entry]]) -> str:
    def any_start_with(mark: str) -> str:
        # An error value in a check, as after a row is deleted, counts as an alarm.
        ranges = [home.absolute(rows[0], column, rows[-1]) for home, column, rows in cells.check_ranges]
        counts = [f'SUMPRODUCT(--(LEFT({checks},1)="{mark}"))' for checks in ranges]
        return cells.long_formulas.count_of_faults(counts or ["0"], tab) + ">0"

    results = [(cells.excel(entry, tab), entry) for entry in cells.worksheet.results.values()]
    same = [is_still(cell, entry.value) for cell, entry in results[:_RESULTS_WATCHED]]
    repeated = [f"{cell}={cells.excel(entry, tab)}" for cell, entry in copies]
    errors = cells.long_formulas.count_of_faults([f"ISERROR({cell})*1" for cell, _entry in results], tab)
    breach = is_breach(cells, tab)
    doubts = (f'IF({breach},{excel_literal(above)},"")&' if breach else "") + excel_literal(warned)
    edited = excel_literal(f"{ALARM} {_('Do not use: a formula was changed')}")
    formula = f'IF({doubts}="",{excel_literal(_("All checks pass"))},TRIM({doubts}))'
    for condition, message in (
        (f"NOT({cells.long_formulas.all_hold(same, tab)})", edited),
        (any_start_with(CHANGED), f"TRIM({doubts}&{excel_literal(f'{CHANGED} ' + _('Inputs were changed'))})"),
        (f"NOT(AND({','.join(repeated)}))" if repeated else "", edited),
        (f"{errors}>0", excel_literal(f"{ALARM} {_('Do not use: a result has failed')}")),
        (f"IFERROR({any_start_with(ALARM)},TRUE)", excel_literal(f"{ALARM} {_('Do not use: out of date')}")),
    ):
        formula = f"IF({condition},{message},{formula})" if condition else formula
    return f"IFERROR({formula},{edited})"


def highlight_status(tab: Tab, rows: range, column: int) -> None:
    tab.highlight_alarms(rows[0], column, rows[-1])
    for mark, look in ((BREACH, tab.book.alarm), (WARNED, tab.book.workbook.add_format(styles.CAUTION))):
        rule = {"type": "text", "criteria": "begins with", "value": mark, "format": look}
        tab.sheet.conditional_format(rows[0], column, rows[-1], column, rule)


def name_results(studies: Sequence[StudyCells]) -> None:
    """A name is its figure's own cell. Where no cell holds just what a script expects, a hidden sheet has one."""
    tab: Tab | None = None
    for cells in studies:
        title = cells.worksheet.study.title
        apart: dict[str, Entry | str] = {"study.title": title} if cells.layout.source not in ("", title) else {}
        for name, entry in cells.worksheet.results.items():
            if cells.has_place(entry) and not is_truth(entry.value):
                home, row, column = cells.place_of(entry)
                cells.book.define(cells.prefix + result_name(name), home.absolute(row, column))
            else:
                apart[result_name(name)] = entry
        for name, content in apart.items():
            if tab is None:
                tab = Tab(cells.book, "_names", [40, 20], "")
                tab.hide()
            tab.owner = cells.index
            tab.text(0, cells.prefix + name)
            cells.define(name, tab, 1)
            if isinstance(content, str):
                tab.text(1, content)
            else:
                value = bool(content.value) if is_truth(content.value) else content.value
                tab.put_formula(tab.row, 1, cells.excel(content, tab), value, None)
            tab.next_row()

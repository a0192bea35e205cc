"""A worksheet's sections, whatever items they hold."""

import struct
from collections.abc import Callable, Iterator

from workbench import plots
from workbench.engine.formulas import notation
from workbench.engine.formulas.entries import Column, Entry, LinkedEntry, Origin
from workbench.engine.formulas.formula import Constant
from workbench.engine.quantities.amounts import format_number
from workbench.engine.worksheets.forms import OfficialForm
from workbench.engine.worksheets.worksheet import Item, Passage, Plot, Table, Worksheet
from workbench.i18n import _
from workbench.report import equations
from workbench.report.layout import HEIGHT, WIDTH, Area, Strip, heading, kept, paragraph
from workbench.report.lettering import SMALL, STRONG
from workbench.report.tables import table

MOST_ROWS = 366
"""A year's days are printed whole."""
_INDENT, _PLOT_WIDTH, _MOST_NAMED = 12, 440, 12


def cut_notice(rows: int) -> list[Strip]:
    said = _("Only the first {shown} of {rows} rows are printed. Export the workbook to see the rest.")
    return paragraph(said.format(shown=MOST_ROWS, rows=f"{rows:,}"), STRONG) if rows > MOST_ROWS else []


def _remarks(entry: Entry) -> str:
    said = []
    if entry.formula is not None and (factor := notation.unit_factor(entry.formula)) != 1:
        scaled = _("The change of units multiplies the numbers by {factor}.")
        said.append(scaled.format(factor=format_number(factor, 6)))
    if entry.origin is Origin.COMPUTED and entry.basis:
        names = list(dict.fromkeys(each.label for each in entry.basis))
        listed = "; ".join(names[:_MOST_NAMED] + ["…"] * (len(names) > _MOST_NAMED))
        said.append(_("Computed by the program from: {figures}.").format(figures=listed))
    if isinstance(entry, LinkedEntry):
        said.append(_("A result of the study “{title}”, as it now stands.").format(title=entry.study))
    source = _("Source: {source}").format(source=entry.source) if entry.source else ""
    return " ".join(filter(None, [*said, entry.note, source]))


def _step(entry: Entry, label: str, result: str) -> list[Strip]:
    sides = [equations.symbol(entry)] if entry.symbol else []
    if entry.formula is not None:
        sides.append(equations.symbolic(entry.formula, entry.row))
        if result and notation.filled_in(entry.formula, entry.row) not in (entry.text(5), result):
            sides.append(equations.filled_in(entry.formula, entry.row))
    sides = [side for side in dict.fromkeys(sides) if side != result]
    strips = [*paragraph(label), *equations.equation(sides, result), *paragraph(_remarks(entry), SMALL, _INDENT)]
    return [*kept(strips[:-1]), strips[-1], Strip(5)]


def _column(column: Column) -> list[Strip]:
    """Its equation, with the values of one row. Where the rows' equations differ, each of them."""
    cells = [
        cell
        for row in range(min(len(column), MOST_ROWS))
        if isinstance(cell := column.cell(row), Entry) and column.cell_text(row)
    ]
    worked: dict[str, Entry] = {}
    for cell in cells[:1] if column.formula is not None else cells:
        if isinstance(cell.formula, Entry | Constant):
            continue  # It only repeats a figure that is explained elsewhere.
        if cell.formula is not None:
            worked.setdefault(notation.shape(cell.formula, cell.row), cell)
        elif cell.origin in (Origin.COMPUTED, Origin.LINKED):
            worked.setdefault(cell.origin.value, cell)
    strips = [strip for cell in list(worked.values())[:_MOST_NAMED] for strip in _step(cell, cell.label, cell.text())]
    if len(worked) > _MOST_NAMED:
        strips += paragraph(_("The workbook has the equations of the other rows."), SMALL)
    if column.formula is None and (remarks := _remarks(column)):
        strips += paragraph(f"{column.label}: {remarks}", SMALL)
    return strips


def _table(item: Table) -> Iterator[Strip]:
    if not len(item):
        return
    rows = [[column.cell_text(row) for column in item.columns] for row in range(min(len(item), MOST_ROWS))]
    figures = [
        number
        for number, column in enumerate(item.columns)
        if any(
            isinstance(cell := column.cell(row), Entry) and not isinstance(cell.value, str) for row in range(len(rows))
        )
    ]
    yield from heading(item.title, 9.5)
    yield from table([column.heading for column in item.columns], rows, figures)
    yield from cut_notice(len(item))
    if worked := [strip for column in item.columns for strip in _column(column)]:
        yield from kept(paragraph(_("The equations of this table, each worked for one row:"), SMALL))
        yield from worked


def _plot(worksheet: Worksheet, plot: Plot, tick: Callable[[], None]) -> Iterator[Strip]:
    for view, label in plot.views[: plot.printed] or [("", "")]:
        tick()
        picture = plots.image(worksheet, plot.name, "png", view=view)
        across, down = struct.unpack(">II", picture[16:24])  # A PNG starts with its size.
        scale = min(_PLOT_WIDTH / across, 0.8 * HEIGHT / down)
        yield from heading(label, 9.5) if label else ()
        yield Strip(down * scale + 10, [Area((WIDTH - across * scale) / 2, 5, across * scale, down * scale, picture)])
    if len(plot.views) > plot.printed:
        said = _("Only the first {shown} of {views} plots are printed. The window shows the rest.")
        yield from paragraph(said.format(shown=plot.printed, views=len(plot.views)), STRONG)


def item_strips(worksheet: Worksheet, item: Item, tick: Callable[[], None]) -> Iterator[Strip]:
    """A `Chart` is the workbook's counterpart of a plot, and prints nothing."""
    if isinstance(item, Column):
        yield from _table(Table(item.name, item.label, [item]))
    elif isinstance(item, Entry):
        yield from _step(item, item.label, item.text() if item.value == item.value else "–")
    elif isinstance(item, Table):
        yield from _table(item)
    elif isinstance(item, Plot):
        yield from _plot(worksheet, item, tick)
    elif isinstance(item, Passage):
        yield from heading(item.title, 9.5)
        for text in item.paragraphs:
            yield from (*paragraph(text), Strip(4))
        if item.source:
            yield from (*paragraph(_("Source: {source}").format(source=item.source), SMALL), Strip(5))
    elif isinstance(item, OfficialForm) and not worksheet.errors:
        yield from paragraph(_("Form {name} follows this study, on pages of its own.").format(name=item.name))

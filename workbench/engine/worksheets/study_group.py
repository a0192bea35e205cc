"""Studies of one method that are summed up together, and figures over them that lead back to each."""

from collections.abc import Sequence
from dataclasses import dataclass

from workbench.engine.formulas.entries import Column, Entry, LinkedEntry
from workbench.engine.formulas.functions import greatest, least, mean
from workbench.engine.worksheets.summary import KeyRow, derived, in_unit, marked, share_of, total_of
from workbench.engine.worksheets.worksheet import Worksheet
from workbench.i18n import _


def title_of(worksheet: Worksheet) -> str:
    return worksheet.study.title.strip() or _("Untitled study")


def titles_of(worksheets: Sequence[Worksheet]) -> str:
    return "; ".join(map(title_of, worksheets))


def linked(worksheet: Worksheet, entry: Entry) -> LinkedEntry:
    """One study's entry, as a figure of a summary of several."""
    name, label = f"summary.{worksheet.study.id}.{entry.name}", f"{title_of(worksheet)}: {entry.label}"
    link = LinkedEntry(name, label, worksheet.study.title, entry)
    link.limits = entry.limits
    return link


def figure_of(worksheet: Worksheet, name: str) -> LinkedEntry:
    """One study's result, or else its step, of that name."""
    return linked(worksheet, worksheet.results[name] if name in worksheet.results else worksheet.entries[name])


def mean_and_range(figures: Sequence[Entry], unit: str) -> tuple[Entry, Entry, Entry]:
    """The mean, the lowest and the highest of entries that have one unit."""
    column = Column.of_cells("summary.runs", _("Each run"), figures[0].symbol, figures)
    return (
        derived("mean", _("Mean"), column.symbol, mean(column), unit),
        derived("lowest", _("Lowest"), column.symbol, least(column), unit),
        derived("highest", _("Highest"), column.symbol, greatest(column), unit),
    )


@dataclass(frozen=True)
class StudyGroup:
    counted: Sequence[Worksheet]
    """At least one. Each has results, and none is a scenario."""
    is_complete: bool

    @property
    def is_of_one_source(self) -> bool:
        """Whether they all name the same source. Only then is their mean of any use."""
        sources = {worksheet.study.source.strip() for worksheet in self.counted}
        return len(sources) == 1 and "" not in sources

    def figures(self, name: str) -> list[Entry]:
        return [figure_of(worksheet, name) for worksheet in self.counted]

    def totalled(self, labels: dict[str, str], unit: str = "") -> tuple[list[KeyRow], Entry]:
        """A row for each study and one of totals, and the last total, whose shares end each row.

        `labels` gives each column's entry by name, and what to call its total. `unit` is for figures that read
        better in another than their own.
        """
        columns = [self.figures(name) for name in labels]
        if unit:
            columns = [[in_unit(figure, unit) for figure in column] for column in columns]
        totals = [
            total_of(name, label, column, column[0].unit.text)
            for (name, label), column in zip(labels.items(), columns, strict=True)
        ]
        whole = totals[-1]
        rows = [
            KeyRow(title_of(worksheet), (*cells, share_of(cells[-1], whole)))
            for worksheet, *cells in zip(self.counted, *columns, strict=True)
        ]
        rows.append(KeyRow(marked(_("Total"), self.is_complete), (*totals, share_of(whole, whole)), is_total=True))
        return rows, whole

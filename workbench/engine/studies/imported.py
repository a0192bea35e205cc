"""Which findings of a study's imports still stand. One about a cell follows that cell, and ends when it is changed."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

from workbench.engine.findings import Finding, place_in_table
from workbench.engine.studies.attachments import ORIGIN
from workbench.engine.studies.study import Study

_Rows = dict[tuple[str, str], list[int]]
"""For a cell's text and its origin, the numbers of the rows that have both."""
_FIGURE = re.compile(r"“([^”]*)”|「([^」]*)」|(\d+(?:[.,]\d+)*)")


def figures_in(message: str) -> dict[str, str]:
    """An import's finding is stored as text. Its figures are its place in the file, its quotations and its numbers."""
    place, _colon, rest = message.partition(": ")
    return {"place": place, "values": "; ".join(sorted(map("".join, _FIGURE.findall(rest))))}


def about_column(finding: Finding, table: str, column: str, rows: Iterable[Mapping[str, str]]) -> Finding:
    """The finding, to last until the column has none of the texts that these rows give it."""
    texts = dict.fromkeys(row[column] for row in rows if row.get(column))
    return replace(finding, field=f"{table}[0].{column}", typed="\n".join(texts)) if texts else finding


def standing_findings(study: Study) -> Iterator[Finding]:
    columns: dict[tuple[str, str], _Rows] = {}
    for finding in (finding for attachment in study.attachments for finding in attachment.findings):
        table, (number, column) = finding.input_name, place_in_table(finding.field)
        if not finding.typed:
            if not _is_corrected_bad_cell(study, finding):
                yield finding
        elif column and not number:
            imported = set(finding.typed.split("\n"))
            if any(row.get(column) in imported for row in study.rows(table)):
                yield replace(finding, field=table)
        elif not number:
            if study.text(finding.field) == finding.typed:
                yield finding
        else:
            if (table, column) not in columns:
                columns[table, column] = _rows_by_cell(study, table, column)
            rows = columns[table, column]
            if numbers := rows.get((finding.typed, _place_of(finding))) or rows.get((finding.typed, "")):
                yield replace(finding, field=f"{table}[{number if number in numbers else numbers[0]}].{column}")


def _rows_by_cell(study: Study, table: str, column: str) -> _Rows:
    rows: _Rows = defaultdict(list)
    for number, row in enumerate(study.rows(table), 1):
        rows[row.get(column, ""), row.get(ORIGIN + column, "")].append(number)
    return rows


def _place_of(finding: Finding) -> str:
    """A message about a file starts with the place, as a cell's origin gives it."""
    return finding.message.partition(": ")[0]


def _is_corrected_bad_cell(study: Study, finding: Finding) -> bool:
    """Version 0.1.0 stored such a warning at its table, so only its place ties it to a cell."""
    rows = study.rows(finding.field)
    if finding.code != "bad-cell" or not rows:
        return False
    return not any(finding.message.startswith(f"{text}: ") for row in rows for text in row.values())

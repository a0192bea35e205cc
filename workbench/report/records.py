"""What stands round a study's steps: its summary, inputs, findings and sources."""

from collections.abc import Iterator, Mapping, Sequence

from workbench.engine.findings import Level
from workbench.engine.folding import folded
from workbench.engine.formulas.entries import Origin
from workbench.engine.studies import evidence
from workbench.engine.studies.attachments import ORIGIN
from workbench.engine.studies.fields import ChoiceField, Field, FieldError, TableField
from workbench.engine.studies.inputs import Inputs
from workbench.engine.studies.study import TypedRow
from workbench.engine.worksheets.method import Method
from workbench.engine.worksheets.worksheet import Passage, Worksheet
from workbench.i18n import _
from workbench.report.layout import Strip, heading, kept, paragraph
from workbench.report.lettering import RED, SMALL, Style
from workbench.report.steps import MOST_ROWS, cut_notice
from workbench.report.tables import Row, table


def _listed(
    title: str, headers: Row, rows: Sequence[Row], size: float = 12, figures: Sequence[int] = ()
) -> list[Strip]:
    if not rows:
        return []
    return [*heading(title, size), *table(headers, rows[:MOST_ROWS], figures), *cut_notice(len(rows))]


def summary(worksheet: Worksheet) -> Iterator[Strip]:
    yield from heading(_("Summary"))
    if worksheet.headline is None:
        yield from paragraph(_("This study has no result."), Style(12, bold=True, colour=RED))
        yield from paragraph(_("Correct the errors under Findings. Do not use any figure of this study until then."))
        return
    yield from paragraph(f"{worksheet.headline.label}: {worksheet.headline_text}", Style(12, bold=True))
    if count := sum(finding.level is Level.WARNING for finding in worksheet.findings):
        yield from paragraph(_("Warnings: {count}. See Findings.").format(count=count))
    yield Strip(4)
    rows = [[entry.label, entry.number_text(), entry.unit.pretty] for entry in worksheet.results.values()]
    yield from table([_("Result"), _("Value"), _("Unit")], rows, [1])


def findings(worksheet: Worksheet) -> list[Strip]:
    listed = folded(worksheet.findings)
    serious = sorted(
        (finding for finding in listed if finding.level is not Level.NOTE),
        key=lambda finding: finding.level is not Level.ERROR,
    )
    rows = [[finding.level.label, finding.with_reason] for finding in serious]
    notes = [finding.with_reason for finding in listed if finding.level is Level.NOTE]
    strips = [*heading(_("Findings"))]
    strips += table([_("Level"), _("Finding")], rows) if rows else paragraph(_("There are no errors or warnings."))
    if notes:
        strips += heading(_("Assumptions"))
        strips += [strip for note in notes for strip in (*paragraph(f"• {note}"), Strip(2))]
    return strips


def _shown(field: Field, typed: str, read: Inputs | None) -> str:
    """As it was typed, so that a range, a sign or a mistake shows. A bare number gets the unit it was read in."""
    if isinstance(field, ChoiceField) and typed.strip():
        try:
            return field.label_of(field.read(typed.strip()))
        except FieldError:
            return typed
    entry = read.entries.get(field.name) if read else None
    if entry is not None and entry.unit.text and typed.strip():
        if typed.strip().replace(".", "").replace(",", "").isdecimal():
            return f"{typed} {entry.unit.pretty}"
        return typed.replace(f" {entry.unit.text}", f" {entry.unit.pretty}")
    return typed


def _single_inputs(worksheet: Worksheet, method: Method) -> Iterator[Row]:
    study, read = worksheet.study, worksheet.inputs
    for name, field in method.fields.items():
        entry = read.entries.get(name) if read else None
        if entry is not None and entry.origin is Origin.DEFAULT:  # A typed dash also leaves it to the default.
            shown = field.label_of(field.default) if isinstance(field, ChoiceField) else entry.text()
            yield _(field.label), shown, f"{_('Default')}: {entry.note}" if entry.note else _("Default")
        elif (typed := study.text(name)).strip():
            place = study.text(ORIGIN + name)
            origin = _("Imported from {place}.").format(place=place) if place else _("Entered")
            yield _(field.label), _shown(field, typed, read), origin


def _input_table(field: TableField, typed: Sequence[TypedRow], read: Mapping[int, Inputs]) -> list[Strip]:
    columns = [column for column in field.columns if any(row.get(column.name, "").strip() for row in typed)]
    rows = [
        [str(number), *(_shown(column, row.get(column.name, ""), read.get(number)) for column in columns)]
        for number, row in enumerate(typed, 1)
        if any(row.get(column.name, "").strip() for column in columns)
    ]
    return _listed(_(field.label), [_("Row"), *(_(column.label) for column in columns)], rows, 9.5)


def inputs(worksheet: Worksheet, method: Method) -> list[Strip]:
    study, singles = worksheet.study, list(_single_inputs(worksheet, method))
    strips = list(table([_("Input"), _("Value"), _("Origin")], singles)) if singles else []
    for name, field in method.fields.items():
        if isinstance(field, TableField):
            read = worksheet.inputs.tables.get(name, []) if worksheet.inputs else []
            strips += _input_table(field, study.rows(name), {row.number: row for row in read})
    files = [[method.label_of(each.input), each.name, each.sha256] for each in study.attachments]
    files += [
        [f"{_('Safety data sheet')}: {each.material}", each.described, each.sha256]
        for each in study.sheets
        if each.is_confirmed
    ]
    strips += _listed(_("Imported files"), [_("Input"), _("File"), "SHA-256"], files, 9.5)
    notes = [[method.label_of(note.field), note.text] for note in evidence.notes(study)]
    strips += _listed(_("Where the inputs come from"), [_("Input"), _("Note")], notes, 9.5)
    return [*heading(_("Inputs")), *strips] if strips else []


def sources(worksheet: Worksheet) -> list[Strip]:
    entries = worksheet.reachable.values()
    rows = [
        [entry.label, entry.text(), ". ".join(filter(None, [str(entry.source or ""), entry.note]))]
        for entry in sorted(entries, key=lambda entry: entry.name)
        if entry.origin is Origin.REFERENCE
    ]
    strips = list(table([_("Reference figure"), _("Value"), _("Source")], rows[:MOST_ROWS])) if rows else []
    strips += cut_notice(len(rows))
    passages = [item for section in worksheet.sections for item in section.items if isinstance(item, Passage)]
    cited = [*(entry.source for entry in entries), *(passage.source for passage in passages)]
    for document in sorted({source.document for source in cited if source}, key=lambda found: found.name):
        strips += [
            *kept(paragraph(document.name)),
            *paragraph(f"{document.reference} {document.caveat}".strip(), SMALL),
        ]
        strips.append(Strip(4))
    return [*heading(_("Sources")), *strips] if strips else []

"""The page "What changed?", which every method has."""

from collections.abc import Sequence
from dataclasses import dataclass

from workbench.engine.analyses.changes import changes
from workbench.engine.analyses.comparison.attribution import Effect, Figures, effects, figures
from workbench.engine.formulas.entries import Entry, LinkedEntry, Origin
from workbench.engine.reference.sources import WORKBENCH
from workbench.engine.studies.fields import TableField, TextField
from workbench.engine.studies.inputs import Inputs
from workbench.engine.worksheets.method import Page
from workbench.engine.worksheets.sheet import Sheet
from workbench.engine.worksheets.worksheet import Chart, Plot, Worksheet
from workbench.i18n import N_, _
from workbench.words import Mention

COMPARE = "compare"
_RESULTS_IN_TABLE, _INPUTS_LISTED = 3, 200


@dataclass(frozen=True)
class Comparison:
    others: list[Worksheet]
    results: dict[str, Entry]
    """The numeric results that differ, the most telling first. Each entry is from any study that has it."""
    effects: list[Effect]
    """What leads from the first of the others to this study."""


def _other(sheet: Sheet, row: Inputs) -> Worksheet | None:
    own, title = sheet.worksheet.study, row.text("study")
    studies = [study for study in own.linked if (study.title.strip(), study.method) == (title, own.method)]
    if len(studies) != 1 or title in sheet.worksheet.linked:
        row.warn(
            "link",
            "study",
            _("the project has no other single study of this method titled “{title}”.").format(title=Mention(title)),
        )
        return None
    if (other := sheet.worksheet_of(studies[0])).errors:
        row.warn(
            "link",
            "study",
            _("“{title}” has no result. {error}").format(
                title=Mention(title), error=Mention(other.errors[0].without_subject)
            ),
        )
        return None
    sheet.worksheet.linked[other.study.title] = other
    return other


def what_changed(sheet: Sheet) -> None:
    if not sheet.inputs.has(COMPARE):
        return
    sheet.stop_on_errors()
    own = sheet.worksheet
    if not (others := [other for row in sheet.inputs.rows(COMPARE) if (other := _other(sheet, row))]):
        return
    assert own.method
    results = _differing(own, others)
    found = effects(own.method, others[0], own, own.study.on_its_own(), sheet.worksheet_of) if results else []
    sheet.remember(Comparison(others, results, found))
    if results:
        _results(sheet, others, results)
        views = tuple((name, entry.label) for name, entry in results.items())
        sheet.add(Plot("common.results", views, printed=2))
        sheet.add(Plot("common.effects", views, printed=2))
        _effects(sheet, others[0], dict(list(results.items())[:_RESULTS_IN_TABLE]), found)
    else:
        sheet.say(_("No difference"), _("Every result is the same."))
    _inputs(sheet, others)


def _differing(own: Worksheet, others: Sequence[Worksheet]) -> dict[str, Entry]:
    tables: list[Figures] = [figures(each) for each in (own, *others)]
    entries = {
        name: each.results[name]
        for each, table in reversed(list(zip((own, *others), tables, strict=True)))
        for name in table
    }
    spans = {name: [table.get(name, 0.0) for table in tables] for name in entries}
    moved = {
        name: max(values) - min(values)
        for name, values in spans.items()
        if max(values) - min(values) > 1e-12 * max(map(abs, values))
    }
    assert own.method
    ranks = {name: own.method.rank_of_result(name) or (0, 0, 0) for name in moved}
    # Results that are numbered, such as substances, come by how far they moved.
    return {name: entries[name] for name in sorted(moved, key=lambda name: (ranks[name][0], -moved[name]))}


def _linked(other: Worksheet, name: str, place: str) -> LinkedEntry:
    result = other.results[name]
    return LinkedEntry(f"compare.{place}.{name}", f"{other.study.title}: {result.label}", other.study.title, result)


def _results(sheet: Sheet, others: Sequence[Worksheet], results: dict[str, Entry]) -> None:
    own, table = sheet.worksheet.results, sheet.table("compare.results", _("Results that differ"))
    table.cells("result", _("Result"), [entry.label for entry in results.values()])
    columns = []
    for number, other in enumerate(others):
        cells = [_linked(other, name, str(number)) if name in other.results else None for name in results]
        columns.append(table.each(f"other{number}", other.study.title, "X_before", cells, None))
    table.each("own", _("This study"), "X", [own.get(name) for name in results], None)
    shares = []
    for row, name in enumerate(results):
        before = columns[0].cell(row)
        has_share = name in own and isinstance(before, Entry) and before.value and not before.unit.offset
        shares.append((own[name] - before) / before if has_share and isinstance(before, Entry) else None)
    table.each("change", _("Change from “{title}”").format(title=others[0].study.title), "Δ", shares, "%")


def _effects(sheet: Sheet, other: Worksheet, results: dict[str, Entry], found: list[Effect]) -> None:
    found = [effect for effect in found if any(map(effect.on, results))]
    if not found:
        return
    note = _(
        "The changes are made one after the other, in this order, so they add up to the difference. "
        "Where they interact, another order would share it out differently."
    )
    table = sheet.table("compare.effects", _("What explains the change from “{title}”").format(title=other.study.title))
    labels = table.cells("change", _("What changes"), [effect.label for effect in found])
    for number, (name, result) in enumerate(results.items()):
        basis: tuple[Entry, ...] = (sheet.worksheet.results[name],) if name in sheet.worksheet.results else ()
        basis += (_linked(other, name, "basis"),) if name in other.results else ()
        cells = [
            Entry(
                f"compare.effect.{number}.{row}",
                f"{effect.label} → {result.label}",
                "Δ",
                effect.on(name),
                result.unit,
                Origin.COMPUTED,
                basis=basis,
                source=WORKBENCH.cited(),
                note=note,
            )
            for row, effect in enumerate(found)
        ]
        column = table.cells(str(number), result.label, cells)
        if number == 0:
            sheet.add(Chart(_("What explains the difference"), "bar", labels, (column,)))
    sheet.say(_("How it is shared out"), note)


def _inputs(sheet: Sheet, others: Sequence[Worksheet]) -> None:
    own, method = sheet.worksheet.study.on_its_own(), sheet.worksheet.method
    assert method
    found = [{change.field: change for change in changes(method, other.study, own) if change.field} for other in others]
    if not (every := {field: change for each in found for field, change in each.items()}):
        return
    fields = list(every)[:_INPUTS_LISTED]
    table = sheet.table("compare.inputs", _("Inputs that differ"), working=True)
    table.cells("input", _("Input"), [every[field].label for field in fields])
    for number, (other, each) in enumerate(zip(others, found, strict=True)):
        table.cells(str(number), other.study.title, [each[field].before if field in each else "=" for field in fields])
    table.cells("own", _("This study"), [every[field].after for field in fields])
    if len(every) > len(fields):
        sheet.say(_("Inputs that differ"), _("… and {count} more.").format(count=len(every) - len(fields)))


PAGE = Page(
    id="comparison",
    title=N_("What changed?"),
    help=N_(
        "Other studies of this method beside this one. The difference from the first is explained, change by change."
    ),
    switched_on_by=COMPARE,
    fields=(
        TableField(
            name=COMPARE,
            label=N_("Compare with"),
            help=N_("Clear the table to do without this page."),
            columns=(TextField(name="study", label=N_("Study"), required=True, descriptive=True),),
        ),
    ),
    calculate=what_changed,
)

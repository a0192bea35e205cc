"""How a sheet differs from the contents and the density that its material has."""

from collections.abc import Iterator, Sequence

from workbench.engine.methods.prtr.sheets.confirming import as_contents, contents_of, material_row, sheet_in_use
from workbench.engine.quantities.amounts import AmountError, parse_amount
from workbench.engine.quantities.cas import cas_number
from workbench.engine.quantities.dates import shown_date
from workbench.engine.reference.names import name_key
from workbench.engine.studies.kept_sheets import KeptSheet
from workbench.engine.studies.study import Study, TypedRow
from workbench.i18n import _


def changes_by(study: Study, sheet: KeptSheet, material: str) -> list[str]:
    """A line on what it replaces, and one for each difference. Empty if it replaces nothing."""
    old, earlier = contents_of(study, material), sheet_in_use(study, material)
    lines = list(_row_changes(old, as_contents(sheet, material))) if old or earlier else []
    density = (material_row(study, material) or {}).get("density", "")
    if density and sheet.density and not _is_same(density, sheet.density):
        lines.append(_altered(_("Density"), density, sheet.density))
    if earlier:
        return [*_replacing(earlier, sheet), *(lines or [_("Its contents and density are the same.")])]
    return [_("Confirming replaces what was entered for this material."), *lines] if lines else []


def changes_since(study: Study, sheet: KeptSheet, material: str) -> list[str]:
    """How the study now differs from a sheet that was confirmed. Empty if it does not."""
    lines = list(_row_changes(as_contents(sheet, material), contents_of(study, material)))
    density = (material_row(study, material) or {}).get("density", "")
    if sheet.density and not _is_same(density, sheet.density):
        lines.append(_altered(_("Density"), sheet.density, density))
    return [_("Changed since it was confirmed. The report uses the changed figures."), *lines] if lines else []


def _replacing(earlier: KeptSheet, sheet: KeptSheet) -> Iterator[str]:
    yield _("Confirming replaces {sheet}. Other years keep their own sheets.").format(sheet=earlier.described)
    if earlier.revised and sheet.revised and sheet.revised < earlier.revised:
        yield _("This one is older: it was revised {date}.").format(date=shown_date(sheet.revised))


def _is_same(one: str, other: str) -> bool:
    try:
        return parse_amount(one) == parse_amount(other)
    except AmountError:
        return one == other


def _name(row: TypedRow) -> str:
    return row.get("substance") or row.get("cas", "")


def _altered(name: str, before: str, after: str) -> str:
    return _("{name}: from {before} to {after}").format(name=name, before=before or "–", after=after or "–")


def _partner(row: TypedRow, others: Sequence[TypedRow]) -> TypedRow | None:
    """The row of the same CAS number, or else of the same name."""
    cas, name = cas_number(row.get("cas", "")), name_key(_name(row))
    numbered = (each for each in others if cas and cas == cas_number(each.get("cas") or _name(each)))
    named = (each for each in others if name and name == name_key(_name(each)))
    return next(numbered, None) or next(named, None)


def _row_changes(old: Sequence[TypedRow], new: Sequence[TypedRow]) -> Iterator[str]:
    left = list(old)
    for row in new:
        if (before := _partner(row, left)) is None:
            yield _("Added: {name} {content}").format(name=_name(row), content=row.get("content", ""))
            continue
        left.remove(before)
        if not _is_same(before.get("content", ""), row.get("content", "")):
            yield _altered(_name(row), before.get("content", ""), row.get("content", ""))
        for column in ("cas", "formula", "soluble"):
            if before.get(column) and before[column] != row.get(column):
                yield _altered(_name(row), before[column], row.get(column, ""))
    for row in left:
        yield _("Removed: {name} {content}").format(name=_name(row), content=row.get("content", ""))

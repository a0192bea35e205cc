"""The substances in each material: amount used × content (section 2.2 of the manual)."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import chain
from typing import NamedTuple

from workbench.engine.findings import Unavailable
from workbench.engine.formulas.formula import Expr
from workbench.engine.methods.prtr import metals
from workbench.engine.methods.prtr.identity import COPPER, identified
from workbench.engine.methods.prtr.materials import material_key, named_material
from workbench.engine.methods.prtr.own_substances import define_own_substances
from workbench.engine.methods.prtr.quantities import central, highest, mass_of
from workbench.engine.methods.prtr.records import AmountsUsed, AmountUsed, Content, Material, Materials, by_substance
from workbench.engine.methods.prtr.row_work import RowWork
from workbench.engine.reference.substances import MANUAL, Match, Register, Substance
from workbench.engine.studies.inputs import Inputs
from workbench.engine.studies.laboratory import cell_text
from workbench.engine.worksheets.metal_shares import compound_formula
from workbench.engine.worksheets.sheet import Cells, Sheet
from workbench.i18n import _
from workbench.words import Mention, filled, join_words

_ROUNDING = 1e-9


def doubt_compound(match: Match, row: Inputs, column: str) -> None:
    """Warns of a compound in a row that has no formula column, and so cannot count only its metal."""
    if compound_formula(match) and row.has(column):
        row.warn(
            "whole-compound", column, _("it is counted as typed. Check that it is the metal's, not the compound's.")
        )


class _RowRead(NamedTuple):
    row: Inputs
    material: AmountUsed
    match: Match
    contents: list[Content]


def substances_in_materials(sheet: Sheet) -> None:
    amounts, register = sheet.recall(AmountsUsed).by_key, Register(sheet.library)
    define_own_substances(register, sheet.inputs)
    work = partial(_read_row, sheet, register, metals.KnownFormulas(sheet, register), amounts)
    read_rows = RowWork(sheet, register, amounts, work).through("contents")
    rows = sheet.inputs.rows("contents")
    gather = partial(_gathered, sheet, register, amounts, rows, read_rows)
    materials, contents = sheet.reused_at("materials", (list(amounts.items()), rows, read_rows), gather)
    sheet.remember(Materials(register, materials, contents))
    count = sum(map(len, contents.values()))
    sheet.long_table("contained", _("In the materials used"), count, partial(_columns, contents))


def _gathered(
    sheet: Sheet,
    register: Register,
    amounts: Mapping[str, AmountUsed | None],
    rows: list[Inputs],
    read_rows: list[_RowRead | None],
) -> tuple[dict[str, Material | None], dict[Substance, list[Content]]]:
    """Each material with its contents, and each substance's contents."""
    rows_of: dict[AmountUsed, list[_RowRead]] = defaultdict(list)
    faulty: set[str] = set()
    for row, read in zip(rows, read_rows, strict=True):
        if read:
            rows_of[read.material].append(read)
        else:
            faulty.add(material_key(cell_text(row.typed, "material")))
    materials: dict[str, Material | None] = dict.fromkeys(amounts)
    every: list[Content] = []
    for key, used in amounts.items():
        if used:
            given = used, rows_of[used], key not in faulty
            materials[key] = sheet.reused_at(("material", key), given, partial(_checked_material, register, *given))
            for read in rows_of[used]:
                every += read.contents
    return materials, by_substance(every)


def _columns(grouped: Mapping[Substance, Sequence[Content]]) -> Iterator[Cells]:
    contents = list(chain.from_iterable(grouped.values()))
    yield Cells("substance", _("Substance"), [content.substance.title for content in contents])
    yield Cells("material", _("Material"), [content.material.name for content in contents])
    yield Cells("content", _("Content counted"), [content.content for content in contents], "W")
    yield Cells("amount", _("Amount"), [content.amount for content in contents], "A")


def _checked_material(register: Register, used: AmountUsed, rows: list[_RowRead], is_whole: bool) -> Material:
    matches = {read.row: read.match for read in rows}
    contents: dict[Substance, list[Content]] = {}
    for read in rows:
        for content in read.contents:
            contents.setdefault(content.substance, []).append(content)
    material = Material(used.inputs, used.name, used.used, contents, is_whole)
    try:
        _check_make_up(material, matches)
    except Unavailable:
        return replace(material, is_whole=False)
    with suppress(Unavailable):
        _doubt_other_groups(register, material, list(matches))
        _doubt_middles(material)
    return material


def _read_row(
    sheet: Sheet,
    register: Register,
    formulas: metals.KnownFormulas,
    amounts: Mapping[str, AmountUsed | None],
    row: Inputs,
) -> _RowRead:
    if (material := named_material(amounts, row)) is None:
        raise row.missing("material")
    match = identified(register, row)
    typed, source = central(row, "content"), MANUAL.section("2.2")
    unit = "%" if typed.fits("%") else "g/L"
    at_top = highest(row, "content").to(unit).value / typed.to(unit).value if typed.value else 1.0
    known = _formula_of_library(register, formulas, row, match)
    why = f"{match.own} {formulas.why(match)}".strip() if known else match.own
    contents = []
    for substance in match.substances:
        counted: Expr = typed
        if substance.element and row.has("formula"):
            counted = typed * formulas.typed_share(row, substance.element)
        elif substance.element and known:
            counted = typed * formulas.share(known, substance.element)
        name, label = f"{row.place}.{substance.number}", _("{substance} in {material}")
        label = filled(label, substance=substance.name, material=material.name)
        of_content = filled(_("{label}: content"), label=label)
        content = sheet.cell(f"{name}.content", of_content, "W", counted, unit, source, why)
        if (given := row["content"]).place:
            content.place, content.note = given.place, f"{given.note} {why}".strip()
        amount = sheet.cell(
            f"{name}.amount", label, "A", mass_of(material.used, content, material.inputs), "kg", source
        )
        contents.append(Content(row, material, substance, content, amount, amount.value * at_top))
    return _RowRead(row, material, match, contents)


def _formula_of_library(register: Register, formulas: metals.KnownFormulas, row: Inputs, match: Match) -> str:
    """The known formula that the row counts by, if it has none of its own. Findings say how its metal is counted."""
    if row.has("formula"):
        atoms, _mass = metals.composition(row)
        if match.elements:
            row.note("metal", "formula", _("only the compound's metal is counted."))
        elif not atoms.keys() & register.of_element.keys():
            row.note("not-used", "formula", _("not used, because the substance is not counted as a metal."))
    elif match.compound and (formula := compound_formula(match)):
        if formulas.of(match):
            row.note("metal", "formula", formulas.why(match))
            return formula
        message = _("the whole compound is counted, as typed. Enter {formula} here to count only its metal.")
        why = _("The name alone can mean a hydrate or another form: its CAS number would settle that.")
        told = join_words(" ", (message.format(formula=formula), Mention(why) if match.is_loose else ""))
        row.warn("whole-compound", "formula", told if register.uses_known_formulas else told.parts[0], fix=formula)
    return ""


def _check_make_up(material: Material, rows: dict[Inputs, Match]) -> None:
    if not rows and material.is_whole:
        message = _("“{name}” has no contents, so nothing in it is counted.").format(name=Mention(material.name))
        material.inputs.warn("no-contents", "name", message)
    least, seen = 0.0, set()
    compounds: dict[tuple[str, float], tuple[Substance, ...]] = {}
    for row, match in rows.items():
        same = match.substances, match.member, row.text("formula")
        if same in seen:
            row.warn("duplicate", "substance", _("this material lists it twice, and both rows are counted."))
        seen.add(same)
        content: Expr = row["content"]
        if row.sign("content") == "<" or not (content.fits("%") or material.inputs.has("density")):
            continue
        share = _by_mass(content, material)
        if row.has("formula"):
            group = compounds.setdefault((row.text("formula"), round(share, 9)), match.substances)
            if group != match.substances:
                continue  # One compound, entered once for each of its metals.
        least += share
        if least > 1 + _ROUNDING:
            message = _("the contents of “{name}” add up to more than 100 %.").format(name=material.name)
            raise row.refuse("over-100", "content", message)


def _by_mass(content: Expr, material: Material) -> float:
    return float((content if content.fits("%") else content / material.inputs["density"]).to("").value)


def _doubt_other_groups(register: Register, material: Material, rows: list[Inputs]) -> None:
    for row in (row for row in rows if row.has("formula")):
        for element in metals.composition(row)[0]:
            if (group := register.of_element.get(element)) is None or (element == COPPER and row.has("soluble")):
                continue
            if not any(each.inputs.text("formula") == row.text("formula") for each in material.contents.get(group, ())):
                message = _(
                    "it holds {element}, and is not counted under “{group}”. Add a row for that if it belongs there."
                )
                row.warn("other-group", "formula", message.format(element=element, group=group.name))


def _doubt_middles(material: Material) -> None:
    """Warns of ranges whose lower ends fit into 100 %, but whose middles do not."""
    listed = [each for substance, contents in material.contents.items() if substance.row for each in contents]
    listed = [each for each in listed if each.content.fits("%") or material.inputs.has("density")]
    ranged = [each for each in listed if each.top > each.amount.value]
    if ranged and sum(_by_mass(each.content, material) for each in listed) > 1 + _ROUNDING:
        message = _("the listed substances counted in “{name}” add up to more than 100 %. Narrow the ranges.")
        ranged[-1].inputs.warn("over-100", "content", message.format(name=Mention(material.name)))

"""Worksheet 8-1: the opacity, its parts, and the same figure integrated band by band."""

from workbench.engine.formulas.entries import Cell, Column, Entry, row_label
from workbench.engine.formulas.functions import absolute, log10, total
from workbench.engine.methods.opacity import mie
from workbench.engine.methods.opacity.distribution import Bands, optional_bands
from workbench.engine.methods.opacity.modes import COARSE, FINE, Mode
from workbench.engine.methods.opacity.references import EPRI, MIE, THESIS, constant
from workbench.engine.methods.opacity.scattering import opacity_of, optical_density
from workbench.engine.reference.sources import WORKBENCH
from workbench.engine.worksheets.sheet import Sheet, TableWriter
from workbench.engine.worksheets.worksheet import Chart, Plot, Table
from workbench.i18n import N_, _

COMPONENTS = {"no2": N_("NO₂"), "fine": N_("Fine particles"), "coarse": N_("Coarse particles")}


def contributions(sheet: Sheet) -> None:
    sheet.stop_on_errors()
    source, parts = EPRI.worksheet("8-1"), [sheet[f"od.{name}"] for name in COMPONENTS]
    whole = sheet.step("od.total", _("Total optical density"), "OD", parts[0] + parts[1] + parts[2], source=source)
    opacity = sheet.step("opacity", _("In-stack opacity"), "O", opacity_of(whole), "%", source)
    workings = Table("check", _("Cross-check, band by band"))
    if bands := optional_bands(sheet):
        _cross_check(sheet, TableWriter(sheet, workings), bands, opacity)

    limit = sheet.inputs["limit"]
    opacity.limits = [limit.to("%").value]
    sheet.step(
        "limit.od", _("Optical density at the limit"), "OD_limit", -log10(1 - limit), source=THESIS.section("2.2.1")
    )
    if sheet.step("limit.exceeded", _("Above the limit"), "", opacity > limit).value:
        message = _("the opacity of {opacity} is above the limit of {limit}.")
        sheet.inputs.warn("over-limit", "limit", message.format(opacity=opacity.text(3), limit=limit.text()))
    sheet.add(Plot("contributions"))

    table = sheet.table("parts", _("Contributions"))
    names = table.cells("name", _("Component"), [_(label) for label in COMPONENTS.values()])
    densities = table.each("od", _("Optical density"), "OD_part", parts, source=source)
    if sheet.branch(whole > 0, _("The gas is not perfectly clear."), _("The gas is perfectly clear.")):
        table.column("share", _("Share"), "s", densities / whole, "%", source)
    sheet.add(Chart(_("Contributions to the optical density"), "bar", names, (densities,)))
    if bands:
        sheet.add(workings)


def _cross_check(sheet: Sheet, table: TableWriter, bands: Bands, opacity: Entry) -> None:
    ours = WORKBENCH.cited()
    table.column("centre", _("Band centre"), "d_mid", bands.centre, "um")
    materials = {
        FINE: (sheet["fine.density"], sheet["fine.index"]),
        COARSE: (constant(sheet, "solid-density"), constant(sheet, "solid-index")),
    }
    fine, coarse = (
        optical_density(sheet["particulate"] * mass, sheet["diameter"], k, materials[mode][0])
        for mode in materials
        for mass, k in [_band_columns(sheet, table, bands, mode, *materials[mode])]
    )
    densities = table.column("od", _("Optical density"), "OD_band", fine + coarse, "", ours)
    note = _("The measured bands are integrated directly, with no lognormal fit and no chart readings of size or K.")
    banded = opacity_of(sheet["od.no2"] + total(densities))
    check = sheet.step("opacity.bands", _("Cross-check, band by band"), "O_bands", banded, "%", ours, note)
    tolerance = constant(sheet, "cross-check-tolerance")
    agrees = absolute(opacity - check) <= tolerance * check
    if not sheet.step("opacity.agrees", _("The two agree"), "", agrees, source=ours).value:
        message = _(
            "the two modes give {opacity}, but the bands themselves give {check}. "
            "They differ by more than {tolerance}: check the split, the fits and any readings."
        )
        texts = {"opacity": opacity.text(3), "check": check.text(3), "tolerance": tolerance.text()}
        sheet.inputs.warn("cross-check", "stages", message.format(**texts))


def _band_columns(
    sheet: Sheet, table: TableWriter, bands: Bands, mode: Mode, density: Entry, index: Entry
) -> tuple[Column, Column]:
    mass = table.column(f"{mode.name}_mass", mode.label(_("mass")), f"ΔM_{mode.name}", mode.in_bands(sheet, bands), "%")
    label, symbol = mode.label("K"), f"K_{mode.name}"
    cells: list[Cell] = [
        sheet.computed(
            f"check.{mode.name}_k[{row + 1}]",
            row_label(label, row + 1),
            symbol,
            mie.band_k,
            (bands.lower[row], bands.upper[row], density, index, constant(sheet, "wavelength")),
            "cm3/m2",
            MIE.cited(),
            _("K = 1 / (mean of 1.5 Q_ext / d), with the band's mass spread evenly in ln d."),
        )
        for row in range(len(mass))
    ]
    return mass, table.cells(f"{mode.name}_k", label, cells, symbol)

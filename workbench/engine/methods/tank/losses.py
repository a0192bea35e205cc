"""The year's losses by the chosen edition, with the other's beside them."""

from dataclasses import dataclass

from workbench.engine.methods.tank.fixed_roof import fixed_roof_losses
from workbench.engine.methods.tank.floating_roof import floating_roof_losses
from workbench.engine.methods.tank.references import EDITIONS, ap42
from workbench.engine.methods.tank.temperatures import find_temperatures, is_insulated
from workbench.engine.methods.tank.turnovers import check_turnovers
from workbench.engine.methods.tank.vapour import Vapour, find_vapour
from workbench.engine.methods.tank.working import PeriodLosses, TankSteps, in_the_year
from workbench.engine.worksheets.sheet import Sheet
from workbench.engine.worksheets.worksheet import Plot
from workbench.i18n import _


@dataclass(frozen=True)
class EditionLosses:
    """What one edition gives."""

    steps: TankSteps
    vapour: Vapour
    losses: PeriodLosses


@dataclass(frozen=True)
class Losses:
    chosen: EditionLosses
    other: EditionLosses | None
    """None if the liquid boils by that edition."""


def _losses_by(sheet: Sheet, edition: str) -> EditionLosses | None:
    steps = TankSteps(sheet, edition)
    temperatures = find_temperatures(steps)
    if (vapour := find_vapour(steps, temperatures)) is None:
        sheet.inputs.warn("boiling", "edition", _("by the edition of {year}, the liquid boils.").format(year=edition))
        return None
    if temperatures.vapour_space:
        return EditionLosses(steps, vapour, fixed_roof_losses(steps, vapour, temperatures.vapour_space))
    return EditionLosses(steps, vapour, floating_roof_losses(steps, vapour))


def find_losses(sheet: Sheet) -> None:
    sheet.stop_on_errors()
    check_turnovers(sheet)
    edition, items = sheet.inputs.text("edition"), sheet.worksheet.sections[-1].items
    other_edition = next(each for each in EDITIONS if each != edition)
    chosen, other = _losses_by(sheet, edition), _losses_by(sheet, other_edition)
    assert chosen
    sheet.remember(Losses(chosen, other))
    steps = len(items)
    standing = sheet.step(
        "loss.standing",
        _("Standing loss in the year"),
        "L_S",
        in_the_year(chosen.losses.standing),
        "kg",
        ap42(edition),
    )
    working = sheet.step(
        "loss.working", _("Working loss in the year"), "L_W", in_the_year(chosen.losses.working), "kg", ap42(edition)
    )
    whole = sheet.step("loss.total", _("Total loss in the year"), "L_T", standing + working, "kg", ap42(edition))
    sheet.step("loss.pounds", _("The same in pounds"), "L_T", whole, "lb")
    if other:
        label = _("Total by the edition of {year}").format(year=other_edition)
        both = in_the_year(other.losses.standing) + in_the_year(other.losses.working)
        sheet.step("loss.other_edition", label, "L_T", both, "kg", ap42(other_edition))
    sheet.add(Plot("causes"))
    if chosen.steps.weather.is_monthly:
        sheet.add(Plot("months"))
    _say_what_was_checked(sheet, chosen.steps, chosen.vapour)
    items[:] = items[steps:] + items[:steps]  # The results lead, and their working follows.


def _say_what_was_checked(sheet: Sheet, chosen: TankSteps, vapour: Vapour) -> None:
    checked = _(
        "The 2006 equations reproduce four printouts of TANKS 4.09 for dome roofs within 0.1 %, and AP-42's examples "
        "of a cone roof and of an external and an internal floating roof within 3 %. No published output was at hand "
        "for the 2020 edition, horizontal, heated or insulated tanks, domed floating roofs, bolted decks, crude or "
        "single months. Those were tested only against a second calculation of the same equations."
    )
    sheet.say(_("What was checked"), checked, _("Roof landings, cleaning and flashing are not included."))
    kind = chosen.tank.kind
    is_welded = kind == "internal-floating" and sheet.inputs.text("deck_seams") == "welded"
    is_plain = (kind in ("vertical", "external-floating") or is_welded) and not is_insulated(chosen)
    if chosen.edition == "2020" or chosen.weather.is_monthly or vapour.stock.is_crude or not is_plain:
        sheet.inputs.note("unchecked", "edition", _("no published output was available to check this case against."))

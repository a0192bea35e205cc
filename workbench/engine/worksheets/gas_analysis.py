"""From a share of a gas by volume, such as ppm, to the mass in a normal cubic metre."""

import re

from workbench.engine.formulas.entries import Entry
from workbench.engine.formulas.formula import Expr
from workbench.engine.quantities.units import Unit
from workbench.engine.reference.pollutants import Pollutant
from workbench.engine.studies import gas
from workbench.engine.worksheets.sheet import Sheet
from workbench.i18n import _

MOLAR_MASSES, MOLAR_VOLUMES = "gases/molar-masses", "gases/molar-volumes"
_SHARE_OF_A_GAS = re.compile(r"pp[mb]|%\s*(?:vol|v/v|dry)|m[lL]\s*/|ส่วนในล้านส่วน|พีพีเอ็ม|百萬分之一", re.IGNORECASE)


def is_share_of_gas(unit: Unit) -> bool:
    """Whether it is by volume when a gas is analysed. `mg/kg` has the same dimension, and is not."""
    return bool(_SHARE_OF_A_GAS.search(unit.text)) and all(base == "[dry_basis]" for base, _power in unit.dimension)


def is_gas(amount: Expr) -> bool:
    return any(amount.fits(unit) for unit in ("Nm3", "Nm3/h", "Am3", "Am3/h"))


def molar_mass(sheet: Sheet, pollutant: Pollutant) -> Entry | None:
    """The library's, which counts SOx as SO₂ and NOx as NO₂. None if it has none."""
    if (row := sheet.library.get(MOLAR_MASSES, pollutant.id)) is None:
        return None
    label = _("Molar mass of {formula}").format(formula=row["formula"])
    return sheet.reference(MOLAR_MASSES, row, "value", label, "M", row["unit"])


def mass_concentration(sheet: Sheet, share: Expr, molar_mass: Expr, gas_unit: Unit) -> Expr:
    """Share × molar mass / molar volume, at the normal temperature of `gas_unit`. The share is of the dry gas."""
    molar_volume = sheet.constant(MOLAR_VOLUMES, "at-25" if gas.is_normal_at_25(gas_unit) else "at-0")
    of_dry_gas = share if share.fits("") else share.in_("ppm dry").as_("ppm")
    return of_dry_gas * molar_mass / molar_volume

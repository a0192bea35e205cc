"""The standing and working losses of a floating-roof tank."""

from functools import reduce

import numpy as np

from workbench.engine.formulas.formula import Constant, Expr
from workbench.engine.formulas.functions import sqrt
from workbench.engine.methods.tank.contents import needed_density
from workbench.engine.methods.tank.references import CLINGAGE, FITTINGS, SEALS
from workbench.engine.methods.tank.vapour import contents_field
from workbench.engine.methods.tank.working import TankSteps
from workbench.engine.reference.library import Row
from workbench.engine.studies.inputs import Inputs
from workbench.i18n import _
from workbench.words import Mention

_CRUDE, _WIND_ON_DECK, _SEAM_LOSS, _COLUMN_FEET = 0.4, 0.7, 0.14, 1
_Factors = tuple[Expr, Expr | None, Expr | None]


def floating_roof_losses(working: TankSteps) -> None:
    """It leaves `standing`, its parts `rim`, `fittings` and `seams`, and `working` among the steps."""
    inputs, feet, wind = working.inputs, working.tank.diameter.in_("ft"), _wind(working)
    share = working.steps["pressure"] / working.weather.pressure
    function = working.step("function", _("Vapour pressure function"), "P*", share / (1 + sqrt(1 - share)) ** 2)
    seal = _library_factors(working, SEALS, working.sheet.library.row(SEALS, inputs.text("seal")), "R")
    deck = [
        row["count"] * _with_wind(_fitting(working, row), None if wind is None else _WIND_ON_DECK * wind)
        for row in inputs.rows("fittings")
    ]
    is_bolted = working.tank.kind == "internal-floating" and inputs.text("deck_seams") == "bolted"
    factors = {
        "rim": (_("Rim seal"), "R", _with_wind(seal, wind) * feet),
        "fittings": (_("Deck fittings"), "F", reduce(Expr.__add__, deck) if deck else Constant(0.0)),
        "seams": (
            _("Deck seams"),
            "D",
            _SEAM_LOSS * inputs["seam_length"].in_("ft/ft2") * feet**2 if is_bolted else Constant(0.0),
        ),
    }
    per_mole = function * working.steps["molar_mass"].in_("g/mol") * working.weather.days / 365
    per_mole = per_mole * _CRUDE if working.stock.is_crude else per_mole
    yearly = {
        name: working.step(f"{name}_factor", _("{part}, lb-mol a year").format(part=label), f"F_{letter}", factor)
        for name, (label, letter, factor) in factors.items()
    }
    working.start("losses", _("Losses"))
    parts: list[Expr] = [
        working.step(name, label, f"L_{letter}", (yearly[name] * per_mole).as_("lb"), "lb")
        for name, (label, letter, _f) in factors.items()
    ]
    working.step("standing", _("Standing loss"), "L_S", reduce(Expr.__add__, parts), "lb")
    working.step("working", _("Working loss"), "L_W", _clingage(working, feet).as_("lb"), "lb")
    if working.is_chosen:
        _check_validity(working, wind)


def _wind(working: TankSteps) -> Expr | None:
    """None under a fixed roof or a dome."""
    if working.tank.kind != "external-floating":
        return None
    if working.weather.wind is None:
        raise working.inputs.missing("weather", _("an external floating roof needs the wind in every row."))
    return working.weather.wind.in_("mph")


def _with_wind(factors: _Factors, wind: Expr | None) -> Expr:
    still, windy, exponent = factors
    return still if wind is None or windy is None or exponent is None else still + windy * wind**exponent


def _library_factors(working: TankSteps, table: str, row: Row, letter: str) -> _Factors:
    symbols = {"k_a": f"K_{letter}a", "k_b": f"K_{letter}b", "exponent": "n" if letter == "R" else "m"}
    still, windy, exponent = (
        working.sheet.reference(table, row, name, _(row["name"]), symbol, "") for name, symbol in symbols.items()
    )
    return (still, windy, exponent) if windy.value else (still, None, None)


def _fitting(working: TankSteps, row: Inputs) -> _Factors:
    if not row.has("fitting"):
        if not row.has("k_a"):
            raise row.missing("fitting", _("pick one, or enter its own factors."))
        if working.tank.kind != "external-floating":
            return row["k_a"], None, None
        if not row.has("k_b"):
            raise row.missing("k_b", _("a fitting in the open needs it. Enter 0 if the wind has no effect."))
        return (row["k_a"], row["k_b"], row["exponent"]) if row["k_b"].value else (row["k_a"], None, None)
    if any(map(row.has, ("k_a", "k_b", "exponent"))):
        raise row.refuse("two-figures", "fitting", _("give a library row or a figure of your own, not both."))
    return _library_factors(working, FITTINGS, working.sheet.library.row(FITTINGS, row.text("fitting")), "F")


def _clingage(working: TankSteps, feet: Expr) -> Expr:
    sheet, inputs = working.sheet, working.inputs
    row = sheet.library.row(CLINGAGE, inputs.text("shell_condition"))
    label = _("Clingage on {shell}, bbl for 1,000 ft²").format(shell=_(row["name"]))
    clingage = sheet.reference(CLINGAGE, row, "crude" if working.stock.is_crude else "other", label, "C_S", "")
    loss = (
        0.943
        * working.throughput.in_("bbl")
        * clingage
        * needed_density(sheet, working.contents.density).in_("lb/gal")
        / feet
    )
    return loss * (1 + inputs["columns"] * _COLUMN_FEET / feet) if working.tank.kind == "internal-floating" else loss


def _check_validity(working: TankSteps, wind: Expr | None) -> None:
    inputs, outside = working.inputs, _("the equations for floating roofs hold only {range}.")
    if not inputs.has("fittings"):
        inputs.warn("no-fittings", "fittings", _("none are entered, so their loss is left out. Every deck has some."))
    if working.tank.diameter.to("m").value <= 6:
        inputs.warn("validity", "diameter", outside.format(range=Mention(_("above 6 m"))))
    if wind is not None and np.max(wind.as_("mph").to("m/s").value) > 6.7:
        inputs.warn(
            "validity",
            "weather" if inputs.has("weather") else "site",
            outside.format(range=Mention(_("for wind up to 6.7 m/s"))),
        )
    if np.min(working.steps["pressure"].to("kPa").value) < 0.7:
        inputs.warn(
            "validity", contents_field(working), outside.format(range=Mention(_("for a vapour pressure from 0.7 kPa")))
        )

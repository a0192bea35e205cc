"""Typed quantities, made into the masses that a balance needs."""

from functools import lru_cache, reduce

from workbench.engine.formulas.formula import Constant, Expr
from workbench.engine.quantities import units
from workbench.engine.quantities.amounts import format_number
from workbench.engine.quantities.units import Unit
from workbench.engine.studies.inputs import Inputs
from workbench.i18n import _


def doubt_ratio(row: Inputs, name: str, *, by_volume: bool = False) -> None:
    """A ratio is counted as one of masses, whatever was meant, unless the caller can count it `by_volume`."""
    value = row[name]
    if not value.unit.text and value.value:
        message = _("a bare number is a fraction, so this is {share}. Write % after a percentage.")
        row.note("fraction", name, message.format(share=f"{format_number(100 * value.value)} %"))
    elif units.BY_VOLUME.search(value.unit.text) and not by_volume:
        row.warn("by-volume", name, _("it is by volume, and is counted as if by mass. Enter it by mass, or in g/L."))


def central(row: Inputs, name: str, *, by_volume: bool = False) -> Expr:
    """The figure that stands for a range, a non-detect or a “more than”."""
    value, top = row[name], row.upper(name)
    doubt_ratio(row, name, by_volume=by_volume)
    if top is not None:
        row.note("range", name, _("the middle of the range is taken."))
        return (value + top) / 2
    if row.sign(name) == "<":
        row.note("non-detect", name, _("half of the limit is taken."))
        return value / 2
    if row.sign(name) == ">":
        if not value.fits("%"):
            raise row.refuse("number", name, _("“more than” needs a percentage. Give a range."))
        row.note("range", name, _("the middle between this and 100 % is taken."))
        return (value + Constant(100, "%")) / 2
    return value


def highest(row: Inputs, name: str) -> Expr:
    top = row.upper(name)
    return Constant(100, "%") if row.sign(name) == ">" else row[name] if top is None else top


@lru_cache(maxsize=1024)
def gives_mass(*factors: Unit) -> bool:
    """Whether the product of these units is a mass."""
    return not any(factor.offset for factor in factors) and reduce(units.product, factors).fits(units.unit("kg"))


@lru_cache(maxsize=1024)
def needs_density(amount: Unit, per_amount: Unit) -> bool:
    """Whether one is by volume and the other by mass."""
    pairs = (("m3", ""), ("kg", "kg/m3"))
    return any(amount.fits(units.unit(one)) and per_amount.fits(units.unit(other)) for one, other in pairs)


def mass_of(amount: Expr, per_amount: Expr, holder: Inputs) -> Expr:
    """Amount × content, through the density in the row `holder` where one is a volume and the other is not."""
    if not needs_density(amount.unit, per_amount.unit):
        return amount * per_amount
    if not holder.has("density"):
        raise holder.missing("density", _("it is needed, to convert between volume and mass."))
    return (amount * holder["density"] if amount.fits("m3") else amount / holder["density"]) * per_amount

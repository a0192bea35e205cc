"""Quantities of goods, which are weighed, measured or counted in packs."""

from dataclasses import dataclass
from functools import lru_cache

from workbench.engine.quantities import units
from workbench.engine.quantities.units import Unit, UnitError
from workbench.engine.studies.fields import FieldError, QuantityField
from workbench.i18n import _

_NOT_FOR_GOODS = ("gr", "bbl")
"""In a ledger these are grams or a gross, and any barrel. So they are packs, whose size is asked for."""


@lru_cache(maxsize=4096)
def goods_unit(text: str) -> Unit:
    """A mass or a volume. Any other word is a pack, which has no dimension."""
    try:
        known = units.unit(units.without_per_year(text))
    except UnitError:
        return Unit(text, 1.0, frozenset())
    is_measure = known.fits(units.unit("kg")) or known.fits(units.unit("L"))
    return known if is_measure and text.casefold() not in _NOT_FOR_GOODS else Unit(text, 1.0, frozenset())


def is_pack(text: str) -> bool:
    return not goods_unit(text).dimension


@dataclass(frozen=True, kw_only=True)
class GoodsField(QuantityField):
    units: tuple[str, ...] = ("kg", "t", "L", "kL", "m3", "lb", "gal")
    plausible: tuple[str, ...] = (">= -5000000 t", ">= -5000000 kL", "<= 5000000 t", "<= 5000000 kL")

    def _unit(self, text: str, typed: str) -> Unit:
        if not typed:
            raise FieldError("unit", _("{text} has no unit.").format(text=text) + " " + self._advice())
        return goods_unit(typed)

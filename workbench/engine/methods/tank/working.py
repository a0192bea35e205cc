"""Where one edition's steps are written: as lines for the year, or as columns with a row for each period."""

from dataclasses import dataclass

from workbench.engine.formulas.entries import Column, Entry
from workbench.engine.formulas.formula import Expr
from workbench.engine.formulas.functions import total
from workbench.engine.methods.tank.contents import Contents
from workbench.engine.methods.tank.geometry import Tank
from workbench.engine.methods.tank.references import ap42
from workbench.engine.methods.tank.weather import MONTHS, Weather
from workbench.engine.worksheets.sheet import Sheet, TableWriter
from workbench.i18n import _


@dataclass(frozen=True)
class FloatingRoofLosses:
    """The three parts of a floating roof's standing loss."""

    rim: Entry
    fittings: Entry
    seams: Entry


@dataclass(frozen=True)
class PeriodLosses:
    """The losses in the year, or in each month."""

    standing: Entry
    working: Entry
    floating_roof: FloatingRoofLosses | None = None


class TankSteps:
    def __init__(self, sheet: Sheet, edition: str) -> None:
        self.sheet, self.inputs, self.edition = sheet, sheet.inputs, edition
        self.tank, self.weather, self.contents = sheet.recall(Tank), sheet.recall(Weather), sheet.recall(Contents)
        self.is_chosen = edition == sheet.inputs.text("edition")
        self.throughput = self.contents.monthly if self.weather.is_monthly else self.contents.yearly
        self._table: TableWriter | None = None

    def start(self, name: str, title: str) -> None:
        """Starts a new group of steps."""
        if self.weather.is_monthly or not self.is_chosen:
            self._table = self.sheet.table(f"{self.edition}.{name}", f"{title} ({self.edition})", working=True)
            self._table.cells("period", _("Period"), MONTHS if self.weather.is_monthly else [_("year")])

    def step(self, name: str, label: str, symbol: str, formula: Expr, unit: str = "") -> Entry:
        """Writes a step of the current group, and returns it."""
        if self._table:
            return self._table.column(name, label, symbol, formula, unit, ap42(self.edition))
        return self.sheet.step(f"{self.edition}.{name}", label, symbol, formula, unit, ap42(self.edition))


def in_the_year(step: Entry) -> Expr:
    return total(step) if isinstance(step, Column) else step

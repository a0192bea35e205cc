"""Where a minute's equations are written: as columns over some rows of the log, or for one minute."""

import numpy as np

from workbench.engine.formulas.cases import codes_of
from workbench.engine.formulas.entries import Column, Entry, Origin
from workbench.engine.formulas.formula import Constant, Expr
from workbench.engine.formulas.functions import all_of, is_number
from workbench.engine.methods.flare.fields import LOG_COLUMNS
from workbench.engine.methods.flare.records import CONSTANTS
from workbench.engine.quantities import units
from workbench.engine.reference.sources import Citation
from workbench.engine.studies.fields import QuantityField
from workbench.engine.studies.log import Log
from workbench.engine.worksheets.sheet import Sheet
from workbench.i18n import N_, _

DURATION = QuantityField(name="duration", label=N_("Time that the row stands for"), symbol="Δt", units=("min",))
READ = "minute.read."
"""Before the name of a reading."""


class MinuteSteps:
    """Its readings and steps are columns with their formulas, for a `Program` or a workbook's minute rows."""

    def __init__(self, sheet: Sheet, log: Log, rows: slice) -> None:
        self.sheet = sheet
        self.log = log
        self.rows = rows
        self.steps: dict[str, Entry] = {}
        self.readings: dict[str, Entry] = {}
        self.basis: dict[str, Entry] = {}

    def given(self, entry: Entry) -> Entry:
        """Something that is the same in every minute."""
        return self.basis.setdefault(entry.name, entry)

    def input(self, name: str) -> Entry:
        return self.given(self.sheet.inputs[name])

    def constant(self, key: str, table: str = CONSTANTS) -> Entry:
        return self.given(self.sheet.constant(table, key))

    def has(self, name: str) -> bool:
        return name in self.log.columns

    def reading(self, name: str) -> Expr:
        if name not in self.readings:
            is_duration = name == DURATION.name
            field, values = (DURATION, self.log.minutes) if is_duration else (LOG_COLUMNS[name], self.log.columns[name])
            unit = units.unit("min" if is_duration else self.log.units[name])
            label = _("Flame: 1 seen, 0 not seen") if name == "flame" else _(field.label)
            self.readings[name] = self._read(name, label, getattr(field, "symbol", name), values[self.rows], unit)
        return self.readings[name]

    def is_read(self, *names: str) -> Expr:
        """The readings are there, and possible."""
        conditions = []
        for name in names:
            reading, field = self.reading(name), LOG_COLUMNS[name]
            conditions.append(is_number(reading))
            for limit in field.valid_limits if isinstance(field, QuantityField) else ():
                if (bound := limit.number_in(reading.unit)) is not None:
                    conditions.append(limit.compare(reading, Constant(bound, reading.unit)))
        return all_of(*conditions)

    def step(
        self,
        name: str,
        label: str,
        symbol: str,
        formula: Expr,
        unit: str,
        source: Citation | None,
        where: Expr | None = None,
    ) -> Expr:
        """Outside `where` it is blank, and only a branch that is not taken may use it."""
        node = formula.to(unit)
        values = node.value if where is None or np.all(where.value) else np.where(where.value, node.value, np.nan)
        self.steps[name] = self._keep(
            Column(f"minute.{name}", label, symbol, values, node.unit, formula=node, where=where, source=source)
        )
        return self.steps[name]

    def _read(self, name: str, label: str, symbol: str, values: object, unit: units.Unit) -> Entry:
        column = Column(f"{READ}{name}", label, symbol, values, unit)
        column.origin = Origin.LOGGED
        return column

    def _keep(self, column: Column) -> Entry:
        return column


class MinuteWorking(MinuteSteps):
    """Its readings and steps are the lines of the worksheet, for one row of the log."""

    def __init__(self, sheet: Sheet, log: Log, row: int) -> None:
        super().__init__(sheet, log, slice(row, row + 1))

    def _read(self, name: str, label: str, symbol: str, values: object, unit: units.Unit) -> Entry:
        place = self.log.place("timestamp" if name == DURATION.name else name, self.rows.start)
        note = _("Imported from {place}.").format(place=place)
        return Entry(f"{READ}{name}", label, symbol, np.asarray(values).item(), unit, Origin.LOGGED, note=note)

    def _keep(self, column: Column) -> Entry:
        formula, value = column.formula, np.asarray(column.value).item()
        assert formula is not None
        if isinstance(formula.value, bool | np.bool_) and value == value:
            value = bool(value)
        value = next((code for code in codes_of(formula) if code == value), value)
        entry = Entry(
            column.name,
            column.label,
            column.symbol,
            value,
            column.unit,
            Origin.FORMULA,
            formula=formula,
            source=column.source,
        )
        entry.where = column.where
        return entry

"""The PRTR wizard's panels."""

from workbench.ui.panels.prtr.balance import BalancePanel
from workbench.ui.panels.prtr.panels import FuelPanel, ProcessPanel
from workbench.ui.panels.prtr.sheets.step import SheetsPanel

PANELS = {"sheets": SheetsPanel, "contents": FuelPanel, "processes": ProcessPanel, "balance": BalancePanel}

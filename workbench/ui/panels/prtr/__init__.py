"""The PRTR wizard's panels."""

from workbench.ui.panels.prtr.balance import BalancePanel
from workbench.ui.panels.prtr.fuels import FuelPanel
from workbench.ui.panels.prtr.plant import PlantPanel
from workbench.ui.panels.prtr.processes.step import ProcessPanel
from workbench.ui.panels.prtr.records.step import RecordsPanel
from workbench.ui.panels.prtr.sheets.step import SheetsPanel
from workbench.ui.panels.prtr.signing import SigningPanel

PANELS = {
    "facility": PlantPanel,
    "materials": RecordsPanel,
    "sheets": SheetsPanel,
    "contents": FuelPanel,
    "processes": ProcessPanel,
    "balance": BalancePanel,
    "form": SigningPanel,
}

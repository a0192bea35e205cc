"""What a report adds to the inventory: its own streams of each listed substance, reportable or not."""

from workbench.engine.methods.prtr.records import Estimates
from workbench.engine.worksheets.releases import MEDIA, Release
from workbench.engine.worksheets.worksheet import Worksheet


def list_releases(worksheet: Worksheet) -> list[Release]:
    return [
        Release(flow.substance.pollutant, destination, amount, flow.process, flow.formed)
        for flow in worksheet.recall(Estimates).flows
        if flow.substance.row and not flow.is_linked
        for destination, amount in flow.to.items()
        if destination in MEDIA
    ]

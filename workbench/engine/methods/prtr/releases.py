"""What a report adds to the inventory: its own streams of each listed substance, reportable or not."""

from workbench.engine.methods.prtr.records import Site
from workbench.engine.worksheets.releases import MEDIA, Release
from workbench.engine.worksheets.worksheet import Worksheet


def list_releases(worksheet: Worksheet) -> list[Release]:
    return [
        Release(flow.substance.pollutant, destination, amount, flow.process)
        for flow in worksheet.recall(Site).flows
        if flow.substance.row and not flow.inputs.has("study")
        for destination, amount in flow.to.items()
        if destination in MEDIA
    ]

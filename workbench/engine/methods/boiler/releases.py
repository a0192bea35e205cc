"""What the boilers give off: each one's dioxins."""

from workbench.engine.methods.boiler.emission import Releases
from workbench.engine.reference.pollutants import general_pollutant
from workbench.engine.worksheets.releases import Release
from workbench.engine.worksheets.worksheet import Worksheet


def list_releases(worksheet: Worksheet) -> list[Release]:
    dioxins = general_pollutant("dioxins")
    return [
        Release(dioxins, "air", each.emission, each.boiler.name, is_formed=True)
        for each in worksheet.recall(Releases).each
    ]


def could_release(pollutant: str, medium: str) -> bool:
    return (pollutant, medium) == ("dioxins", "air")

"""What a flare gives off: the methane that it did not destroy, and the same as CO₂ by the study's own GWP."""

from workbench.engine.reference.pollutants import general_pollutant
from workbench.engine.worksheets.releases import Release
from workbench.engine.worksheets.worksheet import Worksheet


def list_releases(worksheet: Worksheet) -> list[Release]:
    return [
        Release(general_pollutant("CH4"), "air", worksheet.entries["methane.unburnt"]),
        Release(general_pollutant("CO2e"), "air", worksheet.entries["emissions"]),
    ]


def could_release(pollutant: str, medium: str) -> bool:
    return medium == "air" and pollutant in ("CH4", "CO2e")


def unfinished(worksheet: Worksheet) -> tuple[str, ...]:
    """Both, while the log lacks minutes that no rule fills."""
    return () if worksheet.summary.is_complete else ("CH4", "CO2e")

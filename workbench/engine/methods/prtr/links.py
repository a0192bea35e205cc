"""The rows of linked studies, each made into one flow for each of its releases that is on the list."""

from collections import Counter
from collections.abc import Sequence

from workbench.engine.folding import first_few
from workbench.engine.formulas.entries import LinkedEntry
from workbench.engine.methods.prtr.materials import named_material
from workbench.engine.methods.prtr.records import Flow, Materials, ReportYear
from workbench.engine.methods.prtr.streams import flow_name
from workbench.engine.quantities.dates import shown_year
from workbench.engine.reference.pollutants import OF_BURNING, Pollutant
from workbench.engine.reference.substances import Substance
from workbench.engine.studies.inputs import Inputs
from workbench.engine.studies.study import Study
from workbench.engine.worksheets.linking import StudiesByTitle, named_study, take_results
from workbench.engine.worksheets.sheet import Sheet
from workbench.engine.worksheets.worksheet import Worksheet
from workbench.i18n import _
from workbench.words import Mention

LACKS_TOTAL = "link-incomplete"
_MOST_NAMED = 4


def link_flows(sheet: Sheet, materials: Materials, studies: StudiesByTitle, row: Inputs) -> list[Flow]:
    title, material = row.text("study"), named_material(materials.by_key, row)
    other = _linked_worksheet(sheet, studies, row)
    assert other.method
    listed = [(materials.register.listed_as(release.pollutant), release) for release in other.releases]
    releases_of = Counter(substance for substance, _release in listed)
    flows = []
    for number, (substance, release) in enumerate(listed, 1):
        if substance is None:
            continue
        name, process = flow_name(row, substance), title
        if releases_of[substance] > 1:
            name = f"{name}.part{number}"
            process = f"{title}: {release.process}" if release.process else title
        linked = LinkedEntry(f"{name}.linked", f"{title}: {release.amount.label}", title, release.amount)
        is_held = material is not None and substance in material.contents and substance.pollutant.id not in OF_BURNING
        technique = release.technique or other.method.release_technique
        flow = Flow(
            inputs=row,
            name=name,
            process=process,
            substance=substance,
            material=material if is_held else None,
            destination=release.medium,
            technique=technique,
            formed=release.is_formed and not is_held,  # What the fuel holds is handled already.
            is_analysed=technique == "measurement",
            is_linked=True,
            estimate=sheet.cell(f"{name}.estimate", f"{process}: {substance.name}", "E", linked, "kg"),
        )
        flows.append(flow)
    unfinished = (materials.register.listed_as(Pollutant(each, "")) for each in other.method.unfinished(other))
    if lacking := sorted(filter(None, unfinished), key=lambda each: (each.pollutant.id not in OF_BURNING, each.order)):
        ids = " ".join(each.pollutant.id for each in lacking)
        message = _(
            "“{title}” has no total of {names}, so this report lacks all or part of it. Complete that study, or "
            "accept this where no factor is published."
        )
        row.warn(LACKS_TOTAL, "study", message.format(title=Mention(title), names=_names(lacking)), lacking=ids)
    elif not flows:
        message = _("“{title}” gives no listed substance, so it adds nothing. Check what it holds or estimates.")
        row.warn("nothing-listed", "study", message.format(title=Mention(title)))
    if material is None:
        _doubt_fuel(materials, row, flows)
    return flows


def _names(substances: Sequence[Substance]) -> str:
    return first_few([substance.name for substance in dict.fromkeys(substances)], _MOST_NAMED)


def _doubt_fuel(materials: Materials, row: Inputs, flows: Sequence[Flow]) -> None:
    """Burning makes no metal, so one that a material holds may be counted with it and again as formed."""
    held = set(materials.contents)
    if metals := [
        flow.substance for flow in flows if flow.formed and flow.substance.element and flow.substance in held
    ]:
        message = _("{names} from “{title}” is added to what the materials hold. If one of them is its fuel, name it.")
        row.warn("fuel-unnamed", "material", message.format(names=_names(metals), title=Mention(row.text("study"))))


def doubt_same_stack(flows: Sequence[Flow]) -> None:
    """Warns at a link whose study forms what a stream of the report sends to air too."""
    if not any(flow.is_linked for flow in flows):
        return
    to_air = [flow for flow in flows if flow.destination == "air"]
    typed = [
        flow for flow in to_air if not flow.is_linked and (flow.formed or flow.substance.pollutant.id in OF_BURNING)
    ]
    formed = {(flow.inputs, flow.substance): None for flow in to_air if flow.is_linked and flow.formed}
    for link, substance in formed:
        for stream in (flow for flow in typed if flow.substance == substance):
            message = _("“{process}” gives {name} to air too, and both count. If it is one stack, remove that stream.")
            link.warn("counted-twice", "study", message.format(process=Mention(stream.process), name=substance.name))


def _linked_worksheet(sheet: Sheet, studies: StudiesByTitle, row: Inputs) -> Worksheet:
    title = row.text("study")
    if title in sheet.worksheet.linked:
        raise row.refuse("duplicate", "study", _("“{title}” is linked twice.").format(title=title))
    study = named_study(studies, row, "study", of_link=("material",))
    other = sheet.worksheet_of(study)
    if other.method is None or not other.method.release_technique:
        message = _("“{title}” is not a kind of study whose releases a report can take. Remove the link.")
        raise row.refuse("link", "study", message.format(title=title))
    take_results(sheet, row, "study", other)
    _doubt_year(sheet, row, study)
    return other


def _doubt_year(sheet: Sheet, row: Inputs, linked: Study) -> None:
    report = sheet.worksheet.get(ReportYear)
    if report and linked.year is not None and linked.year != report.gregorian:
        message = _("“{title}” is for {year}, but this report is for {report_year}. Link that year's study.")
        years = {"year": shown_year(linked.year), "report_year": shown_year(report.gregorian)}
        row.warn("linked-year", "study", message.format(title=Mention(row.text("study")), **years))

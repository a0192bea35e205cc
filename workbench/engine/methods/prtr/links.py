"""The rows of linked studies, each made into one flow for each of its releases that is on the list."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence

from workbench.engine.formulas.entries import LinkedEntry
from workbench.engine.methods.prtr.materials import named_material
from workbench.engine.methods.prtr.records import Flow, Materials, ReportYear
from workbench.engine.methods.prtr.streams import flow_name
from workbench.engine.quantities.dates import shown_year
from workbench.engine.studies.inputs import Inputs
from workbench.engine.studies.study import Study
from workbench.engine.worksheets.sheet import Sheet
from workbench.engine.worksheets.worksheet import Worksheet
from workbench.i18n import _
from workbench.words import Mention

StudiesByTitle = Mapping[str, Sequence[Study]]


def studies_by_title(report: Study) -> StudiesByTitle:
    by_title = defaultdict(list)
    for study in report.linked:
        by_title[study.title.strip()].append(study)
    return by_title


def link_flows(sheet: Sheet, materials: Materials, studies: StudiesByTitle, row: Inputs) -> list[Flow]:
    title, material = row.text("study"), named_material(materials.by_key, row)
    other, technique = _linked_worksheet(sheet, studies, row)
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
        flow = Flow(
            inputs=row,
            name=name,
            process=process,
            substance=substance,
            material=material if material and substance in material.contents else None,
            destination=release.medium,
            technique=technique,
            formed=release.is_formed,
            is_linked=True,
            estimate=sheet.cell(f"{name}.estimate", f"{process}: {substance.name}", "E", linked, "kg"),
        )
        flows.append(flow)
    if not flows:
        message = _("“{title}” gives no listed substance, so it adds nothing. Enter what its liquid holds.")
        row.warn("nothing-listed", "study", message.format(title=Mention(title)))
    return flows


def _linked_worksheet(sheet: Sheet, studies: StudiesByTitle, row: Inputs) -> tuple[Worksheet, str]:
    """The worksheet of the study that the row names, and the technique that its releases count as."""
    title = row.text("study")
    if title in sheet.worksheet.linked:
        raise row.refuse("duplicate", "study", _("“{title}” is linked twice.").format(title=title))
    named = studies.get(title, ())
    if len(named) != 1:
        message = (
            _("several studies are titled “{title}”.") if named else _("the project has no study titled “{title}”.")
        )
        raise row.refuse("link", "study", message.format(title=title))
    if named[0].scenario:
        message = _("“{title}” is a scenario, which is never counted. Link the study of what happened.")
        raise row.refuse("linked-scenario", "study", message.format(title=title))
    other = sheet.worksheet_of(named[0])
    if other.method is None or not other.method.release_technique:
        message = _("“{title}” is not a kind of study whose releases a report can take. Remove the link.")
        raise row.refuse("link", "study", message.format(title=title))
    if other.errors:
        message = _("“{title}” has no result. {error}").format(title=title, error=other.errors[0].message)
        raise row.refuse("link", "study", message)
    sheet.worksheet.linked[title] = other
    if warnings := sorted(finding.identity for finding in other.findings if finding.level == "warning"):
        message = _("“{title}” has warnings of its own.").format(title=Mention(title))
        row.warn("link", "study", message, warnings=" ".join(warnings))
    _doubt_year(sheet, row, named[0])
    return other, other.method.release_technique


def _doubt_year(sheet: Sheet, row: Inputs, linked: Study) -> None:
    report = sheet.worksheet.get(ReportYear)
    if report and linked.year is not None and linked.year != report.gregorian:
        message = _("“{title}” is for {year}, but this report is for {report_year}. Link that year's study.")
        years = {"year": shown_year(linked.year), "report_year": shown_year(report.gregorian)}
        row.warn("linked-year", "study", message.format(title=Mention(row.text("study")), **years))

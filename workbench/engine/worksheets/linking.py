"""Taking results from the study whose title an input holds."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from workbench.engine.findings import Finding, Fix
from workbench.engine.studies.inputs import Inputs
from workbench.engine.studies.study import Study
from workbench.engine.worksheets.sheet import Sheet
from workbench.engine.worksheets.worksheet import Worksheet
from workbench.i18n import _
from workbench.words import Mention, Words

StudiesByTitle = Mapping[str, Sequence[Study]]


def studies_by_title(study: Study) -> StudiesByTitle:
    """Those that the study links to."""
    by_title = defaultdict(list)
    for other in study.linked:
        by_title[other.title.strip()].append(other)
    return by_title


def named_study(studies: StudiesByTitle, row: Inputs, column: str, *, of_link: Sequence[str] = ()) -> Study:
    """The one study that the cell names. None, several, or a scenario is an error.

    `of_link` are the row's other cells that go if the link is removed.
    """
    title = row.text(column)
    named = studies.get(title, ())
    if not named:
        removal = Fix(_("Remove the link"), {row.field(name): "" for name in (column, *of_link)})
        message = _("the project has no study titled “{title}”.")
        raise row.refuse("link", column, message.format(title=title), fix=removal)
    if len(named) > 1:
        raise row.refuse("link", column, _("several studies are titled “{title}”.").format(title=title))
    if named[0].scenario:
        message = _("“{title}” is a scenario, which is never counted. Link the study of what happened.")
        raise row.refuse("linked-scenario", column, message.format(title=title))
    return named[0]


def take_results(sheet: Sheet, row: Inputs, column: str, other: Worksheet) -> None:
    """Records that the sheet rests on the other worksheet, and passes on that one's errors and warnings."""
    title = row.text(column)
    if other.errors:
        message = _("“{title}” has no result. {error}").format(title=title, error=other.errors[0].message)
        raise row.refuse("link", column, message)
    sheet.worksheet.linked[title] = other
    if warnings := sorted(finding.identity for finding in other.warnings):
        message = _("“{title}” has warnings of its own.").format(title=Mention(title))
        row.warn("link", column, message, warnings=" ".join(warnings))


def is_echo_of(finding: Finding, title: str) -> bool:
    """Whether it only says that the linked study of this title has warnings."""
    is_about_warnings = finding.code == "link" and "warnings" in finding.figures
    return is_about_warnings and isinstance(finding.said, Words) and finding.said.figures.get("title") == title

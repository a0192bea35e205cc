"""The findings of a whole project as one list: their order, their places, and which are alike."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from datetime import MAXYEAR
from enum import IntEnum

from workbench.engine.findings import MISSING, Finding, Level, place_in_table
from workbench.engine.methods.registry import METHODS
from workbench.engine.projects.inventory import ProjectFinding, is_about_no_result
from workbench.engine.studies.evidence import with_reasons
from workbench.engine.studies.fixes import with_fixes
from workbench.engine.studies.inputs import row_name
from workbench.engine.studies.study import Study
from workbench.i18n import _


class Gravity(IntEnum):
    """Gravest first."""

    ERROR = 0
    WARNING = 1
    PROMPT = 2
    """Something is only not typed yet, or waits for another problem to be put right."""
    ACCEPTED = 3
    ASSUMPTION = 4


def gravity_of(finding: Finding) -> Gravity:
    if finding.code == MISSING or is_about_no_result(finding):
        return Gravity.PROMPT
    if finding.level is Level.WARNING:
        return Gravity.ACCEPTED if finding.reason else Gravity.WARNING
    return Gravity.ERROR if finding.level is Level.ERROR else Gravity.ASSUMPTION


def in_order(problems: Iterable[ProjectFinding], year: int | None) -> list[ProjectFinding]:
    """Those of the year, or of none, and then the other years' from the latest. Within each, the gravest first."""

    def rank(problem: ProjectFinding) -> tuple[int, int]:
        is_on_show = problem.year is None or problem.year == year
        return -MAXYEAR if is_on_show else -(problem.year or 0), gravity_of(problem.finding)

    return sorted(problems, key=rank)


def kind_of(problem: ProjectFinding) -> Hashable:
    """Equal for like problems. Those of two years never are alike, as one of the years may be signed."""
    finding = problem.finding
    column = place_in_table(finding.field)[1]
    return problem.year, problem.study.method, finding.level, finding.code, finding.input_name, column, finding.reason


def place_of(problem: ProjectFinding) -> list[str]:
    """The study's title, and as far as there are any, the step and the row."""
    finding, study = problem.finding, problem.study
    place = [study.title]
    if study.method not in METHODS:
        return place
    method = METHODS[study.method].load()
    place += [page.heading for page in method.pages if page.id == finding.page]
    number, rows = place_in_table(finding.field)[0], study.rows(finding.input_name)
    if 0 < number <= len(rows):
        columns = {column.name: column for column in getattr(method.fields.get(finding.input_name), "columns", ())}
        place.append(row_name(columns, rows[number - 1]) or _("row {row}").format(row=number))
    return place


def change_by(problem: ProjectFinding) -> str:
    """What its fix will write, and over what."""
    fix, study = problem.finding.fix, problem.study
    assert fix
    field = problem.finding.field
    if field not in fix.cells or fix.cells[field] not in fix.label:  # The cell holds ids, which are never shown.
        return fix.label
    name, (number, column) = problem.finding.input_name, place_in_table(field)
    typed = (study.rows(name)[number - 1].get(column, "") if number else study.text(name)).strip()
    return _("{action} in place of “{typed}”").format(action=fix.label, typed=typed) if typed else fix.label


def fixed_studies(problems: Iterable[ProjectFinding]) -> list[Study]:
    """The studies of these problems, with their fixes made."""
    groups = _by_study(problems, lambda problem: problem.study)
    return [with_fixes(study, (each.fix for each in findings if each.fix)) for study, findings in groups]


def studies_with_reason(problems: Iterable[ProjectFinding], reason: str) -> list[Study]:
    """The studies that keep these warnings' reasons, with this one for them all. An empty reason withdraws."""
    groups = _by_study(problems, lambda problem: problem.keeper or problem.study)
    return [with_reasons(study, findings, reason) for study, findings in groups]


def _by_study(
    problems: Iterable[ProjectFinding], study_of: Callable[[ProjectFinding], Study]
) -> Sequence[tuple[Study, list[Finding]]]:
    studies: dict[str, Study] = {}
    findings: dict[str, list[Finding]] = defaultdict(list)
    for problem in problems:
        study = study_of(problem)
        studies[study.id] = study
        findings[study.id].append(problem.finding)
    return [(study, findings[study.id]) for study in studies.values()]

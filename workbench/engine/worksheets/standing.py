"""How far a study and each of its steps have come."""

from dataclasses import dataclass
from enum import StrEnum

from workbench.engine.findings import MISSING, Level
from workbench.engine.studies.attachments import ORIGIN
from workbench.engine.worksheets.summary import Status
from workbench.engine.worksheets.worksheet import Passage, Section, Worksheet


class Standing(StrEnum):
    TO_DO = "to-do"
    BEGUN = "begun"
    DONE = "done"
    WARNING = "warning"
    ERROR = "error"
    ABOVE_LIMIT = "above-limit"


@dataclass(frozen=True)
class StepStanding:
    standing: Standing
    errors: int = 0
    """Without those that only ask for a value."""
    warnings: int = 0
    """Without those that were accepted."""
    tally: str = ""
    """Such as `3/14`."""


def step_standings(worksheet: Worksheet) -> dict[str, StepStanding]:
    """Each step's standing, by its page's id."""
    steps, is_reached = {}, True
    starts_with = worksheet.method.starts_with if worksheet.method else {}
    telling = [*worksheet.errors, *worksheet.warnings]
    for section in worksheet.sections:
        page = section.page
        findings = [each for each in telling if each.page == page.id or each.code in page.settles]
        done, count = page.tally(worksheet.study) if page.tally else (0, 0)
        findings = [each for each in findings if not (count and each.code in page.passes_on)]
        stops = [each for each in findings if each.level is Level.ERROR]
        errors = sum(each.code != MISSING for each in stops)
        warnings = sum(each.level is Level.WARNING and not each.reason for each in findings)
        is_begun = any(_is_filled(worksheet, field.name) for field in page.fields)
        # A step where nothing was typed is done by its figures alone, so these must rest on all the steps before it.
        has_content = is_begun or (is_reached and any(not isinstance(item, Passage) for item in section.items))
        is_preset = any(field.name in starts_with for field in page.fields)
        has_content = has_content or (is_reached and is_preset)
        if errors:
            standing = Standing.ERROR
        elif done < count or (count and not page.fields):
            standing = Standing.DONE if done == count else Standing.BEGUN
        elif stops or not has_content or not _has_run(worksheet, section):
            standing = Standing.BEGUN if is_begun else Standing.TO_DO
        elif _gives_answer(worksheet, section) and worksheet.summary.status is Status.ABOVE_LIMIT:
            standing = Standing.ABOVE_LIMIT
        elif warnings:
            standing = Standing.WARNING
        elif page.is_finished(worksheet):
            standing = Standing.DONE
        else:
            standing = Standing.BEGUN if is_begun else Standing.TO_DO
        is_telling = done < count or (count and standing is Standing.DONE)
        steps[page.id] = StepStanding(standing, errors, warnings, f"{done}/{count}" if is_telling else "")
        is_reached = is_reached and section.complete and not stops
    return steps


def study_standing(worksheet: Worksheet) -> Standing:
    """The standing of the whole. A study is done once it has a full answer."""
    method = worksheet.method
    if method is None or any(each.code != MISSING for each in worksheet.errors):
        return Standing.ERROR
    if worksheet.errors:
        is_begun = any(_is_filled(worksheet, name) for name in method.fields if name != method.year_input)
        return Standing.BEGUN if is_begun else Standing.TO_DO
    if worksheet.summary.status is Status.ABOVE_LIMIT:
        return Standing.ABOVE_LIMIT
    is_finished, headline = method.answer_page.is_finished(worksheet), worksheet.headline
    if not is_finished and (headline is None or not headline.value):  # Such a zero only says that data are lacking.
        return Standing.BEGUN
    if worksheet.summary.open_findings:
        return Standing.WARNING
    return Standing.DONE if is_finished else Standing.BEGUN


def _gives_answer(worksheet: Worksheet, section: Section) -> bool:
    return worksheet.method is not None and section.page is worksheet.method.answer_page


def _has_run(worksheet: Worksheet, section: Section) -> bool:
    """An error anywhere takes the answer away."""
    return section.complete and not (_gives_answer(worksheet, section) and worksheet.errors)


def _is_filled(worksheet: Worksheet, name: str) -> bool:
    """By the user, that is, and not as every new study has it."""
    study = worksheet.study
    if worksheet.method and study.text(name) == worksheet.method.starts_with.get(name):
        return False
    cells = (text for row in study.rows(name) for column, text in row.items() if not column.startswith(ORIGIN))
    is_attached = any(attachment.input == name for attachment in study.attachments)
    return is_attached or bool(study.text(name).strip()) or any(text.strip() for text in cells)

"""From a study to its worksheet."""

import gc
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial

import numpy as np

from workbench.engine.findings import Finding, Level
from workbench.engine.methods.registry import METHODS
from workbench.engine.studies import evidence
from workbench.engine.studies.inputs import did_you_mean
from workbench.engine.studies.study import Study
from workbench.engine.worksheets.sheet import Sheet
from workbench.engine.worksheets.worksheet import Worksheet
from workbench.i18n import _, current_language, language

Progress = Callable[[int, int], None]
"""Told how many parts of how many are done. It may raise, to cancel."""


@contextmanager
def _collector_paused() -> Iterator[None]:
    """A worksheet keeps nearly all that it allocates, so looking for garbage while it grows only costs time."""
    if not gc.isenabled():
        yield
        return
    gc.disable()
    try:
        yield
    finally:
        gc.enable()


def calculate(study: Study, progress: Progress | None = None) -> Worksheet:
    """Bad input never raises: it is an error among the worksheet's findings."""
    worksheet = _calculate(study, progress)
    if reasons := evidence.reasons(study):
        english = worksheet.findings if current_language() == "en" else _english_findings(study, progress)
        for index, (finding, twin) in enumerate(zip(worksheet.findings, english, strict=False)):
            if finding.level is Level.WARNING and (finding.code, finding.field) == (twin.code, twin.field):
                worksheet.findings[index] = replace(finding, reason=reasons.get(twin.message, ""))
    return worksheet


def _english_findings(study: Study, progress: Progress | None) -> list[Finding]:
    with language("en"):
        return _calculate(study, progress).findings


def english_message(study: Study, finding: Finding, progress: Progress | None = None) -> str:
    """What identifies a warning in every language."""
    if current_language() != "en":
        for own, twin in zip(_calculate(study, progress).findings, _english_findings(study, progress), strict=False):
            if (own.field, own.message) == (finding.field, finding.message):
                return twin.message
    return finding.message


def _calculate(study: Study, progress: Progress | None) -> Worksheet:
    if study.method not in METHODS:
        message = _("There is no method named “{name}”.").format(name=study.method)
        return failed(study, "unknown-method", "method", f"{message} {did_you_mean(study.method, METHODS)}")
    method = METHODS[study.method].load()
    with _collector_paused(), np.errstate(all="ignore"):  # A NaN becomes a finding at the step that gave it.
        sheet = Sheet(study, method, partial(progress, 0, len(method.pages)) if progress else lambda: None)
        for done, page in enumerate(method.pages):
            if progress:
                sheet.tick = partial(progress, done, len(method.pages))
            sheet.tick()
            sheet.run(page)
    if sheet.library.differences():
        message = _("This study uses the reference data that it was saved with. The library has changed since.")
        sheet.report(Level.NOTE, "library-changed", "", message)
    return sheet.finish()


def failed(study: Study, code: str, field: str, message: str) -> Worksheet:
    return Worksheet(study, findings=[Finding(Level.ERROR, code, field, message)])


def with_library_kept(study: Study) -> Study:
    """The study with the reference tables that it uses, so that a later library cannot change its figures."""
    return replace(study, library={**calculate(study).library.used, **study.library})

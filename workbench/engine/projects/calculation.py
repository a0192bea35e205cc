"""From a study to its worksheet."""

import gc
from collections.abc import Hashable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial

import numpy as np

from workbench.engine.findings import Finding, Level
from workbench.engine.methods.registry import METHODS
from workbench.engine.progress import Progress
from workbench.engine.projects.links import version_of
from workbench.engine.studies import evidence
from workbench.engine.studies.inputs import did_you_mean
from workbench.engine.studies.study import Study
from workbench.engine.worksheets.sheet import Sheet
from workbench.engine.worksheets.worksheet import Worksheet
from workbench.i18n import _, current_language, language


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


class Calculator:
    """Serves one project. It calculates a study again only when it, or something that it links to, has changed."""

    def __init__(self) -> None:
        self._known: dict[Hashable, tuple[Study, Worksheet]] = {}
        """Each worksheet beside the study that it was asked for, which keeps that study's version unique."""

    def known(self, study: Study) -> Worksheet | None:
        """The worksheet of the study exactly as it is, if it has been calculated."""
        found = self._known.get(_key(study, alone=False))
        return found[1] if found else None

    def calculate(self, study: Study, progress: Progress | None = None, *, alone: bool = False) -> Worksheet:
        """The study's worksheet; `alone`, without its comparisons and Monte Carlo run. Bad input never raises."""
        key = _key(study, alone=alone)
        if (found := self._known.get(key)) is None:
            worksheet = _with_reasons(study.on_its_own() if alone else study, progress, self)
            found = self._known[key] = study, worksheet
        return found[1]

    def remember(self, worksheet: Worksheet) -> None:
        """Takes a worksheet that was made elsewhere, such as the record of a fault."""
        self._known[_key(worksheet.study, alone=False)] = worksheet.study, worksheet

    def keep_only(self, studies: Iterable[Study]) -> None:
        """Forgets all but these studies and their links."""
        wanted, waiting = set(), list(studies)
        for study in waiting:
            wanted |= {_key(study, alone=False), _key(study, alone=True)}
            waiting += study.linked
        for key in self._known.keys() - wanted:
            self._known.pop(key, None)


def _key(study: Study, *, alone: bool) -> Hashable:
    return version_of(study), alone and study.has_reviews, current_language()


def calculate(study: Study, progress: Progress | None = None) -> Worksheet:
    """One study's worksheet. Bad input never raises: it is an error among the findings."""
    return Calculator().calculate(study, progress)


def _with_reasons(study: Study, progress: Progress | None, calculator: Calculator) -> Worksheet:
    worksheet = _calculate(study, progress, calculator)
    if reasons := evidence.reasons(study):
        english = worksheet.findings if current_language() == "en" else _english_findings(study, progress)
        for index, (finding, twin) in enumerate(zip(worksheet.findings, english, strict=False)):
            if finding.level is Level.WARNING and (finding.code, finding.field) == (twin.code, twin.field):
                worksheet.findings[index] = replace(finding, reason=reasons.get(twin.message, ""))
    return worksheet


def _english_findings(study: Study, progress: Progress | None) -> list[Finding]:
    with language("en"):
        return _calculate(study, progress, Calculator()).findings


def english_message(study: Study, finding: Finding, progress: Progress | None = None) -> str:
    """What identifies a warning in every language."""
    if current_language() != "en":
        for own, twin in zip(
            _calculate(study, progress, Calculator()).findings, _english_findings(study, progress), strict=False
        ):
            if (own.field, own.message) == (finding.field, finding.message):
                return twin.message
    return finding.message


def _calculate(study: Study, progress: Progress | None, calculator: Calculator) -> Worksheet:
    if study.method not in METHODS:
        message = _("There is no method named “{name}”.").format(name=study.method)
        return failed(study, "unknown-method", "method", f"{message} {did_you_mean(study.method, METHODS)}")
    method = METHODS[study.method].load()
    with _collector_paused(), np.errstate(all="ignore"):  # A NaN becomes a finding at the step that gave it.
        tick = partial(progress, 0, len(method.pages)) if progress else lambda: None
        sheet = Sheet(study, method, tick, partial(calculator.calculate, alone=True))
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
    return replace(study, library=calculate(study).library.kept())

"""From a study to its worksheet."""

import logging
from collections.abc import Hashable, Iterable
from dataclasses import replace
from functools import partial

import numpy as np

from workbench import collector
from workbench.engine.findings import Finding, Level
from workbench.engine.methods.registry import METHODS
from workbench.engine.progress import Progress
from workbench.engine.projects.links import joined, version_of
from workbench.engine.projects.signed_figures import holder_for
from workbench.engine.studies import evidence
from workbench.engine.studies.inputs import did_you_mean
from workbench.engine.studies.old_reasons import old_keys
from workbench.engine.studies.study import Project, Study
from workbench.engine.worksheets.journal import Memory
from workbench.engine.worksheets.sheet import Sheet
from workbench.engine.worksheets.worksheet import Worksheet
from workbench.i18n import _, current_language, language


class Calculator:
    """Serves one project. It calculates a study again only when it, or something that it links to, has changed."""

    def __init__(self) -> None:
        self._known: dict[Hashable, tuple[Study, Worksheet]] = {}
        """Each worksheet beside the study that it was asked for, which keeps that study's version unique."""
        self._memories: dict[str, Memory] = {}
        self._long_steps: dict[str, list[object]] = {}
        """Those of each study's last result, which the edit that mends an error can still take over."""

    def known(self, study: Study) -> Worksheet | None:
        """The worksheet of the study exactly as it is, if it has been calculated."""
        found = self._known.get(_key(study, alone=False))
        return found[1] if found else None

    def calculate(
        self, study: Study, progress: Progress | None = None, *, alone: bool = False, reusing: bool = False
    ) -> Worksheet:
        """The study's worksheet; `alone`, without its comparisons and Monte Carlo run. Bad input never raises.

        `reusing` takes over the rows that have not changed since the study was last calculated so. The worksheet of
        that time is superseded: its figures stand, but its rows belong to the new one.
        """
        key = _key(study, alone=alone)
        if (found := self._known.get(key)) is None:
            memory = self._memory_for(study) if reusing and not alone else None
            worksheet = _calculate(study.on_its_own() if alone else study, progress, self, memory)
            found = self._known[key] = study, worksheet
            if memory and not worksheet.errors:
                self._long_steps.get(study.id, []).clear()  # A hidden page may hold its worksheet for long.
                self._long_steps[study.id] = worksheet.reusable
        return found[1]

    def _memory_for(self, study: Study) -> Memory:
        memory = self._memories.get(study.id)
        if memory is None or not memory.serves(study):
            memory = self._memories[study.id] = Memory(study)
        else:
            self._known.pop(_key(memory.study, alone=False), None)
            memory.study = study
        return memory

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
        for study_id in self._memories.keys() - {study.id for study in waiting}:
            self._memories.pop(study_id, None)
            self._long_steps.pop(study_id, None)


def _key(study: Study, *, alone: bool) -> Hashable:
    return version_of(study), alone and study.has_reviews, current_language()


def calculate(study: Study, progress: Progress | None = None) -> Worksheet:
    """One study's worksheet. Bad input never raises: it is an error among the findings."""
    return Calculator().calculate(study, progress)


def with_old_reasons_moved(project: Project) -> Project:
    """The joined project, with each reason that release 0.1.0 stored by its message kept as reasons now are."""
    if not any(map(old_keys, project.studies)):
        return project
    calculator, studies = Calculator(), []
    for study in project.studies:
        moved = study
        for finding in _accepted_warnings(study, calculator) if old_keys(study) else ():
            moved = evidence.with_reason(moved, finding, finding.reason)
        studies.append(moved)
    return joined(replace(project, studies=tuple(studies)))


def _accepted_warnings(study: Study, calculator: Calculator) -> list[Finding]:
    try:
        with language("en"):
            return [finding for finding in calculator.calculate(study).findings if finding.reason]
    except Exception:  # A fault in one calculation must not cost the project. Its reasons stay as they were stored.
        logging.getLogger(__name__).exception("A calculation failed")
        return []


def _calculate(
    study: Study, progress: Progress | None, calculator: Calculator, memory: Memory | None = None
) -> Worksheet:
    if study.method not in METHODS:
        message = _("There is no method named “{name}”.").format(name=study.method)
        return failed(study, "unknown-method", "method", f"{message} {did_you_mean(study.method, METHODS)}")
    method = METHODS[study.method].load()
    with collector.paused(), np.errstate(all="ignore"):  # A NaN becomes a finding at the step that gave it.
        tick = partial(progress, 0, len(method.pages)) if progress else lambda: None
        memory = memory if method.reused_tables and not study.signed else None
        sheet = Sheet(study, method, tick, partial(calculator.calculate, alone=True), memory)
        if holder := holder_for(sheet, study):
            sheet.held = holder.held
        for done, page in enumerate(method.pages):
            if progress:
                sheet.tick = partial(progress, done, len(method.pages))
            sheet.tick()
            sheet.run(page)
        if holder:
            holder.finish()
    if sheet.library.differences():
        message = _("This study uses the reference data that it was saved with. The library has changed since.")
        sheet.report(Level.NOTE, "library-changed", "", message)
    return sheet.finish()


def failed(study: Study, code: str, field: str, message: str) -> Worksheet:
    error = Finding(Level.ERROR, code, field, message)
    return Worksheet(study, findings=[error], errors=[error])


def with_library_kept(study: Study, calculator: Calculator | None = None) -> Study:
    """The study with the reference rows that it read, so that a later library cannot change its figures."""
    return replace(study, library=(calculator or Calculator()).calculate(study).library.kept())

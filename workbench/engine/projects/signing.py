"""Signing a year, which stores its figures and locks it."""

from dataclasses import replace

from workbench.engine.progress import Progress
from workbench.engine.projects.calculation import Calculator, with_library_kept
from workbench.engine.projects.links import joined
from workbench.engine.projects.locks import locked_studies
from workbench.engine.projects.signed_figures import figures_to_sign
from workbench.engine.projects.years import own_year, with_year
from workbench.engine.quantities.dates import shown_year
from workbench.engine.studies.signed import Signature
from workbench.engine.studies.study import Project
from workbench.i18n import _, language


class SigningError(ValueError):
    """The year cannot be signed. The message is for the user."""


def signed(project: Project, year: int, signature: Signature, progress: Progress | None = None) -> Project:
    """The project with the year signed. Each of its studies keeps its figures and the reference data that it read."""
    project, calculator = joined(project), Calculator()
    if not (studies := locked_studies(project, year)):
        raise SigningError(_("{year} has no study to sign.").format(year=shown_year(year)))
    with language("en"):
        worksheets = [calculator.calculate(study, progress) for study in studies]
        kept = [with_library_kept(study, calculator) for study in studies]
        figures = [None if each.errors else figures_to_sign(each) for each in worksheets]
    if failed := [each.study.title for each in worksheets if each.errors]:
        message = _("{year} cannot be signed while these studies have no result: {titles}.")
        raise SigningError(message.format(year=shown_year(year), titles=", ".join(failed)))
    new = {
        study.id: replace(with_year(study, own_year(study) or year), signed=study.signed or figure)
        for study, figure in zip(kept, figures, strict=True)
    }
    all_studies = tuple(new.get(study.id, study) for study in project.studies)
    return joined(replace(project, studies=all_studies, signatures={**project.signatures, year: signature}))

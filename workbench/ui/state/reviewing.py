"""The study menu's ways into uncertainty and comparison."""

from dataclasses import replace

from workbench.engine.analyses.comparison.page import COMPARE
from workbench.engine.analyses.uncertainty.page import SAMPLES, USUAL_SAMPLES
from workbench.engine.methods.registry import METHODS
from workbench.engine.projects.next_year import all_confirmed, successors_of, with_next_year, year_to_follow
from workbench.engine.projects.years import year_input
from workbench.engine.studies.study import new_id
from workbench.i18n import _
from workbench.ui.state.document import Document, State


def _go_to_page_of(document: Document, name: str) -> None:
    pages = METHODS[document.study.method].load().pages
    document.go_to_page([page.switched_on_by for page in pages].index(name))


def how_sure(document: Document) -> None:
    if not document.study.text(SAMPLES):
        document.set_input(SAMPLES, str(USUAL_SAMPLES), _("Samples"))
    _go_to_page_of(document, SAMPLES)


def compare(document: Document) -> None:
    _go_to_page_of(document, COMPARE)


def scenario(document: Document) -> None:
    study = document.study
    year = None if year_input(study) else year_to_follow(document.project, study)
    copy = replace(study, title=_("{title} (scenario)").format(title=study.title), scenario=True, year=year)
    copy = replace(copy, links={**study.links, study.title.strip(): study.id}, id=new_id())
    document.add_studies(copy.with_input(COMPARE, [{"study": study.title}]))


def following_year(document: Document) -> None:
    """Goes to next year's copy if there is one, since a second would be counted too."""
    project, study = document.project, document.study
    year = year_to_follow(project, study)
    if copy := successors_of(project, year).get(study.id):
        document.go_to_study([each.id for each in project.studies].index(copy.id))
    else:
        document.change(_("Start next year"), State(with_next_year(project, [study], year), len(project.studies)))


def confirm_all(document: Document) -> None:
    document.change_study(_("Confirm last year’s figures"), all_confirmed(document.study))


ACTIONS = {action.__name__: action for action in (how_sure, compare, scenario, following_year, confirm_all)}

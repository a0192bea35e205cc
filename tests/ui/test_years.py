"""A project's years in the window: asking for them, signing, unlocking and starting the next."""

import shutil
import subprocess
import sys

import pytest

from tests.engine.projects.sites import DIOXINS_KG, boiler, report, site, with_fuel
from tools import CHECKOUT
from tools.released_files import RELEASED
from workbench.engine.projects.years import studies_of
from workbench.ui.overview import year_actions


def sign(user):
    def fill_in(dialog):
        assert not dialog.confirm.isEnabled()
        dialog.name.setText("Environment section")
        user.click(dialog.confirm)

    user.answers.append(fill_in)
    year_actions.sign_year(user.window, user.window.document)


def test_a_signed_year_changes_only_after_an_explicit_unlock_which_undo_takes_back(user):
    document = user.window.document
    document.load(site(report(), boiler()), None)
    sign(user)
    document.go_to_study(1)
    user.answers.append("keep")
    document.change_study("", with_fuel(user.study, "1000 m3/day"))
    assert (list(document.project.signatures), user.result("emission")) == ([2025], pytest.approx(DIOXINS_KG, rel=1e-3))
    user.answers.append("unlock")
    document.change_study("", with_fuel(user.study, "1000 m3/day"))
    assert (document.project.signatures, user.result("emission")) == ({}, pytest.approx(2 * DIOXINS_KG, rel=1e-3))
    document.history.undo()
    assert list(document.project.signatures) == [2025]


def test_next_year_starts_from_a_signed_one_without_unlocking_it(user):
    document = user.window.document
    document.load(site(report(), boiler()), None)
    sign(user)
    year_actions.start_next_year(user.window, document)
    assert [study.title for study in studies_of(document.project, document.year)] == [
        "Report 2026",
        "Boiler house (2026)",
    ]
    user.window.files.new_study("tank")
    assert (user.study.year, list(document.project.signatures)) == (2026, [2025])


def test_a_project_of_the_first_format_is_asked_for_its_years(user, tmp_path):
    def answer(dialog):
        user.qtbot.keyClicks(dialog.every_year, "25")
        dialog.accept()
        assert dialog.isVisible() and "25 is not a year" in dialog.problem.text()
        user.qtbot.keyClicks(dialog.every_year, "67")
        dialog.accept()

    user.answers.append(answer)
    user.window.files.open(shutil.copy(RELEASED / "0.1.0/project.ewb", tmp_path / "site.ewb"))
    project = user.window.document.project
    assert studies_of(project, None) == [] and {"tank", "flare"} <= {each.method for each in studies_of(project, 2024)}


def test_the_start_page_imports_neither_pandas_nor_numpy():
    code = (
        "import sys; from workbench.ui.shell.application import MainWindow, QApplication, prepare; "
        "prepare(app := QApplication([])); MainWindow().show(); print({'pandas', 'numpy'} & set(sys.modules))"
    )
    done = subprocess.run([sys.executable, "-c", code], cwd=CHECKOUT, capture_output=True, text=True, check=True)
    assert done.stdout.strip() == "set()"

import pytest

from tests.engine.methods.prtr.sites import held, study
from tests.ui.test_personal_library import library  # noqa: F401
from workbench.engine.projects.calculation import calculate
from workbench.engine.projects.inventory import ProjectFinding
from workbench.engine.projects.personal import OwnEntry
from workbench.engine.studies.study import Project
from workbench.files.projects.project_file import open_project, save_project
from workbench.ui.library import store
from workbench.ui.library.library_dialog import open_library
from workbench.ui.results import settling

SOLVENT = OwnEntry("substance", "Solvent X", "Supplier's letter", {"substance": "Toluene"})


def test_a_name_is_defined_from_its_warning_and_the_project_stands_alone(user, tmp_path):
    def fill(dialog):
        assert dialog.lines["name"].text() == "Solvent X" and not dialog.save.isEnabled()
        dialog.source.setText(SOLVENT.source)
        dialog.lines["substance"].setText("Tolune")
        user.click(dialog.save)
        assert "not on the list" in dialog.problem.text() and not store.entries()
        dialog.lines["substance"].setText("Toluene")
        user.click(dialog.save)

    document = user.window.document
    document.load(Project((study(contents=[held("Solvent X")]),)), None)
    [warning] = [each for each in calculate(user.study).findings if each.code == "unrecognised"]
    user.answers.append(fill)
    settling.fix(document, [ProjectFinding(warning, None, user.study)])
    assert store.entries() == [SOLVENT]
    save_project(document.project, tmp_path / "site.ewb")
    store.change([], [SOLVENT])
    worksheet = calculate(open_project(tmp_path / "site.ewb").studies[0])
    assert worksheet.results["substance.96.handled"].value == pytest.approx(3000)  # 10 t × 30 %.
    assert SOLVENT.source in worksheet.entries["contents[1].96.content"].note


def test_typing_a_name_of_the_personal_library_takes_its_entry_in_the_same_step(user):
    store.change([SOLVENT, OwnEntry("substance", "Other", "Letter", {"substance": "Benzene"})], [])
    document = user.window.document
    document.load(Project((study(),)), None)
    before = user.study
    document.set_input("contents", [held("solvent x")], "Contents")
    assert [row["name"] for row in user.study.rows("own_substances")] == ["Solvent X"]
    assert user.result("substance.96.handled") == pytest.approx(3000)
    document.history.undo()
    assert user.study == before


def test_a_compound_is_added_in_the_librarys_dialog(user):
    def fill(dialog):
        for column, text in {"name": "Green salt", "substance": "Nickel", "formula": "NiCl2·6H2O"}.items():
            dialog.lines[column].setText(text)
        dialog.source.setText("Label")
        user.click(dialog.save)

    def add(dialog):
        user.answers.append(fill)
        user.click(dialog.add_substance)
        assert dialog.entry.name == "Green salt"
        dialog.reject()

    user.answers.append(add)
    open_library(user.window)
    assert [entry.values for entry in store.entries()] == [{"substance": "Nickel", "formula": "NiCl2·6H2O"}]

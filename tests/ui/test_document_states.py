"""Renaming, reordering, undoing, saving and reopening change no result, warning or reason."""

import tempfile
from dataclasses import replace
from pathlib import Path

from hypothesis import HealthCheck, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, precondition, rule, run_state_machine_as_test

from tests.engine.projects.sites import boiler, report, site, tank
from workbench.engine.findings import Level
from workbench.engine.projects.calculation import Calculator, calculate
from workbench.engine.projects.links import joined
from workbench.engine.studies import evidence
from workbench.files.projects.project_file import open_project, save_project
from workbench.ui.state.document import Document

NAMES = st.sampled_from(["Paint", "Primer NX-200", "Boiler house", "TK-2001", "สีรองพื้น", "面漆 2", "=1+1"])


def warned_site():
    """Each study has warnings, of which every other one is accepted with a reason of its own."""
    plant = report(links=("Boiler house", "TK-2001"))
    more = {
        "materials": [{"name": name, "purchased": "3 t", "density": "25 kg/L"} for name in ("Thinner", "Glue")],
        "contents": [{"material": "Thinner", "substance": "Tolune", "content": "50 %"}],
    }
    for table, rows in more.items():
        plant = plant.with_input(table, [*plant.rows(table), *rows])
    project = site(plant, boiler(fuel_use="5000000000 m3"), tank().with_input("diameter", "0.01 m"))
    studies = []
    for study in project.studies:
        for number, finding in enumerate(warnings(calculate(study))[::2]):
            study = evidence.with_reason(study, finding, f"{study.method} {number}")
        studies.append(study)
    return joined(replace(project, studies=tuple(studies)))


def warnings(worksheet):
    return [finding for finding in worksheet.findings if finding.level is Level.WARNING]


def rounded(value):
    """Rows in another order add up with other rounding dust."""
    return float(f"{value:.12g}") if isinstance(value, float) else value


def record(project, calculator):
    """What must stay, by study: results, and each warning's code, table, figures and reason."""
    found = {}
    for study in project.studies:
        worksheet = calculator.calculate(study)
        told = sorted((each.identity, each.input_name, each.reason) for each in warnings(worksheet))
        found[study.id] = {name: rounded(entry.value) for name, entry in worksheet.results.items()}, told
    return found


class EditedDocument(RuleBasedStateMachine):
    START = None

    def __init__(self):
        super().__init__()
        self.document, self.calculator = Document(), Calculator()
        self.document.load(self.START, None)
        self.expected = record(self.START, self.calculator)

    def go_to_report(self):
        self.document.go_to_study([study.method for study in self.document.project.studies].index("prtr"))

    @rule(index=st.integers(0, 2), title=NAMES)
    def rename_a_study(self, index, title):
        self.document.go_to_study(index)
        self.document.rename_study(title)

    @rule(index=st.integers(0, 2), name=NAMES)
    def rename_a_material(self, index, name):
        self.go_to_report()
        rows = list(self.document.study.rows("materials"))
        if name not in [row["name"] for row in rows]:
            rows[index] = {**rows[index], "name": name}
            self.document.set_input("materials", rows, "")

    @rule(table=st.sampled_from(["materials", "contents", "streams", "links"]), data=st.data())
    def reorder_rows(self, table, data):
        self.go_to_report()
        self.document.set_input(table, data.draw(st.permutations(self.document.study.rows(table))), "")

    @rule(data=st.data())
    def reorder_studies(self, data):
        project = self.document.project
        self.document.change_project("", replace(project, studies=tuple(data.draw(st.permutations(project.studies)))))

    @precondition(lambda self: self.document.history.canUndo())
    @rule()
    def undo(self):
        self.document.history.undo()

    @precondition(lambda self: self.document.history.canRedo())
    @rule()
    def redo(self):
        self.document.history.redo()

    @rule()
    def save_and_reopen(self):
        with tempfile.TemporaryDirectory() as folder:
            save_project(self.document.project, Path(folder, "a.ewb"), self.calculator)
            self.document.load(open_project(Path(folder, "a.ewb")), None)

    @invariant()
    def nothing_has_changed(self):
        assert record(self.document.project, self.calculator) == self.expected


def test_renaming_reordering_undoing_saving_and_reopening_change_nothing(application, monkeypatch):
    start = warned_site()
    for results, told in record(start, Calculator()).values():
        assert results and any(reason for *_warning, reason in told)
    monkeypatch.setattr(EditedDocument, "START", start)
    quick = settings(
        max_examples=15,
        stateful_step_count=12,
        derandomize=True,
        deadline=None,
        database=None,
        suppress_health_check=list(HealthCheck),
    )
    run_state_machine_as_test(EditedDocument, settings=quick)

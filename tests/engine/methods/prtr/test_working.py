import pytest

from workbench.engine.methods.prtr.records import Balances
from workbench.engine.methods.prtr.summary import balance_grid
from workbench.engine.methods.prtr.working import working_of
from workbench.engine.projects.calculation import calculate
from workbench.files.opening import open_file
from workbench.files.projects.examples import examples


@pytest.mark.parametrize("example", examples("prtr"), ids=lambda example: example.path.stem)
def test_every_substance_has_a_row_of_the_grid_and_a_working_that_lists_all_its_streams(example):
    report = calculate(next(study for study in open_file(example.path).studies if study.method == "prtr"))
    labels = [row.label for row in balance_grid(report).rows]
    for substance, balance in report.recall(Balances).by_substance.items():
        assert labels.count(substance.name) == 1
        listed = sum(row.cells[-1].value for row in working_of(balance).rows if row.cells[0])
        assert listed == pytest.approx(sum(total.value for total in balance.to.values()), rel=1e-12, abs=0)
